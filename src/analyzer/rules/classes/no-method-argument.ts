import { defineRule } from "../define-rule.js";
import { hasComments, replace } from "../support/edits.js";
import { isSurelyBound, receiverOf } from "./support/first-parameter.js";

export default defineRule({
  id: "E0211",
  name: "no-method-argument",
  reach: "project",
  rationale: "Python passes a method its instance or class, so calling one without parameters raises `TypeError`.",
  message: (args: { method: string; parameter: string }) =>
    `\`${args.method}\` has no parameters: add \`${args.parameter}\`, or mark the method \`@staticmethod\``,
  fixSafety: "unsafe",
  visit: {
    FunctionDef(node, context) {
      const receiver = node.parameters.length === 0 ? receiverOf(node, context) : undefined;
      if (!receiver || receiver === "nothing" || !isSurelyBound(node, context)) return;
      const { tokens, options } = context;
      const option = receiver === "metaclass" ? "valid-metaclass-classmethod-first-arg" : "valid-classmethod-first-arg";
      const parameter = receiver === "instance" ? "self" : (options[option][0] ?? "cls");
      const open = tokens.indexAt(node.nameSpan.end);
      const inside = { start: tokens.end(open), end: tokens.start(open + 1) };
      const fix =
        tokens.text(open) === "(" && !hasComments(node.root, inside) ? [replace(inside, parameter)] : undefined;
      context.report(node, { method: node.name, parameter }, { fix });
    },
  },
});
