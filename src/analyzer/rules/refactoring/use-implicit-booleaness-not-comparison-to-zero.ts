import { defineRule } from "../define-rule.js";
import { checkEqualityWith, type TruthTest } from "./support/empty-comparisons.js";

export default defineRule({
  id: "C1805",
  name: "use-implicit-booleaness-not-comparison-to-zero",
  reach: "module",
  rationale: "Zero is false by itself, so a value that is always a number needs no comparison.",
  message: ({ test }: TruthTest) => `If this is always a number, test \`${test}\` instead of comparing with \`0\``,
  // `None` is false too.
  fixSafety: "unsafe",
  visit: { Compare: checkEqualityWith((side) => side.kind === "Constant" && side.value === 0) },
});
