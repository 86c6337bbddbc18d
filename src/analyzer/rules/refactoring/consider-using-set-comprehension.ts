import { defineRule } from "../define-rule.js";
import { callsNamed } from "../support/selectors.js";
import { listArgumentOf, mergeBrackets } from "./support/comprehension-arguments.js";

export default defineRule({
  id: "R1718",
  name: "consider-using-set-comprehension",
  reach: "module",
  rationale: "A set comprehension builds the set directly, without a list in between.",
  message: () => "Write a set comprehension, `{item for ...}`, instead of `set([...])`",
  fixSafety: "safe",
  visit: {
    only: callsNamed("set"),
    Call(node, { report, scopes }) {
      const list = listArgumentOf(node, ["set"], scopes)?.list;
      if (list) report(node, undefined, { fix: mergeBrackets(node, list, node.start, "{", "}")?.flat() });
    },
  },
});
