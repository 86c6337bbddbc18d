import { isBug } from "../analyzer/config/messages/grades.js";
import type { ReviewedFinding } from "../review/verdict.js";

/** One binding in the file mends every use of the name. */
const MISSING_NAME = /^(?:undefined-variable|(?:possibly-)?used-before-assignment|undefined-loop-variable)$/;
/** One definition mends every use, in whichever file. */
const MISSING_DEFINITION = /^(?:no-member|no-name-in-module|import-error)$/;
/** One call can miss a signature in several ways, and many calls can miss the same. */
const MISFITTING_CALL =
  /^(?:no-value-for-parameter|too-many-function-args|unexpected-keyword-arg|redundant-keyword-arg|missing-kwoa)$/;

/** Found on each item of one list, or each parameter of one function. */
const ONCE_FOR_EACH_ITEM = /^(?:invalid-all-object|undefined-all-variable|dangerous-default-value)$/;

/** The same for findings that have one cause, and so get one comment. Undefined for a finding that stands alone. */
export function sharedCauseOf(finding: ReviewedFinding): string | undefined {
  const { symbol, path, owner, subject, related, evidence } = finding;
  if (!isBug(finding) || finding.suggestion) return undefined;
  const key = (...parts: unknown[]) => JSON.stringify(parts);
  const source = evidence?.[0] ?? related?.[0];
  if (MISSING_NAME.test(symbol)) return key(symbol, path, symbol === "undefined-variable" || owner, subject);
  if (ONCE_FOR_EACH_ITEM.test(symbol)) return key(symbol, path, owner);
  if (MISSING_DEFINITION.test(symbol)) return key(symbol, subject, related?.[0] ?? (symbol === "no-member" && path));
  if (MISFITTING_CALL.test(symbol)) return related?.[0] ? key("call", related[0]) : key("call", path, finding.line);
  // Such as all the uses of one `re.match(...)` that may be `None`.
  return source && key(symbol, source.path, source.line);
}
