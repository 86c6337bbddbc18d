import type { ProjectContext, Visitors } from "../../define-rule.js";
import { isKeyword, positionalCountOf } from "../../support/brace-format.js";
import { attributesNamed } from "../../support/selectors.js";
import { templateOf } from "../../support/templates.js";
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
      if (counts && isWrong(counts)) context.report(node, counts, { grade: format.grade });
    },
    Attribute(node, context) {
      const { report, scopes, model } = context;
      const template = templateOf(node.value, context);
      for (const { call, fields } of soundFormatCallsOf(node, scopes, template?.text)) {
        // With named fields and no keywords, the missing names are the fault to report.
        if (fields.some(isKeyword) && call.keywords.length === 0) continue;
        const counts = { needed: positionalCountOf(fields), given: call.args.length };
        // A shared template may leave out a value that others of its kind use.
        if (counts.given > counts.needed && node.value.kind === "Name") continue;
        if (counts.needed > 0 && isWrong(counts) && !model.context.isErrorExpected(call, "IndexError"))
          report(call, counts, { grade: counts.given > counts.needed ? "likely" : template?.grade });
      }
    },
  };
}
