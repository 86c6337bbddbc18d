import type { Binding } from "../../../scopes/scope.js";
import type { Location } from "../../define-rule.js";

/** Where Pylint reports a binding: on the import, handler or pattern that makes it, and `*args` on the line of the first parameter. */
export function placeOf({ kind, node }: Binding): Location {
  if (kind === "parameter" && (node.mode === "*" || node.mode === "**")) {
    const [first = node] = "parameters" in node.parent ? node.parent.parameters : [];
    return { line: first.line };
  }
  if (kind === "pattern") return node.parent.kind === "MatchAs" && node.parent.pattern ? node : node.parent;
  return kind === "import" || kind === "except" ? node.parent : node;
}
