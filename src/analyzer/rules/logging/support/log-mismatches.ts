// Where a log message and its arguments do not fit together.

import type { ClassValue } from "../../../inference/values/values.js";
import { modulesMentioning } from "../../../project/mentions.js";
import type { Constant } from "../../../syntax/ast.js";
import type { ProjectContext, Visitors } from "../../define-rule.js";
import { keywordsOf, parseBraceFormat, positionalCountOf } from "../../support/brace-format.js";
import { excerptOf } from "../../support/excerpt.js";
import { parsePercentFormat } from "../../support/percent-format.js";
import { type Context, LOG_CALLS, logCallOf } from "./log-calls.js";

interface Mismatch {
  readonly kind: "unknown-conversion" | "truncated" | "too-many" | "too-few";
  /** What the finding quotes, if not the message. */
  readonly detail?: string;
}

export function visitMismatches(kind: Mismatch["kind"]): Visitors<ProjectContext<{ detail: string }>> {
  return {
    only: LOG_CALLS,
    Call(node, context) {
      const found = logCallOf(node, context, (message) => message.kind === "Constant");
      if (found?.message.kind !== "Constant") return;
      const compare = found.style === "new" ? braceMismatch : percentMismatch;
      const mismatch = compare(templateOf(found.message), found.values.length);
      if (mismatch?.kind !== kind || (found.style === "old" && formatsItself(found.logger, context))) return;
      if (found.style === "old" && found.logger && mayTakeBraces(templateOf(found.message), context)) return;
      context.report(node, { detail: mismatch.detail ?? excerptOf(found.message) });
    },
  };
}

function templateOf({ value }: Constant): string {
  return typeof value === "string" ? value : "";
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

const FORMATTING_HOOKS = /^(?:_log|makeRecord|handle|log|debug|info|warn|warning|error|exception|critical|fatal)$/;

/** A logger class that steps in between the call and the record may read the template in its own way. */
function formatsItself(logger: ClassValue | undefined, { model }: Context): boolean {
  if (!logger?.node) return false;
  return model
    .hierarchyOf(logger)
    .mro.some((cls) => cls.node && model.ownMemberNames(cls).some((name) => FORMATTING_HOOKS.test(name)));
}

const CUSTOMISING_NAMES = ["setLoggerClass", "loggerClass", "setLogRecordFactory"];

/** A project that installs its own logger or record class can make every logger read `{}` fields. */
function mayTakeBraces(template: string, { project }: Pick<ProjectContext<never>, "project">): boolean {
  if (parsePercentFormat(template).fields.length > 0) return false;
  return CUSTOMISING_NAMES.some((name) => modulesMentioning(project, name).length > 0);
}
