// Names that Pylint knows and hunklint has no use for. They are recognised, so that users get the right advice.

/** By module under `pylint.extensions`: its checker, messages and options. */
const EXTENSIONS: Readonly<Record<string, string>> = {
  broad_try_clause: "broad_try_clause W0717 too-many-try-statements max-try-statements",
  code_style: `code_style R6101 consider-using-namedtuple-or-dataclass R6102 consider-using-tuple R6103
    consider-using-assignment-expr R6104 consider-using-augmented-assign R6105 prefer-typing-namedtuple R6106
    consider-math-not-float max-line-length-suggestions`,
  comparison_placement:
    "comparison-placement C2201 misplaced-comparison-constant C0122 old-misplaced-comparison-constant",
  confusing_elif: "confusing_elif R5601 confusing-consecutive-elif",
  for_any_all: "consider-using-any-or-all C0501",
  consider_refactoring_into_while_condition:
    "consider_refactoring_into_while R3501 consider-refactoring-into-while-condition",
  consider_ternary_expression: "consider_ternary_expression W0160 consider-ternary-expression",
  bad_builtin: "deprecated_builtins W0141 bad-builtin bad-functions",
  mccabe: "R1260 too-complex max-complexity",
  dict_init_mutate: "dict-init-mutate C3401",
  docstyle: "docstyle C0198 bad-docstring-quotes C0199 docstring-first-line-empty",
  dunder: "dunder W3201 bad-dunder-name good-dunder-names",
  check_elif: "else_if_used R5501 else-if-used",
  empty_comment: "empty-comment R2044",
  eq_without_hash: "eq-without-hash W1641",
  private_import: "import-private-name C2701",
  magic_value: "magic-value R2004 magic-value-comparison valid-magic-values",
  redefined_variable_type: "multiple_types R0204 redefined-variable-type",
  no_self_use: "no_self_use R6301 no-self-use R0201 old-no-self-use",
  overlapping_exceptions: "overlap-except W0714 overlapping-except",
  docparams: `parameter_documentation W9005 multiple-constructor-doc W9006 missing-raises-doc W9008 redundant-returns-doc
    W9010 redundant-yields-doc W9011 missing-return-doc W9012 missing-return-type-doc W9013 missing-yield-doc
    W9014 missing-yield-type-doc W9015 missing-param-doc W9016 missing-type-doc W9017 differing-param-doc W9018
    differing-type-doc W9019 useless-param-doc W9020 useless-type-doc W9021 missing-any-param-doc W9003
    old-missing-param-doc W9004 old-missing-type-doc W9007 old-missing-returns-doc W9009 old-missing-yields-doc
    accept-no-param-doc accept-no-raise-doc accept-no-return-doc accept-no-yields-doc default-docstring-type`,
  redefined_loop_name: "redefined-loop-name W2901",
  set_membership: "set_membership R6201 use-set-for-membership",
  typing: `typing E6004 broken-noreturn E6005 broken-collections-callable W6001 deprecated-typing-alias R6002
    consider-using-alias R6003 consider-alternative-union-syntax R6006 redundant-typehint-argument R6007
    unnecessary-default-type-args runtime-typing`,
  while_used: "while_used W0149 while-used",
};

const DROPPED_MESSAGES = `C0322 C0323 C0324 C0326 C0330 C1001 R0921 R0922 W0110 W0111 W0121 W0142 W0232 W0312 W0332 W0333 W0701 W0710
  W0712 W0713 W1001 E1001 E1002 E1601 E1602 E1603 E1604 E1605 E1609 abstract-class-little-used
  abstract-class-not-used apply-builtin assign-to-new-keyword backtick bad-continuation bad-python3-import
  bad-whitespace basestring-builtin buffer-builtin cmp-builtin cmp-method coerce-builtin coerce-method
  comprehension-escape delslice-method deprecated-itertools-function deprecated-lambda
  deprecated-operator-function deprecated-str-translate-call deprecated-string-function
  deprecated-sys-function deprecated-types-field deprecated-urllib-function dict-items-not-iterating
  dict-iter-method dict-keys-not-iterating dict-values-not-iterating dict-view-method div-method
  exception-escape exception-message-attribute execfile-builtin file-builtin filter-builtin-not-iterating
  getslice-method hex-method idiv-method implicit-map-evaluation import-star-module-level indexing-exception
  input-builtin intern-builtin invalid-str-codec long-builtin lowercase-l-suffix map-builtin-not-iterating
  metaclass-assignment mixed-indentation next-method-called next-method-defined no-absolute-import no-init
  no-space-after-comma no-space-after-operator no-space-before-operator nonstandard-exception nonzero-method
  oct-method old-backtick old-division old-indexing-exception old-old-raise-syntax old-raise-syntax
  old-raising-string old-style-class old-unpacking-in-except parameter-unpacking print-statement
  property-on-old-class raising-string range-builtin-not-iterating raw-input-builtin rdiv-method
  reduce-builtin reload-builtin round-builtin setslice-method slots-on-old-class standarderror-builtin
  star-args super-on-old-class sys-max-int unichr-builtin unicode-builtin unpacking-in-except
  using-cmp-argument xrange-builtin xreadlines-attribute zip-builtin-not-iterating`;

const DROPPED_OPTIONS = `argument-name-hint attr-name-hint cache-size class-attribute-name-hint class-name-hint comment
  const-name-hint files-output function-name-hint ignore-iface-methods include-ids inlinevar-name-hint
  method-name-hint module-name-hint no-space-check optimize-ast profile required-attributes suggestion-mode
  symbols variable-name-hint zope`;

function lists(words: string, name: string): boolean {
  return words.toLowerCase().replaceAll("_", "-").split(/\s+/).includes(name);
}

/** The extension that a message or option belongs to. Names are in their normal form, here and below. */
export function extensionWith(name: string): string | undefined {
  const module = Object.entries(EXTENSIONS).find(([, words]) => lists(words, name))?.[0];
  return module && `pylint.extensions.${module}`;
}

export function isDroppedMessage(name: string): boolean {
  // W1601 to W1662 were the checks for porting to Python 3; W1641 lives on in an extension.
  return /^w16(?!00|41)([0-5]\d|6[0-2])$/.test(name) || lists(DROPPED_MESSAGES, name);
}

export function isDroppedOption(name: string): boolean {
  return lists(DROPPED_OPTIONS, name);
}
