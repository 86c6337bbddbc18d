import type { StubAvailability } from "../../../src/analyzer/stdlib/stub.js";
import type { Expression } from "../../../src/analyzer/syntax/ast.js";
import { dottedName } from "../../../src/analyzer/syntax/shapes.js";

/** A set of minor versions of Python 3, one bit each. */
export type Versions = number;

const OLDEST = 8;
export const NEWEST = 15;

export function versionsBetween(since = OLDEST, until = NEWEST): Versions {
  let versions = 0;
  for (let minor = Math.max(since, OLDEST); minor <= Math.min(until, NEWEST); minor++) versions |= 1 << minor;
  return versions;
}

export const ALL_VERSIONS = versionsBetween();

export function newestOf(versions: Versions): number {
  return 31 - Math.clz32(versions);
}

export function availabilityOf(versions: Versions): StubAvailability {
  const since = newestOf(versions & -versions);
  const until = newestOf(versions);
  return { ...(since > OLDEST && { since }), ...(until < NEWEST && { until }) };
}

/** The versions in which `test` can have the given outcome, on some platform. */
export function versionsWhere(test: Expression, outcome: boolean): Versions {
  if (test.kind === "BoolOp") {
    const parts = test.values.map((value) => versionsWhere(value, outcome));
    return (test.op === "and") === outcome ? parts.reduce((a, b) => a & b) : parts.reduce((a, b) => a | b);
  }
  if (test.kind !== "Compare" || dottedName(test.left) !== "sys.version_info") return ALL_VERSIONS;
  const [comparison] = test.comparisons;
  const [, minor, micro] = comparison?.right.kind === "Tuple" ? comparison.right.elts : [];
  if (minor?.kind !== "Constant" || minor.type !== "int") return ALL_VERSIONS;
  const isAtLeast = (comparison?.op === ">=") === outcome;
  return isAtLeast ? versionsBetween(minor.value) : versionsBetween(OLDEST, minor.value - (micro ? 0 : 1));
}
