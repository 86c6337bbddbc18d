import type { If } from "../../syntax/ast.js";
import { defineRule } from "../define-rule.js";
import { nextBranch } from "./support/branches.js";

function lacksElse(node: If): boolean {
  let last = node;
  for (let next = nextBranch(last); next; next = nextBranch(last)) last = next;
  return last.orelse.length === 0;
}

export default defineRule({
  id: "R5601",
  name: "confusing-consecutive-elif",
  reach: "statement",
  rationale: "Right below an inner `if` that has no `else`, only its indentation shows which `if` a branch continues.",
  message: () => "This branch could be taken to continue the inner `if` above it: move that `if` into a function",
  visit: {
    If(node, { report }) {
      const next = nextBranch(node);
      const inner = node.body.at(-1);
      if (next && inner?.kind === "If" && lacksElse(inner)) report(next);
    },
  },
});
