import { defineRule } from "../define-rule.js";
import { reportMismatches } from "../support/call-check.js";

export default defineRule({
  id: "W1117",
  name: "kwarg-superseded-by-positional-arg",
  reach: "project",
  rationale: "The keyword looks as if it set the parameter, but it ends up among the extra keywords.",
  message: ({ callee, name }: { callee: string; name: string }) =>
    `\`${name}\` is positional-only in \`${callee}\`, so this keyword goes into its \`**\` parameter: pass it by position`,
  visit: reportMismatches("superseded"),
});
