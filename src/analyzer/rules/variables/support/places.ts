import type { Binding } from "../../../scopes/scope.js";
import type { Location } from "../../define-rule.js";

/** Where Pylint reports a binding: on the import, handler or pattern that makes it, and `*args` on the `def` line. */
export function placeOf({ kind, node }: Binding): Location {
  if (kind === "parameter") return node.mode === "*" || node.mode === "**" ? { line: node.parent.line } : node;
  if (kind === "pattern") return node.parent.kind === "MatchAs" && node.parent.pattern ? node : node.parent;
  return kind === "import" || kind === "except" ? node.parent : node;
}
