import { claimOf } from "../../inference/values/values.js";
import { defineRule } from "../define-rule.js";
import { describeValue } from "../support/describe-value.js";
import { claimEvidence, placeOf } from "../support/evidence.js";
import { excerptOf } from "../support/excerpt.js";
import type { Misuse } from "../support/protocol-use.js";

type Args = Misuse & { callee: string; parameter: string };

export default defineRule({
  id: "E6804",
  name: "wrong-argument-type",
  reach: "project",
  rationale: "The function cannot work with a value of this type, and raises `TypeError` or `AttributeError`.",
  message: ({ code, what, callee, parameter }: Args) =>
    `\`${code}\` ${what}, which \`${callee}\` cannot take for \`${parameter}\``,
  visit: {
    Call(call, context) {
      const { model } = context;
      for (const { node, value, callee, parameter, failure, item } of model.faults.refusedArguments(call)) {
        const what = item ? `holds ${describeValue(model, item)}` : `is ${describeValue(model, value)}`;
        const claim = claimOf(item ?? value);
        const evidence = [
          ...claimEvidence(claim, context),
          ...(failure
            ? [{ ...placeOf(failure, context), note: `\`${callee.name}\` reads \`${failure.attr}\` from it` }]
            : []),
        ];
        // An empty list joins well whatever it is declared to hold, and nothing enforces an annotation.
        const isCertain = !claim && !item && !failure;
        context.report(
          node,
          { code: excerptOf(node), what, callee: callee.name, parameter: parameter.name },
          { grade: isCertain ? "certain" : "likely", evidence },
        );
      }
    },
  },
});
