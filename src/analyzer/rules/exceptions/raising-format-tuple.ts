import type { Edit } from "../../finding.js";
import type { Call } from "../../syntax/ast.js";
import { hasUnpacking, isString, type StringConstant } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { withParentheses } from "../support/edits.js";
import { operandText, rewrite } from "../support/expression-edits.js";
import { parsePercentFormat } from "../support/percent-format.js";

export default defineRule({
  id: "W0715",
  name: "raising-format-tuple",
  reach: "statement",
  rationale: "Unlike a logger, an exception does not fill its further arguments into its first.",
  message: () => "The exception will not fill in these placeholders: format the message before passing it",
  // The exception's class may do its own formatting, and its `args` change.
  fixSafety: "unsafe",
  visit: {
    Raise(node, { report }) {
      const { exc } = node;
      if (exc?.kind !== "Call" || exc.args.length < 2) return;
      const [template] = exc.args;
      if (!isString(template)) return;
      const { value } = template;
      if (value.includes("%") || (value.includes("{") && value.includes("}"))) {
        report(node, undefined, { fix: applyPercent(exc, template) });
      }
    },
  },
});

function applyPercent(call: Call, template: StringConstant): Edit[] | undefined {
  const values = call.args.slice(1);
  const last = values.at(-1);
  const { style, valueCount, flaw } = parsePercentFormat(template.value);
  if (!last || flaw || style !== "unnamed" || valueCount !== values.length || hasUnpacking(call)) return undefined;
  // A lone value stays in a tuple, since it may be one itself.
  const tuple = `(${values.map((value) => operandText(value)).join(", ")}${values.length === 1 ? "," : ""})`;
  return rewrite(call, { start: withParentheses(template).end, end: withParentheses(last).end }, ` % ${tuple}`);
}
