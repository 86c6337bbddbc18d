import { isString } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { checkEqualityWith, type TruthTest } from "./support/empty-comparisons.js";

export default defineRule({
  id: "C1804",
  name: "use-implicit-booleaness-not-comparison-to-string",
  reach: "module",
  rationale: "An empty string is false by itself, so a value that is always a string needs no comparison.",
  message: ({ test }: TruthTest) => `If this is always a string, test \`${test}\` instead of comparing with \`""\``,
  // `None` is false too.
  fixSafety: "unsafe",
  visit: { Compare: checkEqualityWith((side) => isString(side) && side.value === "") },
});
