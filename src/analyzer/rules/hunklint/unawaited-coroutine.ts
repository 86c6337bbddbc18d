import type { CoroutineFate } from "../../inference/calls/coroutines.js";
import { frameOf } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";
import { claimEvidence, placeOf } from "../support/evidence.js";

const CONSEQUENCES: Readonly<Record<CoroutineFate, string>> = {
  dropped: "never runs",
  tested: "never runs, and is always true",
  used: "never runs, and is used as if it were its result",
  returned: "is returned in place of its result",
};

export default defineRule({
  id: "E6802",
  name: "unawaited-coroutine",
  reach: "project",
  rationale: "Calling an `async def` only makes a coroutine. Its code runs when that is awaited or given to a task.",
  message: ({ callee, consequence, advice }: { callee: string; consequence: string; advice: string }) =>
    `\`${callee}\` is async, so this call ${consequence}: ${advice}`,
  visit: {
    Call(node, context) {
      const found = context.model.faults.unawaitedCoroutine(node);
      if (!found) return;
      const { fn, fate, claim, isCertain } = found;
      const frame = frameOf(node);
      const advice =
        frame.kind === "FunctionDef" && frame.isAsync
          ? "add `await`"
          : "await it in an `async def`, or run it in an event loop";
      const place = fn.node && placeOf(fn.node, context);
      const evidence = [
        ...claimEvidence(claim, context),
        ...(place ? [{ ...place, note: `\`${fn.name}\` is an \`async def\`` }] : []),
      ];
      context.report(
        node,
        { callee: fn.name, consequence: CONSEQUENCES[fate], advice },
        { grade: isCertain ? "certain" : "likely", evidence, related: place && [place] },
      );
    },
  },
});
