import type { Edit } from "../../finding.js";
import type { If } from "../../syntax/ast.js";
import { defineRule } from "../define-rule.js";
import { insert, unwrapElse } from "../support/edits.js";
import { nextBranch } from "./support/branches.js";

function joinAsElif(outer: If, inner: If): Edit[] | undefined {
  const unwrapped = unwrapElse(outer);
  return unwrapped && [...unwrapped, insert(inner.start, "el")];
}

export default defineRule({
  id: "R5501",
  name: "else-if-used",
  reach: "statement",
  rationale: "An `else` that holds nothing but an `if` is an `elif` with one more level of indentation.",
  message: () => "This `if` is all that the `else` holds: join them as `elif`",
  fixSafety: "safe",
  visit: {
    If(node, { report }) {
      const inner = nextBranch(node);
      if (inner && !inner.isElif) report(inner, undefined, { fix: joinAsElif(node, inner) });
    },
  },
});
