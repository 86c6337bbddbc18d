// The words for what a changed pin does to code that the change did not touch.
import { remember } from "../analyzer/project/memo.js";
import type { ReviewedFinding } from "../review/verdict.js";
import { count } from "./markdown.js";

const MAX_NAMES = 3;

/** "werkzeug 3.0.3 removes `url_quote`, used in 3 places", when one pin is behind all the findings. */
export function pinHeadline(findings: readonly ReviewedFinding[]): string | undefined {
  const pin = findings[0]?.pin;
  if (!pin || findings.some((other) => other.pin?.name !== pin.name)) return undefined;
  const places = (some: readonly ReviewedFinding[]) =>
    count(new Set(some.map(({ path, line }) => `${path}:${line}`)).size, "place");
  const broken = findings.filter(({ grade }) => grade === "certain");
  if (pin.to === undefined) return `${pin.name} is removed, but is still imported in ${places(findings)}`;

  const release = `${pin.name} ${pin.to}`;
  if (broken.length === 0) {
    const isDeprecation = findings.every(({ symbol }) => symbol === "deprecated-in-dependency");
    return `${release} ${isDeprecation ? "deprecates what is used in" : "affects"} ${places(findings)}`;
  }
  const names = [...new Set(broken.map((finding) => finding.pin?.removes))];
  if (names.includes(undefined)) return `${release} breaks ${places(broken)}`;
  const shown = names.slice(0, MAX_NAMES).map((name) => `\`${name}\``);
  if (names.length > MAX_NAMES) shown.push(`${names.length - MAX_NAMES} more`);
  const list = shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown[0];
  return `${release} removes ${list}, used in ${places(broken)}`;
}

/** The findings of each changed pin. */
export function byPin(findings: readonly ReviewedFinding[]): ReviewedFinding[][] {
  const groups = new Map<string, ReviewedFinding[]>();
  for (const finding of findings) {
    const { pin, cause, deservesComment, blocks } = finding;
    if (pin && (blocks || deservesComment)) remember(groups, `${pin.name} ${cause?.path}`, () => []).push(finding);
  }
  return [...groups.values()];
}
