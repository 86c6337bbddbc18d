import { statementOf } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "R1707",
  name: "trailing-comma-tuple",
  reach: "statement",
  rationale: "A comma at the end of a line makes a tuple, which is easy to miss and often an accident.",
  message: () => "This comma makes a tuple: remove it, or put the tuple in parentheses if it is meant",
  fixSafety: "safe",
  visit: {
    Tuple(node, { report, source, tokens }) {
      if (node.isParenthesized || source.text[node.end - 1] !== ",") return;
      if (tokens.kind(tokens.indexAt(node.end - 1) + 1) !== "newline") return;
      const statement = statementOf(node);
      // Like Pylint, take any `=` as a sign of a value that was meant to be kept, as in `f(a=1),`.
      if (statement.kind === "Expr" && statement.value === node && !source.slice(node).includes("=")) return;
      const fix = [
        { start: node.start, end: node.start, text: "(" },
        { start: node.end, end: node.end, text: ")" },
      ];
      // `name = "x",` is left from a call or a dict, and brackets would only hide the slip. `return key,` is meant.
      const isSlip = node.elts.length === 1 && statement.kind === "Assign" && statement.value === node;
      report({ line: source.lineAt(node.end) }, undefined, {
        fix: node.parent === statement && statement.kind === "Expr" ? undefined : fix,
        ...(isSlip && { grade: "likely", isUnsafe: true }),
      });
    },
  },
});
