import { textOf } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";
import { iterateOverCopy, loopOver, receiverOf } from "./support/changes.js";

const CHANGING_METHODS = ["add", "clear", "discard", "pop", "remove"];

export default defineRule({
  id: "E4703",
  name: "modified-iterating-set",
  reach: "project",
  rationale: "A set that changes size while it is walked raises `RuntimeError`.",
  message: ({ name }: { name: string }) => `The set \`${name}\` changes while the loop walks it: iterate over a copy`,
  fixSafety: "unsafe",
  visit: {
    Expr(node, context) {
      const receiver = receiverOf(node, CHANGING_METHODS);
      const loop =
        receiver && loopOver(receiver, node, (value) => value.kind === "sequence" && value.type === "set", context);
      if (loop) context.report(node, { name: textOf(loop.iter) }, { fix: iterateOverCopy(loop) });
    },
  },
});
