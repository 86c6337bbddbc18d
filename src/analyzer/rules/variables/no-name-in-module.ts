import { isDynamicModule } from "../../inference/names/dynamic-modules.js";
import { isInstalledPath } from "../../project/distributions.js";
import type { ModuleReference } from "../../project/module.js";
import type { Alias, Import, ImportFrom } from "../../syntax/ast.js";
import { enclosing } from "../../syntax/navigate.js";
import { isDunder } from "../../syntax/shapes.js";
import { defineRule, type ProjectContext } from "../define-rule.js";
import { isFailureExcused, isForOtherRelease, isIgnoredModule } from "../support/import-failures.js";

type Args = {
  readonly name: string;
  readonly module: string;
};

export default defineRule({
  id: "E0611",
  name: "no-name-in-module",
  reach: "project",
  rationale: "Importing a name that the module does not have raises `ImportError`.",
  message: ({ name, module }: Args) =>
    `\`${module}\` has no \`${name}\`: correct the name, or import it from where it is now`,
  visit: {
    Import(node, context) {
      for (const { name } of node.names) checkPath(node, name, 0, context);
    },
    ImportFrom(node, context) {
      const { project, module } = context;
      const source = project.withDependencies.resolveImport(module, node.module, node.level);
      if (source.kind === "missing") return checkPath(node, node.module, node.level, context);
      for (const alias of node.names) {
        if (alias.name !== "*" && isAbsent(alias, source, context)) reportMissing(node, source, alias.name, context);
      }
    },
  },
});

function isAbsent(alias: Alias, source: ModuleReference, { module, project, model }: ProjectContext<Args>): boolean {
  if (source.kind === "source") {
    if (source !== module && !isInstalledPath(source.path) && project.plainlyBinds(source.path, alias.name))
      return false;
    const { variables, starImports } = source.file.scopes.module;
    const bindings = variables.get(alias.name)?.bindings ?? [];
    // A package that imports from itself is not given the name by that very import.
    if (source === module && module.isPackage && bindings.length === 1 && bindings[0]?.node === alias) {
      const mayHaveIt = starImports.length > 0 || isDynamicModule(source.file.tree) || isDunder(alias.name);
      return !mayHaveIt && project.withDependencies.submodule(source, alias.name).kind === "missing";
    }
    // This saves inferring the name's value.
    if (bindings.length > 0 && bindings.at(-1)?.kind !== "deletion") return false;
  }
  if (model.moduleMember(source, alias.name) !== undefined) return false;
  if (source.kind !== "source") return true;
  // A stub imports from the other module's stub.
  if (module.path.endsWith(".pyi") && project.hasFile(`${source.path}i`)) return false;
  const owner = { kind: "module", module: source } as const;
  return !model.mayBeAssignedElsewhere(owner, alias.name, "on-this");
}

/** A missing submodule is an `import-error`, and is reported here only when that message is off. */
function checkPath(node: Import | ImportFrom, dotted: string, level: number, context: ProjectContext<Args>): void {
  const { project, module, model, isEnabled } = context;
  if (!dotted.includes(".") || isEnabled("import-error", node.line)) return;
  if (project.withDependencies.resolveImport(module, dotted, level).kind !== "missing") return;
  const [top = "", ...rest] = dotted.split(".");
  let parent = project.withDependencies.resolveImport(module, top, level);
  for (const name of rest) {
    if (parent.kind === "missing") return;
    const child = project.withDependencies.submodule(parent, name);
    if (child.kind === "missing" && model.moduleMember(parent, name) === undefined)
      reportMissing(node, parent, name, context);
    parent = child;
  }
}

/** The versions whose every name the stubs list. */
const KNOWN_VERSIONS = { oldest: 10, newest: 13 };

/** Under `if sys.version_info >= (3, 10)`, a name that no version since has is not meant for an older one. */
function isForKnownVersions(node: Import | ImportFrom, { model: { context } }: ProjectContext<Args>): boolean {
  if (!context.isVersionGuarded(node) || context.mayBeCaught(node, "ImportError")) return false;
  const oldest = context.oldestPythonAt(node) ?? 0;
  return oldest >= KNOWN_VERSIONS.oldest && oldest <= KNOWN_VERSIONS.newest && !context.isUnderTypeChecking(node);
}

function reportMissing(
  node: Import | ImportFrom,
  source: ModuleReference,
  name: string,
  context: ProjectContext<Args>,
): void {
  if (isIgnoredModule(`${source.name}.${name}`, context.options["ignored-modules"])) return;
  if (source.kind === "stdlib" && isForKnownVersions(node, context)) {
    context.report(node, { name, module: source.name }, { grade: "likely" });
    return;
  }
  const checksEveryBranch = context.options["analyse-fallback-blocks"] && !enclosing(node, "If");
  if (!checksEveryBranch && isFailureExcused(node, context)) return;
  // Any condition may stand for a Python whose library had that name.
  if (source.kind === "stdlib" && enclosing(node, "If")) return;
  if (isForOtherRelease(node, source.name, context)) return;
  const related = source.kind === "source" ? [{ path: source.path, line: 1 }] : undefined;
  context.report(node, { name, module: source.name }, { related });
}
