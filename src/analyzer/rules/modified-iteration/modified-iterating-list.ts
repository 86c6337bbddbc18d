import { textOf } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";
import { iterateOverCopy, loopOver, receiverOf } from "./support/changes.js";

const CHANGING_METHODS = ["append", "remove"];

export default defineRule({
  id: "W4701",
  name: "modified-iterating-list",
  reach: "project",
  rationale: "A list that changes while it is walked makes the loop skip items, or never end.",
  message: ({ name }: { name: string }) => `The list \`${name}\` changes while the loop walks it: iterate over a copy`,
  fixSafety: "unsafe",
  visit: {
    Expr(node, context) {
      const receiver = receiverOf(node, CHANGING_METHODS);
      const loop =
        receiver && loopOver(receiver, node, (value) => value.kind === "sequence" && value.type === "list", context);
      if (loop) context.report(node, { name: textOf(loop.iter) }, { fix: iterateOverCopy(loop) });
    },
  },
});
