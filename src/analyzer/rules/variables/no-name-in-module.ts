import type { ModuleReference } from "../../project/module.js";
import type { Scope } from "../../scopes/scope.js";
import type { Import, ImportFrom } from "../../syntax/ast.js";
import { enclosing } from "../../syntax/navigate.js";
import { defineRule, type ProjectContext } from "../define-rule.js";
import { isFailureExcused, isIgnoredModule } from "../imports/support/failures.js";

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
      const { project, module, model } = context;
      const source = project.resolveImport(module, node.module, node.level);
      if (source.kind === "missing") return checkPath(node, node.module, node.level, context);
      for (const { name } of node.names) {
        if (name === "*" || (source.kind === "source" && surelyDefines(source.file.scopes.module, name))) continue;
        if (model.moduleMember(source, name) === undefined) reportMissing(node, source, name, context);
      }
    },
  },
});

/** Saves inferring the name's value. */
function surelyDefines({ variables }: Scope, name: string): boolean {
  const last = variables.get(name)?.bindings.at(-1);
  return last !== undefined && last.kind !== "deletion";
}

/** A missing submodule is an `import-error`, and is reported here only when that message is off. */
function checkPath(node: Import | ImportFrom, dotted: string, level: number, context: ProjectContext<Args>): void {
  const { project, module, model, isEnabled } = context;
  if (!dotted.includes(".") || isEnabled("import-error", node.line)) return;
  if (project.resolveImport(module, dotted, level).kind !== "missing") return;
  const [top = "", ...rest] = dotted.split(".");
  let parent = project.resolveImport(module, top, level);
  for (const name of rest) {
    if (parent.kind === "missing") return;
    const child = project.submodule(parent, name);
    if (child.kind === "missing" && model.moduleMember(parent, name) === undefined)
      reportMissing(node, parent, name, context);
    parent = child;
  }
}

function reportMissing(
  node: Import | ImportFrom,
  source: ModuleReference,
  name: string,
  context: ProjectContext<Args>,
): void {
  const checksEveryBranch = context.options["analyse-fallback-blocks"] && !enclosing(node, "If");
  if (!checksEveryBranch && isFailureExcused(node, context)) return;
  // Any condition may stand for a Python whose library had that name.
  if (source.kind === "stdlib" && enclosing(node, "If")) return;
  if (isIgnoredModule(`${source.name}.${name}`, context.options["ignored-modules"])) return;
  const related = source.kind === "source" ? [{ path: source.path, line: 1 }] : undefined;
  context.report(node, { name, module: source.name }, { related });
}
