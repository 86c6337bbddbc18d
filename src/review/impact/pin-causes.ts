// Which changed pin is behind a finding, what it took away, and what the old version said to use instead.
import type { Analyzer } from "../../analyzer/engine/analyzer.js";
import type { Finding } from "../../analyzer/finding.js";
import type { PinChange } from "../../analyzer/project/distributions.js";
import { allOfKind } from "../../analyzer/syntax/navigate.js";
import { modelOf, type Sides } from "../sides.js";
import type { Cause, ReviewedFinding } from "../verdict.js";
import { type PinReach, packageIn } from "./changed-pins.js";

/** For each message that means something is gone, the place of its name among the finding's subjects. */
const REMOVED_SUBJECT = new Map([
  ["import-error", 0],
  ["no-name-in-module", 0],
  ["no-member", 1],
  ["unexpected-keyword-arg", 0],
]);

/** For a finding on an unchanged line. `other` is what else in the change reaches it. */
export function causeInPins(
  finding: Finding,
  reach: PinReach,
  sides: Sides,
  other: Cause | undefined,
): Pick<ReviewedFinding, "cause" | "pin" | "message"> | undefined {
  const reaching = reach.get(finding.path);
  if (!reaching) return undefined;
  const changes = sides.head.project.options.environments?.of(finding.path)?.changes ?? [];
  const removes = finding.subject[REMOVED_SUBJECT.get(finding.symbol) ?? -1];
  const former = removes === undefined ? undefined : formerDefinition(finding, removes, sides.base);
  const imported = finding.symbol === "import-error" ? packageIn(sides.base, finding.path, removes ?? "") : undefined;
  const named = [imported?.name, former?.library, finding.library].map((library) =>
    changes.find(({ name }) => name === library),
  );
  const change: PinChange | undefined = named.find(Boolean) ?? (other ? undefined : reaching[0]);
  if (!change) return undefined;

  const { place, ...pin } = change;
  const advice = former?.notice ? `. ${pin.name} ${pin.from} says: "${former.notice}"` : "";
  return {
    // Without the old version, nothing shows that it had the name.
    pin: { ...pin, ...((former ?? imported) && removes !== undefined && { removes }) },
    cause: { ...place, side: pin.to === undefined ? "base" : "head" },
    message: finding.message + advice,
  };
}

/** By the same use at the base. A changed file has it on another line, so it is found by its name. */
function formerDefinition({ path, line, symbol }: Finding, name: string, base: Analyzer) {
  if (symbol === "import-error" || base.snapshot.blobId(path) === undefined) return undefined;
  const { tree } = base.project.file(path);
  const uses = [
    ...allOfKind(tree, "Alias").filter((node) => node.name === name && symbol === "no-name-in-module"),
    ...allOfKind(tree, "Attribute").filter((node) => node.attr === name && symbol === "no-member"),
    ...allOfKind(tree, "Keyword").filter((node) => node.name === name && symbol === "unexpected-keyword-arg"),
  ];
  const [nearest] = uses.sort((a, b) => Math.abs(a.line - line) - Math.abs(b.line - line));
  return nearest && modelOf(base, path).retirementOf(nearest);
}
