import { defaultOptions } from "../../config/options.js";
import { type Availability, availabilityIn } from "../../inference/names/availability.js";
import type { Node } from "../../syntax/ast.js";
import { descendants } from "../../syntax/navigate.js";
import { defineRule, type ProjectContext } from "../define-rule.js";

type Args = { readonly name: string; readonly oldest: number; readonly since: number };

export default defineRule({
  id: "W6823",
  name: "missing-in-oldest-python",
  reach: "project",
  rationale:
    "A name that the standard library gained after the project's oldest Python works for its author, and raises for users of that version.",
  message: ({ name, oldest, since }: Args) =>
    `\`${name}\` is new in Python 3.${since}, and this code also runs on 3.${oldest}: test the version, use a backport, or require a newer Python`,
  visit: {
    Import(node, context) {
      for (const { name } of node.names) if (isStandard(name, context)) check(node, availabilityIn(name), context);
    },
    ImportFrom(node, context) {
      if (node.level > 0 || !isStandard(node.module, context)) return;
      if (check(node, availabilityIn(node.module), context)) return;
      for (const { name } of node.names) check(node, availabilityIn(node.module, name), context);
    },
    Attribute(node, context) {
      if (node.ctx !== "load" || !hasDeclaredVersion(context)) return;
      check(node, context.model.context.availabilityOf(node), context);
    },
  },
});

/** Without `requires-python` or `py-version`, nothing says what the oldest Python is. */
function hasDeclaredVersion({ options }: ProjectContext<Args>): boolean {
  return options["py-version"] !== defaultOptions["py-version"];
}

function isStandard(name: string, context: ProjectContext<Args>): boolean {
  return hasDeclaredVersion(context) && context.project.resolveImport(context.module, name, 0).kind === "stdlib";
}

function check(node: Node, availability: Availability | undefined, facts: ProjectContext<Args>): boolean {
  const { context } = facts.model;
  if (!availability || availability.since <= facts.options["py-version"][1]) return false;
  const { qualifiedName: name, since } = availability;
  const oldest = context.oldestPythonAt(node);
  if (oldest === undefined || since <= oldest || context.isOnlyForTypeCheckers(node) || context.isTypeIgnored(node))
    return false;
  const error = node.kind === "Attribute" ? "AttributeError" : "ModuleNotFoundError";
  if (context.mayBeCaught(node, error) || isProbed(node, facts)) return false;
  // A script outside the packages is run with whichever Python its author has.
  const isShipped = facts.module.isPackage || facts.module.name.includes(".");
  facts.report(node, { name, oldest, since }, { grade: isShipped ? "likely" : "advice" });
  return true;
}

/** Behind `hasattr(os, "name")` or `getattr(os, "name", None)`, wherever in the file that is asked. */
function isProbed(node: Node, { scopes }: ProjectContext<Args>): boolean {
  if (node.kind !== "Attribute") return false;
  return descendants(node.root, "Call").some(
    ({ func, args: [, name] }) =>
      name?.kind === "Constant" &&
      name.value === node.attr &&
      (scopes.isBuiltin(func, "hasattr") || scopes.isBuiltin(func, "getattr")),
  );
}
