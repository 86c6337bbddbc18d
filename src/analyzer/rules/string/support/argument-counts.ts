import type { ProjectContext, Visitors } from "../../define-rule.js";
import { isKeyword, positionalCountOf } from "../../support/brace-format.js";
import { attributesNamed } from "../../support/selectors.js";
import { soundFormatCallsOf } from "./format-calls.js";
import { operandsOf, soundFormatOf } from "./percent-operations.js";

export type Counts = { readonly needed: number; readonly given: number };

/** Compares the positional values that a template takes with those that it gets, for `%` and `format`. */
export function visitCounts(isWrong: (counts: Counts) => boolean): Visitors<ProjectContext<Counts>> {
  return {
    only: attributesNamed("format"),
    BinOp(node, context) {
      const format = soundFormatOf(node, context, "TypeError");
      const operands = format?.style === "unnamed" ? operandsOf(node, context) : undefined;
      const counts = format && operands && { needed: format.valueCount, given: operands.length };
      if (counts && isWrong(counts)) context.report(node, counts);
    },
    Attribute(node, { report, scopes, model }) {
      for (const { call, fields } of soundFormatCallsOf(node, scopes)) {
        // With named fields and no keywords, the missing names are the fault to report.
        if (fields.some(isKeyword) && call.keywords.length === 0) continue;
        const counts = { needed: positionalCountOf(fields), given: call.args.length };
        if (counts.needed > 0 && isWrong(counts) && !model.context.isErrorExpected(call, "IndexError"))
          report(call, counts);
      }
    },
  };
}
