import type { Alias, Import, ImportFrom, Name } from "../../syntax/ast.js";
import { statementOf } from "../../syntax/navigate.js";
import { isDunder } from "../../syntax/shapes.js";
import { defineRule, type ModuleFacts, type ProjectContext } from "../define-rule.js";

function isPrivate(name: string): boolean {
  return name.startsWith("_") && !isDunder(name);
}

/** A package may use its own private parts. */
function isOwnPackage(dottedName: string, { module }: ModuleFacts): boolean {
  const [top = ""] = dottedName.split(".");
  return module.path.split("/").slice(0, -1).includes(top) || module.name.startsWith(`${top}.`);
}

/** The `_Cart` on the right of `cart: _Cart = _Cart()`, or of `cart = _Cart()` below `cart: _Cart`. */
function fillsAnnotatedVariable(reference: Name, { scopes }: ModuleFacts): boolean {
  const statement = statementOf(reference);
  if (statement.kind !== "Assign" && statement.kind !== "AnnAssign") return false;
  if (statement.value?.start !== reference.start) return false;
  const [target] = statement.kind === "Assign" ? statement.targets : [statement.target];
  const bindings = (target?.kind === "Name" && scopes.resolve(target)?.bindings) || [];
  return bindings.some(({ node }) => node.parent.kind === "AnnAssign");
}

/** Naming the type of what a public function hands out is no use of a private part. */
function servesAsType(alias: Alias, facts: ModuleFacts): boolean {
  const references = facts.scopes.bindingAt(alias)?.variable.references ?? [];
  return (
    references.some((reference) => facts.scopes.isInAnnotation(reference)) &&
    !references.some((reference) => fillsAnnotatedVariable(reference, facts))
  );
}

function reportNames(node: Import | ImportFrom, names: readonly string[], context: ProjectContext<{ names: string }>) {
  if (names.length === 0 || context.model.context.isUnderTypeChecking(node)) return;
  context.report(node, { names: names.map((name) => `\`${name}\``).join(", ") });
}

export default defineRule({
  id: "C2701",
  name: "import-private-name",
  reach: "project",
  rationale: "What another package marks private with an underscore may change or vanish in any release.",
  message: (args: { names: string }) =>
    `This imports a private part of another package, ${args.names}: use a public one`,
  visit: {
    Import(node, context) {
      const isForeign = (alias: Alias) => !isOwnPackage(alias.name, context) && !servesAsType(alias, context);
      const names = node.names.filter((alias) => isPrivate(alias.name) && isForeign(alias)).map(({ name }) => name);
      reportNames(node, names, context);
    },
    ImportFrom(node, context) {
      const candidates = isPrivate(node.module) ? node.names : node.names.filter(({ name }) => isPrivate(name));
      if (node.level > 0 || candidates.length === 0 || isOwnPackage(node.module, context)) return;
      const used = candidates.filter((alias) => !servesAsType(alias, context)).map(({ name }) => name);
      reportNames(node, isPrivate(node.module) && used.length > 0 ? [node.module] : used, context);
    },
  },
});
