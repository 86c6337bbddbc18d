import { isBug, stopsTheFile } from "../config/messages/grades.js";
import type { Finding } from "../finding.js";
import type { Model } from "../inference/model.js";
import type { Report } from "./build-finding.js";

/** Whatever the rule, a fault weighs less where Python never gets to it, or where a test expects it. */
export function gradedInContext(finding: Finding, { rule, at }: Report, { context }: Model): Finding {
  if (!isBug(finding) || rule.reach !== "project" || !("parent" in at) || at.kind === "Module") return finding;
  if (stopsTheFile(rule.name)) return finding;
  if (context.isKnownToFail(at)) return { ...finding, grade: "advice" };
  return finding.grade === "certain" && context.isLazilyEvaluated(at) ? { ...finding, grade: "likely" } : finding;
}
