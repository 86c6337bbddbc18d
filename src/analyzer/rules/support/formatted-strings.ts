import type { Model } from "../../inference/model.js";
import type { Expression } from "../../syntax/ast.js";
import { descendants } from "../../syntax/navigate.js";

/** Pylint takes a formatted string for a string only when all that goes into it is known. */
export function hasUnknownPart(node: Expression, model: Model): boolean {
  const isUnknown = (part: Expression) => !model.inferOne(part);
  if (node.kind === "JoinedStr") return descendants(node, "FormattedValue").some(({ value }) => isUnknown(value));
  const isVaried = (part: Expression) => !model.constantOf(part);
  if (node.kind === "BinOp" && node.op === "%") {
    return node.right.kind === "Tuple" ? node.right.elts.some(isVaried) : isVaried(node.right);
  }
  if (node.kind !== "Call" || node.func.kind !== "Attribute" || node.func.attr !== "format") return false;
  return node.args.some(isVaried) || node.keywords.some(({ value }) => isVaried(value));
}
