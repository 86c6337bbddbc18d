import { claimOf } from "../../inference/values/values.js";
import { defineRule } from "../define-rule.js";
import { claimEvidence, gradeOf } from "../support/evidence.js";
import { type Misuse, misuseOf } from "../support/protocol-use.js";

export default defineRule({
  id: "E6803",
  name: "not-awaitable",
  reach: "project",
  rationale: "`await` raises `TypeError` on anything but a coroutine, a future or another object with `__await__`.",
  message: ({ code, what }: Misuse) => `\`${code}\` is ${what}, which cannot be awaited`,
  visit: {
    Await(node, context) {
      const found = context.model.faults.unawaitableValue(node.value);
      if (found)
        context.report(node, misuseOf(node.value, found.value, context), {
          grade: gradeOf(found.proof),
          evidence: claimEvidence(claimOf(found.value), context),
        });
    },
  },
});
