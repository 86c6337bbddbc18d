import { defineRule } from "../define-rule.js";
import { canInterleave } from "../support/fix-proofs/effects.js";
import { isSurelyBuiltin } from "../support/fix-proofs/names.js";
import { callsNamed } from "../support/selectors.js";
import { listArgumentOf, mergeBrackets } from "./support/comprehension-arguments.js";

export default defineRule({
  id: "R1718",
  name: "consider-using-set-comprehension",
  reach: "project",
  rationale: "A set comprehension builds the set directly, without a list in between.",
  message: () => "Write a set comprehension, `{item for ...}`, instead of `set([...])`",
  fixSafety: "safe",
  visit: {
    only: callsNamed("set"),
    Call(node, context) {
      const { report, scopes } = context;
      const list = listArgumentOf(node, ["set"], scopes)?.list;
      if (!list) return;
      const isSafe = isSurelyBuiltin(node.func, scopes) && canInterleave(list, list.elt, context);
      report(node, undefined, { fix: mergeBrackets(node, list, node.start, "{", "}")?.flat(), isUnsafe: !isSafe });
    },
  },
});
