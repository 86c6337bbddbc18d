import type { ClassDef, FunctionDef } from "../../syntax/ast.js";
import { defineRule, type ProjectContext } from "../define-rule.js";
import { discardedBinding } from "./support/redefinition.js";

function check(
  node: FunctionDef | ClassDef,
  { model, module, scopes, options, report }: ProjectContext<{ name: string; line: number }>,
): void {
  const earlier = discardedBinding(node, model, scopes);
  if (!earlier || options["dummy-variables-rgx"].match(node.name)) return;
  const { line } = earlier.node;
  report(node, { name: node.name, line }, { related: [{ path: module.path, line }] });
}

export default defineRule({
  id: "E0102",
  name: "function-redefined",
  reach: "project",
  rationale: "The later definition silently replaces the earlier, which is then never run.",
  message: (args: { name: string; line: number }) =>
    `\`${args.name}\` replaces the unused definition on line ${args.line}: rename or remove one of them`,
  visit: {
    FunctionDef: check,
    ClassDef: check,
  },
});
