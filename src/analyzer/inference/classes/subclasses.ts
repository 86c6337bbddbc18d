// The project's subclasses of a class. Only a would-be finding pays for the search.

import { isInstalledPath } from "../../project/distributions.js";
import type { SourceModule } from "../../project/module.js";
import { MAX_SEARCHED_FILES } from "../../project/search.js";
import type { ClassDef } from "../../syntax/ast.js";
import { allOfKind } from "../../syntax/navigate.js";
import { finalName, isDunder } from "../../syntax/shapes.js";
import { declaredAncestorsOf } from "../declarations/generics.js";
import { librarySubclassModules } from "../dependencies/library-members.js";
import { infer } from "../expressions.js";
import { type Inference, namedQuery, query } from "../inference.js";
import { receiverStores } from "../members/attribute-stores.js";
import { hasAttribute } from "../members/attributes.js";
import { isOnlyOpenToKeywords } from "../members/dynamic-classes.js";
import { classVariables, findMember, ownMember } from "../members/members.js";
import { onlyValue } from "../values/value-sets.js";
import { type ClassValue, instanceOf } from "../values/values.js";
import { basesOf, classValueOf, hasUnknownBase, mroOf } from "./classes.js";

const MAX_UNFILTERED_HEIRS = 20;
const MAX_TRIED_DEFINERS = 4;

const childrenOf = query([], (inference, parent: ClassValue): readonly ClassValue[] => {
  const { project } = inference;
  const home = parent.node && inference.moduleOf(parent.node).path;
  if (home === undefined) return [];
  const candidates = project.search.modulesDerivingFrom(parent.name);
  // Large repositories have many classes of one name, and a subclass usually imports its way to its base.
  const modules =
    candidates.length > MAX_UNFILTERED_HEIRS && !isInstalledPath(home)
      ? candidates.filter(({ path }) => project.imports.leadsTo(path, home))
      : candidates;
  return [...modules, ...librarySubclassModules(inference, parent)]
    .flatMap((module) => allOfKind(module.file.tree, "ClassDef"))
    .filter(({ bases }) => bases.length > 0)
    .map((node) => classValueOf(inference, node))
    .filter((child) => basesOf(inference, child).includes(parent));
});

/** At any depth. A subclass is written in a file that names its parent, so the search goes down by generations. */
export const subclassesOf = query([], (inference, cls: ClassValue): readonly ClassValue[] => {
  const family = new Set([cls]);
  for (const parent of family) for (const child of childrenOf(inference, parent)) family.add(child);
  return [...family].slice(1);
});

/** Whether the project calls the class by its name. */
export const isInstantiated = query(false, (inference, cls: ClassValue): boolean =>
  inference.project.search
    .modulesWhere(cls.name, "called")
    .slice(0, MAX_SEARCHED_FILES)
    .some((module) =>
      allOfKind(module.file.tree, "Call").some(
        ({ func }) => finalName(func) === cls.name && onlyValue(infer(inference, func)) === cls,
      ),
    ),
);

/** The classes of the family that have instances: those that are called, and those that nothing derives from. */
export function concreteClassesOf(inference: Inference, cls: ClassValue): ClassValue[] {
  return [cls, ...subclassesOf(inference, cls)].filter(
    (each) => childrenOf(inference, each).length === 0 || isInstantiated(inference, each),
  );
}

/**
 * A short cut that starts from the member, since finding all the heirs of a popular base parses much of the project.
 * False proves nothing.
 */
export const isDefinedBySomeHeir = namedQuery(false, (inference, cls: ClassValue, name): boolean => {
  if (!cls.node) return false;
  const home = inference.moduleOf(cls.node);
  const isHeirWithIt = (node: ClassDef) =>
    node !== cls.node &&
    classVariables(inference, node)
      .get(name)
      ?.bindings.some(({ kind }) => kind !== "annotation") &&
    mroOf(inference, classValueOf(inference, node)).includes(cls);
  const hasOne = (module: SourceModule) => allOfKind(module.file.tree, "ClassDef").some(isHeirWithIt);
  if (hasOne(home)) return true;
  const { search } = inference.project;
  const heirs = new Set(search.modulesDerivingFrom(cls.name));
  const definers = search.modulesWhere(name, "defined");
  const likeliest = [...definers.filter((it) => heirs.has(it)), ...definers.filter((it) => !heirs.has(it))];
  return heirs.size > 0 && likeliest.slice(0, MAX_TRIED_DEFINERS).some(hasOne);
});

/** Whether a subclass adds or overrides the member, itself or through another of its bases. */
export function subclassDefines(inference: Inference, cls: ClassValue, name: string): boolean {
  if (!cls.node) return stdlibSubclassDefines(inference, cls, name);
  const inherited = findMember(inference, cls, name)?.owner;
  if (isDefinedBySomeHeir(inference, cls, name)) return true;
  const children = subclassesOf(inference, cls);
  if (inherited) return children.some((child) => findMember(inference, child, name)?.owner !== inherited);
  const mro = mroOf(inference, cls);
  const stores = ({ node }: ClassValue) => node !== undefined && receiverStores(inference, node).has(name);
  // Every subclass inherits what the class's own methods assign.
  if (mro.some(stores)) {
    const adds = (other: ClassValue) => !mro.includes(other) && (stores(other) || ownMember(inference, other, name));
    return children.some((child) => hasUnknownBase(inference, child) || mroOf(inference, child).some(adds));
  }
  // What keyword arguments may bring is the class's own business, and nothing that a subclass adds.
  const isOpenAlike = (child: ClassValue) => [cls, child].every((it) => isOnlyOpenToKeywords(inference, it, name));
  const answers = children.map(
    (child) => hasAttribute(inference, instanceOf(child), name) ?? (isOpenAlike(child) ? false : undefined),
  );
  // A class that is mostly mixed with unseen bases leans on them. One such subclass among many explains nothing.
  // Nor does a proxy with `__getattr__`, beside a sibling that would fail.
  const isUnseen = (child: ClassValue, index: number) =>
    answers[index] === undefined && !(answers.includes(false) && findMember(inference, child, "__getattr__"));
  return answers.includes(true) || children.filter(isUnseen).length * 4 > answers.length;
}

/** Nearly every file names `dict` or `str`, so this search starts from the member. */
function stdlibSubclassDefines(inference: Inference, cls: ClassValue, name: string): boolean {
  if (!cls.stub) return false;
  const modules = new Set(
    [name, ...(isDunder(name) ? [] : ["__getattr__"])].flatMap((it) =>
      inference.project.search.modulesWhere(it, "defined"),
    ),
  );
  if (modules.size > MAX_SEARCHED_FILES) return true;
  const inherited = findMember(inference, cls, name)?.owner;
  const addsIt = (child: ClassValue) =>
    inherited
      ? findMember(inference, child, name)?.owner !== inherited
      : hasAttribute(inference, instanceOf(child), name) !== false;
  return [...modules]
    .flatMap((module) => allOfKind(module.file.tree, "ClassDef"))
    .map((node) => classValueOf(inference, node))
    .some((child) => declaredAncestorsOf(inference, child).has(cls) && addsIt(child));
}
