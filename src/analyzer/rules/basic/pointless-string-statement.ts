import type { Expr } from "../../syntax/ast.js";
import { frameOf, previousSibling } from "../../syntax/navigate.js";
import { isString } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";

function isDocstring(node: Expr): boolean {
  const frame = frameOf(node);
  if (frame.kind === "Lambda" || frame.body[0] === node) return true;
  // Documentation tools read a string after an assignment as that attribute's docstring.
  const previous = previousSibling(node)?.kind;
  const followsAssignment = previous === "Assign" || previous === "AnnAssign" || previous === "TypeAlias";
  return followsAssignment && (frame.kind !== "FunctionDef" || frame.name === "__init__");
}

export default defineRule({
  id: "W0105",
  name: "pointless-string-statement",
  reach: "module",
  rationale: "A string that is no docstring documents nothing, and often hides disabled code.",
  message: () => "This string is not a docstring and has no effect: make it a comment or remove it",
  visit: {
    Expr(node, { report }) {
      if (isString(node.value) && !isDocstring(node)) report(node);
    },
  },
});
