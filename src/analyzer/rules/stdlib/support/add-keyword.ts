import type { Edit } from "../../../finding.js";
import type { Call } from "../../../syntax/ast.js";

/** Adds `keyword=value` text after a call's last argument. */
export function addKeyword(node: Call, text: string): Edit[] | undefined {
  const { tokens } = node.root;
  const close = tokens.indexAt(node.end - 1);
  const last = close - 1;
  // A generator that shares the call's brackets would need its own.
  if (node.args.some((argument) => argument.end === node.end)) return undefined;
  const at = tokens.end(last);
  if (tokens.partner(close) === last) return [{ start: at, end: at, text }];
  return [{ start: at, end: at, text: tokens.text(last) === "," ? ` ${text},` : `, ${text}` }];
}
