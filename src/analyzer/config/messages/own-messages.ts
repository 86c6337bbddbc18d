import type { Row } from "./table.js";

export const OWN_CHECKER = "hunklint";

/** The messages that Pylint does not have. Their ids, 68xx, are free in Pylint and in its well-known plugins. */
export const OWN_MESSAGES: readonly Row[] = [
  ["W6801", "possibly-none", "INFERENCE"],
  ["E6802", "unawaited-coroutine", "INFERENCE", { grade: "certain" }],
  ["E6803", "not-awaitable", "INFERENCE", { grade: "certain" }],
  ["E6804", "wrong-argument-type", "INFERENCE"],
  ["E6805", "wrong-operand-type", "INFERENCE"],
  ["W6806", "comparison-of-unrelated-types", "INFERENCE"],
  ["W6807", "misplaced-argument", "INFERENCE"],
  ["W6820", "possibly-unbound-name", "CONTROL_FLOW"],
  ["W6821", "missing-return", "CONTROL_FLOW"],
  ["W6822", "missing-f-prefix", "HIGH"],
  ["W6823", "missing-in-oldest-python", "INFERENCE"],
  ["W6824", "super-in-comprehension", "HIGH"],
  ["W6840", "discarded-result", "INFERENCE"],
  ["W6841", "uncalled-in-condition", "INFERENCE"],
  ["W6850", "deprecated-in-dependency", "INFERENCE"],
  ["E6860", "missing-supplied-parameter", "INFERENCE"],
  ["E6861", "unsupplied-parameter", "INFERENCE"],
  ["E6862", "parameter-row-mismatch", "HIGH"],
  ["E6863", "unknown-model-field", "INFERENCE"],
];
