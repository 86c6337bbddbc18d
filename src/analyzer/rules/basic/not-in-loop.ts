import { defineRule } from "../define-rule.js";
import { loopOf } from "./support/jumps.js";

export default defineRule({
  id: "E0103",
  name: "not-in-loop",
  reach: "module",
  rationale: "Python refuses to compile `break` or `continue` outside a loop.",
  message: (args: { keyword: string }) => `\`${args.keyword}\` is not inside a loop: remove it, or use \`return\``,
  visit: {
    Break(node, { report }) {
      if (!loopOf(node)) report(node, { keyword: "break" });
    },
    Continue(node, { report }) {
      if (!loopOf(node)) report(node, { keyword: "continue" });
    },
  },
});
