import { deprecatedModules } from "../../stdlib/deprecations.js";
import type { Node } from "../../syntax/ast.js";
import { isNamed } from "../../syntax/shapes.js";
import { defineRule, type ProjectContext } from "../define-rule.js";
import { callsNamed } from "../support/selectors.js";
import { isWithin, levelOf, modulesOf, onImports, topPackageOf } from "./support/statements.js";

type Args = { name: string; since?: number };

/** A module is gone for everyone who upgrades, so an older `py-version` does not excuse it. */
const OLDEST_HORIZON = 13;

export default defineRule({
  id: "W4901",
  name: "deprecated-module",
  reach: "project",
  rationale: "A deprecated module gets no more fixes, and the import fails once it is removed.",
  message: ({ name, since }: Args) =>
    `\`${name}\` is deprecated${since === undefined ? " in this project" : ` since Python 3.${since}`}: move to its replacement`,
  visit: {
    only: callsNamed("__import__"),
    ...onImports((node, context: ProjectContext<Args>) => {
      const level = levelOf(node);
      for (const name of modulesOf(node)) {
        if (level === 0) check(node, name, context);
        else if (context.options["deprecated-modules"].length > 0) {
          checkConfigured(node, context.project.resolveImport(context.module, name, level).name, context);
        }
      }
    }),
    Call(node, context) {
      if (!isNamed(node.func, "__import__")) return;
      const name = context.model.stringOf(node.args[0]);
      if (name !== undefined) check(node, name, context);
    },
  },
});

function checkConfigured(node: Node, name: string, { options, report }: ProjectContext<Args>): boolean {
  const isListed = options["deprecated-modules"].some((listed) => isWithin(name, listed));
  if (isListed) report(node, { name });
  return isListed;
}

function check(node: Node, name: string, context: ProjectContext<Args>): void {
  if (checkConfigured(node, name, context)) return;
  const horizon = Math.max(context.options["py-version"][1], OLDEST_HORIZON);
  const since = deprecatedModules.since(name, horizon) ?? deprecatedModules.since(topPackageOf(name), horizon);
  if (since === undefined) return;
  const { kind } = context.project.resolveImport(context.module, topPackageOf(name), 0);
  if (kind !== "source" && kind !== "namespace") context.report(node, { name, since });
}
