import type { Node } from "../../syntax/ast.js";
import { textOf } from "../../syntax/navigate.js";

const MAX_LENGTH = 40;

/** A node's text for a message, on one line and cut short. */
export function excerptOf(node: Node): string {
  const text = textOf(node).replace(/\s+/g, " ");
  return text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}...` : text;
}
