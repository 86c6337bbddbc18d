import type { Expression } from "../../syntax/ast.js";
import { descendants, frameOf } from "../../syntax/navigate.js";
import { defineRule, type ModuleContext } from "../define-rule.js";

export default defineRule({
  id: "R1704",
  name: "redefined-argument-from-local",
  reach: "module",
  rationale:
    "A loop, `with` or `except` variable that reuses a parameter's name overwrites the argument for the rest of the function.",
  message: (args: { name: string }) => `This overwrites the parameter \`${args.name}\`: choose another name`,
  visit: {
    For(node, context) {
      if (!node.isAsync) check(node.target, context);
    },
    With(node, context) {
      if (!node.isAsync) for (const { target } of node.items) check(target, context);
    },
    ExceptHandler(node, context) {
      check(node.name, context);
    },
  },
});

function check(target: Expression | undefined, { report, options }: ModuleContext<{ name: string }>): void {
  if (!target) return;
  const frame = frameOf(target);
  if (frame.kind !== "FunctionDef") return;
  for (const node of descendants(target, "Name")) {
    const mode = frame.parameters.find(({ name }) => name === node.id)?.mode;
    if (node.ctx !== "store" || mode === undefined || mode === "*" || mode === "**") continue;
    if (!options["dummy-variables-rgx"]?.match(node.id))
      report(target.parent.kind === "ExceptHandler" ? target.parent : node, { name: node.id });
  }
}
