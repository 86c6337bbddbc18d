import type { FunctionDef } from "../../syntax/ast.js";
import { allOfKind, ownNodes } from "../../syntax/navigate.js";
import { isNamed } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { hasComments, replace } from "../support/edits.js";
import { classOfMethod } from "../support/inheritance.js";
import { isSurelyBound, receiverOf } from "./support/first-parameter.js";

/** `Clock.start()` works without a parameter, so a class that only groups functions has no bug. */
function isInNamespace(node: FunctionDef): boolean {
  const owner = classOfMethod(node);
  if (!owner) return false;
  const isReadFromClass = allOfKind(node.root, "Attribute").some(
    ({ attr, value }) => attr === node.name && isNamed(value, owner.name),
  );
  const methods = ownNodes(owner, "FunctionDef");
  return (
    isReadFromClass ||
    (owner.bases.length === 0 &&
      methods.length > 1 &&
      methods.every(({ parameters }) => parameters[0]?.name !== "self"))
  );
}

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
      context.report(node, { method: node.name, parameter }, isInNamespace(node) ? { grade: "advice" } : { fix });
    },
  },
});
