// `pass` and `...` as statements.
import type { Edit } from "../../finding.js";
import type { Statement } from "../../syntax/ast.js";
import { blockOf } from "../../syntax/navigate.js";
import { isString } from "../../syntax/shapes.js";
import { removeStatement } from "./edits.js";

export function isEllipsisStatement(node: Statement): boolean {
  return node.kind === "Expr" && node.value.kind === "Constant" && node.value.type === "Ellipsis";
}

function isPlaceholder(node: Statement): boolean {
  return node.kind === "Pass" || isEllipsisStatement(node);
}

/** The first statement stays when nothing real follows it, or when a string would move up and become a docstring. */
export function removePlaceholder(node: Statement): Edit[] | undefined {
  const block = blockOf(node);
  if (block[0] === node) {
    const next = block.find((statement) => !isPlaceholder(statement));
    if (!next || (next.kind === "Expr" && isString(next.value))) return undefined;
  }
  return removeStatement(node, "refuse");
}
