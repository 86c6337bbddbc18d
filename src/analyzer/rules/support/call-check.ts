// For the rules that each report one kind of mismatch between a call and its callee.

import { type MismatchKind, raises } from "../../inference/calls/binder.js";
import type { CallCheck } from "../../inference/calls/call-check.js";
import type { Call } from "../../syntax/ast.js";
import type { ProjectContext, ProjectFacts, Selector, Visitors } from "../define-rule.js";
import { proofExtras } from "./evidence.js";

export const MISMATCHED_CALLS: Selector<ProjectFacts> = {
  kind: "Call",
  keyOf: (call, { model }) => Boolean(model.checkCall(call)?.mismatches.length),
  keys: [true],
};

/** Undefined when the callee's signature is not known for sure, or `signature-mutators` names one of its decorators. */
export function checkedCall(call: Call, { model, options }: ProjectFacts): CallCheck | undefined {
  const check = model.checkCall(call);
  const node = check?.callee.fn.node;
  const isMutator = (name: string) =>
    options["signature-mutators"].some((it) => name === it || name.endsWith(`.${it}`));
  return node?.kind === "FunctionDef" && node.decorators.some((it) => model.decoratorNames(it).some(isMutator))
    ? undefined
    : check;
}

/** Reports each mismatch of one kind on its call. */
export function reportMismatches(kind: MismatchKind): Visitors<ProjectContext<{ callee: string; name: string }>> {
  return {
    only: MISMATCHED_CALLS,
    Call(call, context) {
      const check = checkedCall(call, context);
      for (const mismatch of check?.mismatches ?? []) {
        if (!check || mismatch.kind !== kind) continue;
        const extras = proofExtras(check.proof, check.claim, check.callee.fn.node, context);
        context.report(
          call,
          { callee: check.callee.name, name: mismatch.name },
          raises(mismatch) ? extras : { ...extras, grade: undefined },
        );
      }
    },
  };
}
