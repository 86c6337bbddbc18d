import { isString } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { excerptOf } from "../support/excerpt.js";
import { callsNamed } from "../support/selectors.js";

export default defineRule({
  id: "R6106",
  name: "consider-math-not-float",
  reach: "module",
  rationale: 'A slip in `math.inf` or `math.nan` is found by any checker, and one in `float("inf")` only when it runs.',
  message: (args: { call: string; constant: string }) => `Write \`${args.constant}\` for \`${args.call}\``,
  visit: {
    only: callsNamed("float"),
    Call(node, { scopes, report }) {
      const [text] = node.args;
      if (!isString(text) || !/^\s*[-+]?[a-z]+\s*$/i.test(text.value) || !scopes.isBuiltin(node.func, "float")) return;
      const sign = text.value.includes("-") ? "-" : "";
      const constant = /^\W*i/i.test(text.value) ? `${sign}math.inf` : "math.nan";
      report(node, { call: excerptOf(node), constant });
    },
  },
});
