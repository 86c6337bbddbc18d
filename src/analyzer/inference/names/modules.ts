import { neverSpells } from "../../project/installed-modules.js";
import type { ModuleReference, SourceModule } from "../../project/module.js";
import { stubModule } from "../../stdlib/stub-index.js";
import type { Alias, ImportFrom } from "../../syntax/ast.js";
import { allOfKind } from "../../syntax/navigate.js";
import { isDunder } from "../../syntax/shapes.js";
import { stubModuleMember } from "../declarations/stubs.js";
import { hookRefuses } from "../dependencies/lazy-modules.js";
import { mayBeInImplementation, mayExportBeyondStub } from "../dependencies/stubs.js";
import { returnOracle } from "../flow/termination.js";
import { isUnderTypeChecking } from "../flow/type-checking.js";
import { type Inference, interned, namedQuery, query } from "../inference.js";
import { settledItems } from "../values/containers.js";
import { isSameValue, onlyString, orUnknown } from "../values/value-sets.js";
import { isNoneValue, type ModuleValue, UNKNOWN, type Values } from "../values/values.js";
import { isDynamicModule, mayHaveUnseen } from "./dynamic-modules.js";
import { entersChildren, handsItselfOut } from "./module-table.js";
import { bindingValues, placeholderValues, reachingValues } from "./names.js";

export function valuesOfModule(module: ModuleReference): Values {
  if (module.kind === "missing") return UNKNOWN;
  return [module.kind === "opaque" ? { kind: "external", qualifiedName: module.name } : { kind: "module", module }];
}

function sourceOf(inference: Inference, statement: ImportFrom): ModuleReference {
  return inference.resolver.resolveImport(inference.moduleOf(statement), statement.module, statement.level);
}

export const importedValues = query(UNKNOWN, (inference, alias: Alias): Values => {
  const importer = inference.moduleOf(alias);
  const statement = alias.parent;
  if (statement.kind !== "ImportFrom") {
    const name = alias.asname ? alias.name : (alias.name.split(".")[0] ?? "");
    return valuesOfModule(inference.resolver.resolveImport(importer, name, 0));
  }
  const source = sourceOf(inference, statement);
  if (source.kind === "missing") return UNKNOWN;
  if (source.kind === "opaque") return [{ kind: "external", qualifiedName: `${source.name}.${alias.name}` }];
  // A package that imports from itself means its submodule, not the name that this very import binds.
  const own = source === importer ? submoduleValues(inference, source, alias.name) : undefined;
  return own ?? moduleMember(inference, source, alias.name) ?? UNKNOWN;
});

/** Whether the import asks a module for a name that it surely lacks. */
export function isBrokenImport(inference: Inference, alias: Alias): boolean {
  const source = alias.parent.kind === "ImportFrom" ? sourceOf(inference, alias.parent) : undefined;
  return source?.kind === "source" && moduleMember(inference, source, alias.name) === undefined;
}

function submoduleValues(inference: Inference, parent: ModuleReference, name: string): Values | undefined {
  const child = inference.resolver.submodule(parent, name);
  return child.kind === "missing" ? undefined : valuesOfModule(child);
}

const MODULE_ATTRIBUTES = new Set([
  "__name__",
  "__doc__",
  "__file__",
  "__dict__",
  "__package__",
  "__path__",
  "__spec__",
  "__loader__",
  "__cached__",
  "__builtins__",
  "__annotations__",
  "__class__",
]);

/** Undefined when the module surely has no such name. */
export function moduleMember(inference: Inference, module: ModuleValue["module"], name: string): Values | undefined {
  if (module.kind === "source") {
    const defined = definedMember(inference, module, name);
    if (defined && defined !== UNKNOWN) return defined;
    // A plain module has children only by entering them itself, whatever the packages around it do to imports.
    const mayHaveChildren = module.isPackage || entersChildren(inference, module.file.tree);
    const child = mayHaveChildren ? submoduleValues(inference, module, name) : undefined;
    if (child && defined) return module.file.scopes.module.variables.has(name) ? defined : child;
    return (
      child ??
      defined ??
      (MODULE_ATTRIBUTES.has(name) ||
      handsItselfOut(inference, module.file.tree) ||
      mayHaveUnseen(module.file.tree, name, () => hookRefuses(inference, module, name)) ||
      mayBeInImplementation(inference, module, name) ||
      module.file.parsed.problem
        ? UNKNOWN
        : undefined)
    );
  }
  if (module.kind === "namespace") return submoduleValues(inference, module, name) ?? UNKNOWN;
  // In a package without stubs, such as `idlelib`, a member cannot be told from a submodule.
  if (!stubModule(module.name)) return UNKNOWN;
  const found = stubModuleMember(inference, module.name, name) ?? submoduleValues(inference, module, name);
  if (found) return found;
  // Stubs leave out private names and what a module merely imports.
  const mayBeLeftOut =
    name.startsWith("_") || stubModule(name) !== undefined || stubModuleMember(inference, module.name, "__getattr__");
  return mayBeLeftOut || isDunder(name) ? UNKNOWN : undefined;
}

const definedMember = namedQuery(UNKNOWN, (inference, module: SourceModule, name): Values | undefined => {
  const { scopes, flow } = module.file;
  const variable = scopes.module.variables.get(name);
  if (!variable) return starImportedValues(inference, module, name);
  const reaching = flow.reachingEnd(variable, returnOracle(inference));
  const last = reaching.definitions.at(-1);
  if (!last) {
    // `LIMIT: int` by itself, as a stub file has it.
    const declaration = variable.bindings.at(-1);
    if (declaration?.kind === "annotation") return bindingValues(inference, declaration);
    const isDeleted = variable.bindings.at(-1)?.kind === "deletion";
    return starImportedValues(inference, module, name) ?? (isDeleted ? undefined : UNKNOWN);
  }
  const values = reachingValues(inference, variable, reaching);
  const isReplaced = scopes.module.starImports.some(
    (star) => star.index > last.binding.node.index && starReplaces(inference, star, name, values),
  );
  if (isReplaced) return orUnknown(values);
  return values.every(isNoneValue) ? placeholderValues(inference, variable, values) : values;
});

/** Undefined when no star import of the module brings the name. */
export function starImportedValues(inference: Inference, module: SourceModule, name: string): Values | undefined {
  let fallback: Values | undefined;
  for (const star of module.file.scopes.module.starImports.toReversed()) {
    const values = starExport(inference, star, name);
    if (values && values !== UNKNOWN) return isSketch(inference, module, star) ? orUnknown(values) : values;
    fallback ??= values;
  }
  return fallback;
}

/** Under `if TYPE_CHECKING:`, a star import shows one of the things that the module's `__getattr__` may give. */
function isSketch(inference: Inference, { file }: SourceModule, star: ImportFrom): boolean {
  return file.scopes.module.variables.has("__getattr__") && isUnderTypeChecking(inference, star);
}

/** Whether a star import is seen to bring something else under a name that was bound before it. */
export function starReplaces(inference: Inference, star: ImportFrom, name: string, earlier: Values): boolean {
  const source = sourceOf(inference, star);
  if (neverSpells(source, name) || !exportsOf(inference, source).names.has(name)) return false;
  return !starExport(inference, star, name)?.every((value) => earlier.some((other) => isSameValue(other, value)));
}

const starredMember = namedQuery(
  UNKNOWN,
  (inference, source: SourceModule, name) => moduleMember(inference, source, name) ?? UNKNOWN,
);

function starExport(inference: Inference, star: ImportFrom, name: string): Values | undefined {
  const source = sourceOf(inference, star);
  if (source.kind === "missing" || source.kind === "opaque") return UNKNOWN;
  // Parsing every module that a library star-imports would cost more than the rest of a review.
  if (neverSpells(source, name)) return undefined;
  const { names, isComplete } = exportsOf(inference, source);
  if (!names.has(name)) return isComplete && !mayExportBeyondStub(inference, source, name) ? undefined : UNKNOWN;
  return source.kind === "source"
    ? starredMember(inference, source, name)
    : (moduleMember(inference, source, name) ?? UNKNOWN);
}

export interface Exports {
  readonly names: ReadonlySet<string>;
  /** False when a star import may bring more than these. */
  readonly isComplete: boolean;
}

const UNKNOWN_EXPORTS: Exports = { names: new Set(), isComplete: false };

/** What `from module import *` binds. */
export function exportsOf(inference: Inference, module: ModuleReference): Exports {
  if (module.kind === "source") return sourceExports(inference, module);
  return module.kind === "stdlib" ? stdlibExports(inference, module.name) : UNKNOWN_EXPORTS;
}

const stdlibExports = interned((_, name: string): Exports => {
  const stub = stubModule(name);
  if (!stub) return UNKNOWN_EXPORTS;
  const names = stub.exports ?? stub.names.filter((member) => !member.startsWith("_"));
  return { names: new Set(names), isComplete: !stub.member("__getattr__") };
});

/** The names in `__all__`, when it has one that we can read. */
const listedExports = query(undefined, (inference, module: SourceModule): Exports | undefined => {
  if (!module.file.scopes.module.variables.has("__all__")) return undefined;
  const listed = settledItems(definedMember(inference, module, "__all__"))?.map((item) => onlyString(item.values()));
  return listed?.every((name) => name !== undefined) ? { names: new Set(listed), isComplete: true } : undefined;
});

/** Walks the star imports itself, since modules often star-import each other in a circle. */
const sourceExports = query(UNKNOWN_EXPORTS, (inference, start: SourceModule): Exports => {
  const names = new Set<string>();
  let isComplete = true;
  const modules = new Set<ModuleReference>([start]);
  for (const module of modules) {
    const exports = module.kind === "source" ? listedExports(inference, module) : exportsOf(inference, module);
    if (exports && module === start) return exports;
    for (const name of exports?.names ?? []) names.add(name);
    isComplete &&= exports?.isComplete ?? true;
    if (exports || module.kind !== "source") continue;
    const { scopes, parsed, tree } = module.file;
    for (const name of publicNames(module)) names.add(name);
    isComplete &&=
      !parsed.problem &&
      !scopes.module.variables.has("__all__") &&
      !isDynamicModule(tree) &&
      !handsItselfOut(inference, tree);
    for (const star of scopes.module.starImports) modules.add(sourceOf(inference, star));
  }
  return { names, isComplete };
});

function publicNames({ file, isPackage, name: own }: SourceModule): string[] {
  const childIn = (dotted: string) => (dotted.startsWith(`${own}.`) ? dotted.slice(own.length + 1).split(".", 1) : []);
  // Importing a submodule also binds it in its package.
  const children = (isPackage ? allOfKind(file.tree, "Alias") : []).flatMap(({ name, parent }) => {
    if (parent.kind !== "ImportFrom") return childIn(name);
    return parent.level === 1 && parent.module
      ? parent.module.split(".", 1)
      : parent.level === 0
        ? childIn(parent.module)
        : [];
  });
  return [...file.scopes.module.variables.keys(), ...children].filter((name) => !name.startsWith("_"));
}
