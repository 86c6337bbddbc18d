// Why a member that a library's declarations lack may be there all the same. Searches of the project see neither the
// rest of the library nor the packages that build on it.
import { filesMatching } from "../../project/distribution-search.js";
import { type InstalledModule, isInstalled } from "../../project/installed-modules.js";
import type { ModuleReference } from "../../project/module.js";
import type { ClassDef } from "../../syntax/ast.js";
import { allOfKind } from "../../syntax/navigate.js";
import { classValueOf, mroOf } from "../classes/classes.js";
import { formerFrame } from "../former.js";
import type { Inference } from "../inference.js";
import { presenceOf } from "../members/attributes.js";
import { hasAbstractMethods } from "../members/joined-classes.js";
import type { Reason } from "../members/lookup.js";
import { classBehind } from "../members/outside-stores.js";
import { similarMembers } from "../members/similar-names.js";
import { moduleMember } from "../names/modules.js";
import { type ClassValue, instanceOf, type KnownValue } from "../values/values.js";
import { implementationOfClass, isInDependency } from "./stubs.js";

export function* reasonsInDependencies(inference: Inference, owner: KnownValue, name: string): Generator<Reason> {
  if (!inference.project.options.environments) return;
  if (owner.kind === "module") {
    if (isPatchedModule(owner.module, name)) yield "assigned-elsewhere";
    return;
  }
  if (owner.kind === "function" || owner.kind === "method") {
    // `patch.object = _patch_object`
    if (isInDependency(inference, (owner.kind === "method" ? owner.fn : owner).node)) yield "assigned-elsewhere";
    return;
  }
  const cls = classBehind(inference, owner);
  const homes = cls ? mroOf(inference, cls).flatMap((base) => homeOf(inference, base) ?? []) : [];
  if (!cls || homes.length === 0) return;
  if (mroOf(inference, cls).some((base) => mayBeLeftOutOfStub(inference, base, name))) yield "incomplete-stub";

  const libraries = [...new Map(homes.map((home) => [home.distribution, home])).values()];
  const isOpen = homeOf(inference, cls) !== undefined && owner.kind === "instance" && owner.origin !== "exact";
  const wasThere = hadBefore(inference, cls, name);
  // `request.user = user` in a middleware, or `setattr(Query, "name", ...)`.
  const store = new RegExp(`(?<!\\bself|\\bcls)\\.${name}\\s*(?::[^=\\n]+)?=(?!=)|setattr\\([^,]+,\\s*["']${name}["']`);
  const storesIn = ({ distribution }: InstalledModule) => filesMatching(distribution, name, store).length;
  const isNewlyStored = (home: InstalledModule) => {
    const old = inference.former && home.libraryIn(inference.former.inference.project);
    return storesIn(home) > (old ? storesIn(old) : 0);
  };
  if (libraries.some(wasThere ? isNewlyStored : storesIn)) yield "assigned-elsewhere";
  if (wasThere || isSlip(inference, owner, name)) return;

  // What other packages do cannot be searched, so only the two proofs above outweigh it.
  if (libraries.some(({ environment, distribution }) => environment.hasPluginFor(distribution)))
    yield "assigned-elsewhere";
  if (isOpen && (hasAbstractMethods(inference, cls) || librarySubclassModules(inference, cls).length > 0))
    yield "subclass";
}

function homeOf(inference: Inference, { node }: ClassValue): InstalledModule | undefined {
  const home = node && inference.moduleOf(node);
  return home && isInstalled(home) ? home : undefined;
}

/** `package.name = ...` in another module of the library. */
export function isPatchedModule(module: ModuleReference, name: string): boolean {
  if (!isInstalled(module)) return false;
  const own = module.name.slice(module.name.lastIndexOf(".") + 1);
  const store = new RegExp(
    `\\b${own}\\.${name}\\s*=(?!=)|setattr\\(\\s*(?:[\\w.]+\\.)?${own},\\s*(?:["']${name}["']|\\w)`,
  );
  return filesMatching(module.distribution, own, store).length > 0;
}

function mayBeLeftOutOfStub(inference: Inference, cls: ClassValue, name: string): boolean {
  if (!homeOf(inference, cls)?.isStub) return false;
  const real = implementationOfClass(inference, cls);
  return !real || presenceOf(inference, instanceOf(real), name) !== "absent";
}

/** One letter from a member that it has. Short names are all that near to each other. */
function isSlip(inference: Inference, owner: KnownValue, name: string): boolean {
  const bare = (word: string) => word.replace(/^_+/, "");
  return name.length > 2 && similarMembers(inference, owner, name, 1).some((other) => bare(other) !== bare(name));
}

/** Whether the class had the member before the change under review. */
function hadBefore(inference: Inference, cls: ClassValue, name: string): boolean {
  const before = inference.former?.inference;
  if (!before || !cls.node) return false;
  return formerClasses(inference, before, cls.node).some(
    (old) => presenceOf(before, instanceOf(old), name) === "present",
  );
}

function formerClasses(inference: Inference, before: Inference, node: ClassDef): ClassValue[] {
  const home = inference.moduleOf(node);
  if (!isInstalled(home)) {
    const twin = formerFrame(inference, node)?.node;
    return twin?.kind === "ClassDef" ? [classValueOf(before, twin)] : [];
  }
  const exporter = classValueOf(inference, node).qualifiedName.slice(0, -node.name.length - 1);
  const anchor = home.libraryIn(before.project);
  return (anchor ? [home.name, exporter] : [])
    .map((module) => before.resolver.resolveImport(anchor ?? home, module, 0))
    .flatMap((module) => (module.kind === "source" ? (moduleMember(before, module, node.name) ?? []) : []))
    .filter((value) => value.kind === "class");
}

/** The files of a class's own library that may hold a direct subclass of it. */
export function librarySubclassModules(inference: Inference, cls: ClassValue): InstalledModule[] {
  const home = homeOf(inference, cls);
  if (!home) return [];
  // `from .base import Response as BaseResponse` hides the name from a class's header.
  const heir = new RegExp(
    `^\\s*class\\s+\\w+[^:]*?[(,.\\s]${cls.name}\\s*[,)[]|\\b${cls.name}\\s+as\\s+(?!${cls.name}\\b)`,
    "m",
  );
  return filesMatching(home.distribution, cls.name, heir)
    .flatMap((path) => home.sibling(path) ?? [])
    .filter((module) => allOfKind(module.file.tree, "ClassDef").length > 0);
}

/** The files of a class's own library that name it, and may set a computed name on one of its instances. */
export function librarySetterModules(inference: Inference, cls: ClassValue): InstalledModule[] {
  const home = homeOf(inference, cls);
  const paths = home ? filesMatching(home.distribution, cls.name, /\bsetattr\(\s*(?!self\b|cls\b)\w/) : [];
  return paths.flatMap((path) => home?.sibling(path) ?? []);
}

/** Whether a dependency has a say in what members the value has. */
export function restsOnDependency(inference: Inference, owner: KnownValue): boolean {
  if (!inference.project.options.environments) return false;
  if (owner.kind === "module") return isInstalled(owner.module);
  const cls = classBehind(inference, owner);
  return cls !== undefined && mroOf(inference, cls).some((base) => homeOf(inference, base));
}

/**
 * Whether the value may have a special method that its library does not show. Stubs and `django_stubs_ext` make classes
 * generic from outside, and a declared type is often the base of what the caller gets.
 */
export function mayHaveUnseenOperator(inference: Inference, value: KnownValue): boolean {
  if (!restsOnDependency(inference, value)) return false;
  if (value.kind !== "instance" || value.origin !== "exact") return true;
  return mroOf(inference, value.cls).some((base) => homeOf(inference, base)?.isStub);
}
