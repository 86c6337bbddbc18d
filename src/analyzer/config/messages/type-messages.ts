import type { Row } from "./table.js";

/** The messages of the checker `hunklint` that rest on types. */
export const TYPE_MESSAGES: readonly Row[] = [
  ["W6801", "possibly-none", "INFERENCE"],
  ["E6802", "unawaited-coroutine", "INFERENCE", { grade: "certain" }],
  ["E6803", "not-awaitable", "INFERENCE", { grade: "certain" }],
  ["E6804", "wrong-argument-type", "INFERENCE"],
  ["E6805", "wrong-operand-type", "INFERENCE"],
  ["W6806", "comparison-of-unrelated-types", "INFERENCE"],
  ["W6850", "deprecated-in-dependency", "INFERENCE"],
  ["W6807", "misplaced-argument", "INFERENCE"],
];
