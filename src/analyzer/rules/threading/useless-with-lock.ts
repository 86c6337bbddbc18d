import { argumentOf, finalName, isNone } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";

/** By where they are defined, which for the two plain locks is `_thread`. */
const LOCK_MAKERS = [
  "_thread.lock",
  "_thread.LockType",
  "_thread.RLock",
  "threading.Condition",
  "threading.Semaphore",
  "threading.BoundedSemaphore",
];

export default defineRule({
  id: "W2101",
  name: "useless-with-lock",
  reach: "project",
  rationale: "A lock that is made in the `with` statement is a new one for every thread, so it keeps none of them out.",
  message: ({ name }: { name: string }) =>
    `This \`${name}\` is new each time and guards nothing: create it once, where all the threads can reach it`,
  visit: {
    With(node, { model, report }) {
      if (node.isAsync) return;
      for (const { context: call } of node.items) {
        if (call.kind !== "Call" || !model.refersTo(call.func, ...LOCK_MAKERS)) continue;
        // A condition that is given a lock acquires that one.
        const shared = model.refersTo(call.func, "threading.Condition") ? argumentOf(call, 0, "lock") : undefined;
        if (!shared || isNone(shared)) report(node, { name: finalName(call.func) ?? "lock" });
      }
    },
  },
});
