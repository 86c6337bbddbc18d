import { defineRule } from "../define-rule.js";
import { leavesFinally } from "./support/jumps.js";

export default defineRule({
  id: "W0150",
  name: "lost-exception",
  reach: "module",
  rationale: "Jumping out of `finally` discards the exception that was on its way up.",
  message: (args: { keyword: string }) =>
    `\`${args.keyword}\` in \`finally\` swallows any exception: move it out of the block`,
  visit: {
    Return(node, { report }) {
      if (leavesFinally(node)) report(node, { keyword: "return" });
    },
    Break(node, { report }) {
      if (leavesFinally(node)) report(node, { keyword: "break" });
    },
  },
});
