import { isString } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "W0129",
  name: "assert-on-string-literal",
  reach: "statement",
  rationale: "A string literal has a fixed truth, so the assertion checks nothing.",
  message: (args: { isEmpty: boolean }) =>
    `Asserting this string ${args.isEmpty ? "always" : "never"} fails: put a condition before the message`,
  visit: {
    Assert(node, { report }) {
      if (isString(node.test)) report(node, { isEmpty: node.test.value === "" });
    },
  },
});
