import type { Row } from "./table.js";

export interface Extension {
  /** As Pylint spells it. */
  readonly checker: string;
  readonly rows: readonly Row[];
}

export const EXTENSION_PACKAGE = "pylint.extensions.";

/** The messages of Pylint 4.1's extensions, by module under `pylint.extensions`. */
export const EXTENSION_TABLE: Readonly<Record<string, Extension>> = {
  bad_builtin: { checker: "deprecated_builtins", rows: [["W0141", "bad-builtin", "UNDEFINED", { grade: "style" }]] },
  broad_try_clause: { checker: "broad_try_clause", rows: [["W0717", "too-many-try-statements", "UNDEFINED"]] },
  check_elif: { checker: "else_if_used", rows: [["R5501", "else-if-used", "HIGH"]] },
  code_style: {
    checker: "code_style",
    rows: [
      ["R6101", "consider-using-namedtuple-or-dataclass", "UNDEFINED"],
      ["R6102", "consider-using-tuple", "UNDEFINED"],
      ["R6103", "consider-using-assignment-expr", "UNDEFINED", { since: [3, 8] }],
      ["R6104", "consider-using-augmented-assign", "INFERENCE", { isOff: true }],
      ["R6105", "prefer-typing-namedtuple", "INFERENCE", { isOff: true }],
      ["R6106", "consider-math-not-float", "INFERENCE"],
    ],
  },
  comparison_placement: {
    checker: "comparison-placement",
    rows: [
      [
        "C2201",
        "misplaced-comparison-constant",
        "UNDEFINED",
        { formerly: ["C0122", "old-misplaced-comparison-constant"] },
      ],
    ],
  },
  confusing_elif: { checker: "confusing_elif", rows: [["R5601", "confusing-consecutive-elif", "UNDEFINED"]] },
  consider_refactoring_into_while_condition: {
    checker: "consider_refactoring_into_while",
    rows: [["R3501", "consider-refactoring-into-while-condition", "HIGH"]],
  },
  consider_ternary_expression: {
    checker: "consider_ternary_expression",
    rows: [["W0160", "consider-ternary-expression", "UNDEFINED", { grade: "style" }]],
  },
  dict_init_mutate: { checker: "dict-init-mutate", rows: [["C3401", "dict-init-mutate", "HIGH"]] },
  docparams: {
    checker: "parameter_documentation",
    rows: [
      ["W9005", "multiple-constructor-doc", "HIGH"],
      ["W9006", "missing-raises-doc", "HIGH"],
      ["W9008", "redundant-returns-doc", "HIGH"],
      ["W9010", "redundant-yields-doc", "UNDEFINED"],
      ["W9011", "missing-return-doc", "HIGH", { formerly: ["W9007", "old-missing-returns-doc"] }],
      ["W9012", "missing-return-type-doc", "HIGH"],
      ["W9013", "missing-yield-doc", "HIGH", { formerly: ["W9009", "old-missing-yields-doc"] }],
      ["W9014", "missing-yield-type-doc", "HIGH"],
      ["W9015", "missing-param-doc", "HIGH", { formerly: ["W9003", "old-missing-param-doc"] }],
      ["W9016", "missing-type-doc", "HIGH", { formerly: ["W9004", "old-missing-type-doc"] }],
      ["W9017", "differing-param-doc", "HIGH"],
      ["W9018", "differing-type-doc", "HIGH"],
      ["W9019", "useless-param-doc", "HIGH"],
      ["W9020", "useless-type-doc", "HIGH"],
      ["W9021", "missing-any-param-doc", "HIGH"],
    ],
  },
  docstyle: {
    checker: "docstyle",
    rows: [
      ["C0198", "bad-docstring-quotes", "HIGH"],
      ["C0199", "docstring-first-line-empty", "HIGH"],
    ],
  },
  dunder: { checker: "dunder", rows: [["W3201", "bad-dunder-name", "HIGH"]] },
  empty_comment: { checker: "empty-comment", rows: [["R2044", "empty-comment", "UNDEFINED"]] },
  eq_without_hash: { checker: "eq-without-hash", rows: [["W1641", "eq-without-hash", "HIGH"]] },
  for_any_all: { checker: "consider-using-any-or-all", rows: [["C0501", "consider-using-any-or-all", "HIGH"]] },
  magic_value: { checker: "magic-value", rows: [["R2004", "magic-value-comparison", "HIGH"]] },
  mccabe: { checker: "design", rows: [["R1260", "too-complex", "HIGH"]] },
  no_self_use: {
    checker: "no_self_use",
    rows: [["R6301", "no-self-use", "INFERENCE", { formerly: ["R0201", "old-no-self-use"] }]],
  },
  overlapping_exceptions: { checker: "overlap-except", rows: [["W0714", "overlapping-except", "UNDEFINED"]] },
  private_import: { checker: "import-private-name", rows: [["C2701", "import-private-name", "HIGH"]] },
  redefined_loop_name: { checker: "redefined-loop-name", rows: [["W2901", "redefined-loop-name", "HIGH"]] },
  redefined_variable_type: { checker: "multiple_types", rows: [["R0204", "redefined-variable-type", "UNDEFINED"]] },
  set_membership: { checker: "set_membership", rows: [["R6201", "use-set-for-membership", "UNDEFINED"]] },
  typing: {
    checker: "typing",
    rows: [
      ["E6004", "broken-noreturn", "INFERENCE", { grade: "likely" }],
      ["E6005", "broken-collections-callable", "INFERENCE", { grade: "likely" }],
      ["R6002", "consider-using-alias", "INFERENCE", { since: [3, 7], before: [3, 9] }],
      ["R6003", "consider-alternative-union-syntax", "INFERENCE", { since: [3, 7] }],
      ["R6006", "redundant-typehint-argument", "HIGH"],
      ["R6007", "unnecessary-default-type-args", "HIGH"],
      ["W6001", "deprecated-typing-alias", "INFERENCE", { since: [3, 9] }],
    ],
  },
  while_used: { checker: "while_used", rows: [["W0149", "while-used", "UNDEFINED", { grade: "style" }]] },
};

/** The modules that `load-plugins` can name. */
export const EXTENSION_MODULES: readonly string[] = Object.keys(EXTENSION_TABLE).map(
  (name) => EXTENSION_PACKAGE + name,
);
