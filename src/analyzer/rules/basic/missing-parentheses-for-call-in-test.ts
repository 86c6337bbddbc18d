import { defineRule, type ProjectContext } from "../define-rule.js";
import { insert } from "../support/edits.js";
import { excerptOf } from "../support/excerpt.js";
import { isUnboundMethod, namedValue, visitConditions } from "./support/conditions.js";

export default defineRule({
  id: "W0126",
  name: "missing-parentheses-for-call-in-test",
  reach: "project",
  rationale: "A function is always true, so a test on it means nothing unless it is called.",
  message: (args: { code: string }) => `\`${args.code}\` is tested without being called: add \`()\``,
  fixSafety: "unsafe",
  visit: visitConditions((test, { model, scopes, report }: ProjectContext<{ code: string }>) => {
    const fn = namedValue(test, { model, scopes });
    if (fn?.kind !== "function" || fn.stub?.isNative || isUnboundMethod(model, fn)) return;
    const needsNothing = model
      .signaturesOf(fn)
      .some((signature) => signature.every(({ mode, hasDefault }) => hasDefault || mode.startsWith("*")));
    report(test, { code: excerptOf(test) }, { fix: needsNothing ? [insert(test.end, "()")] : undefined });
  }),
});
