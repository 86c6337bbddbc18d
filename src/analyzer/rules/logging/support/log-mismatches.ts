// Where a log message and its arguments do not fit together.

import type { Expression } from "../../../syntax/ast.js";
import type { ProjectContext, Visitors } from "../../define-rule.js";
import { keywordsOf, parseBraceFormat, positionalCountOf } from "../../support/brace-format.js";
import { excerptOf } from "../../support/excerpt.js";
import { parsePercentFormat } from "../../support/percent-format.js";
import { templateOf } from "../../support/templates.js";
import { formatsItself, isUsedAsLogger, loggerClassOf } from "./any-logger.js";
import { type Context, LOG_CALLS, logCallOf, logShapeOf } from "./log-calls.js";

interface Mismatch {
  readonly kind: "unknown-conversion" | "truncated" | "too-many" | "too-few";
  /** What the finding quotes, if not the message. */
  readonly detail?: string;
}

export function visitMismatches(kind: Mismatch["kind"]): Visitors<ProjectContext<{ detail: string }>> {
  return {
    only: LOG_CALLS,
    Call(node, context) {
      const call = logShapeOf(node, context.scopes);
      const template = call && textOfMessage(call.message, context);
      if (!call || template === undefined) return;
      const isPercent = context.options["logging-format-style"] === "old";
      const mismatch = (isPercent ? percentMismatch : braceMismatch)(template, call.values.length);
      if (mismatch?.kind !== kind) return;
      const inferred = logCallOf(node, context, () => true);
      const logger = inferred?.logger ?? loggerClassOf(call.receiver, context);
      if (!inferred && !logger && !(isPercent && isUsedAsLogger(call.receiver, node))) return;
      if (isPercent && logger && (formatsItself(logger, context) || mayTakeBraces(template, context))) return;
      context.report(node, { detail: mismatch.detail ?? excerptOf(call.message) });
    },
  };
}

function textOfMessage(message: Expression, context: Context): string | undefined {
  if (message.kind === "Constant") return typeof message.value === "string" ? message.value : "";
  return context.options["logging-format-style"] === "old" ? templateOf(message, context)?.text : undefined;
}

function countMismatch(needed: number, given: number): Mismatch | undefined {
  return needed === given ? undefined : { kind: given > needed ? "too-many" : "too-few" };
}

function percentMismatch(template: string, given: number): Mismatch | undefined {
  const { fields, flaw, style, valueCount } = parsePercentFormat(template);
  // Without arguments nothing is formatted, so "100% done" is fine. Only an unmistakable placeholder counts.
  if (given === 0 && !(fields.length > 0 && /(?<![%\w])%(?:\.\d+)?[sdrf](?![a-z])/i.test(template))) return undefined;
  if (flaw?.kind === "truncated") return flaw;
  if (flaw) return given > 0 ? { kind: flaw.kind, detail: JSON.stringify(flaw.character) } : undefined;
  return style === "named" || style === "mixed" ? undefined : countMismatch(valueCount, given);
}

function braceMismatch(template: string, given: number): Mismatch | undefined {
  const fields = parseBraceFormat(template);
  return fields && countMismatch(positionalCountOf(fields) + keywordsOf(fields).size, given);
}

/** A project that installs its own logger or record class can make every logger read `{}` fields. */
function mayTakeBraces(template: string, { model }: Context): boolean {
  if (parsePercentFormat(template).fields.length > 0 || !template.includes("{")) return false;
  return model.context.customisesLogging();
}
