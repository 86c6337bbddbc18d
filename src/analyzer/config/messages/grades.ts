// How sure each of Pylint's messages is, unless its rule says otherwise of one finding.
import type { Grade } from "../../finding.js";
import { categoryOf, isOwnMessage, messageNamed } from "./catalogue.js";

/** From the surest down. */
export const GRADES: readonly Grade[] = ["certain", "likely", "advice", "style"];

/** Python cannot read or compile the file. */
const UNREADABLE = `
  fatal astroid-error parse-error config-parse-error syntax-error invalid-unicode-codec invalid-character-nul
  await-outside-async bare-name-capture-pattern duplicate-argument-name invalid-star-assignment-target misplaced-future
  nonlocal-and-global nonlocal-without-binding not-in-loop return-arg-in-generator return-outside-function
  star-needs-assignment-target too-many-star-expressions used-prior-global-declaration yield-inside-async-function
  yield-outside-function`;

/** The statement raises whenever it is reached. */
const RAISING = `
  import-error no-name-in-module relative-beyond-top-level undefined-variable used-before-assignment

  class-variable-slots-conflict duplicate-bases inconsistent-mro inherit-non-class init-is-generator
  invalid-class-object invalid-enum-extension invalid-metaclass invalid-slots invalid-slots-object

  abstract-class-instantiated bad-open-mode bad-reversed-sequence invalid-envvar-value missing-kwoa
  no-value-for-parameter not-a-mapping not-callable positional-only-arguments-expected redundant-keyword-arg
  repeated-keyword too-many-function-args unexpected-keyword-arg

  assigning-non-slot async-context-manager-with-regular-with invalid-sequence-index invalid-slice-index
  invalid-slice-step invalid-unary-operand-type misplaced-format-function no-member not-an-iterable
  not-async-context-manager not-context-manager potential-index-error super-without-brackets unhashable-member
  unpacking-non-sequence unsubscriptable-object unsupported-assignment-operation unsupported-binary-operation
  unsupported-delete-operation unsupported-membership-test

  bad-exception-cause catching-non-exception notimplemented-raised raising-bad-type raising-non-exception

  bad-format-character bad-format-string bad-string-format-type format-combined-specification format-needs-mapping
  invalid-format-index missing-format-argument-key missing-format-attribute missing-format-string-key
  mixed-format-string too-few-format-args truncated-format-string`;

/** It raises on some path, for some value or on some Python, or only when something else comes to use it. */
const SOMETIMES_FAILING = `
  access-member-before-definition bad-super-call bad-thread-instantiation dict-iter-missing-items
  isinstance-second-argument-not-valid-type misplaced-bare-raise modified-iterating-dict modified-iterating-set
  non-str-assignment-to-dunder-name possibly-used-before-assignment return-in-init too-many-format-args
  unbalanced-dict-unpacking unbalanced-tuple-unpacking undefined-loop-variable wrong-exception-operation

  invalid-all-format invalid-all-object undefined-all-variable

  invalid-bool-returned invalid-bytes-returned invalid-format-returned invalid-getnewargs-ex-returned
  invalid-getnewargs-returned invalid-hash-returned invalid-index-returned invalid-length-hint-returned
  invalid-length-returned invalid-repr-returned invalid-str-returned no-method-argument non-iterator-returned
  property-with-parameters unexpected-special-method-signature

  invalid-match-args-definition multiple-class-sub-patterns too-many-positional-sub-patterns

  using-assignment-expression-in-unsupported-version
  using-comprehension-unpacking-in-unsupported-version using-exception-groups-in-unsupported-version
  using-f-string-in-unsupported-version using-final-decorator-in-unsupported-version
  using-generic-type-syntax-in-unsupported-version using-positional-only-args-in-unsupported-version`;

/** It runs, and does not do what it says. `logging` catches its own format errors, and loses the line. */
const MISLEADING = `
  bad-except-order duplicate-except duplicate-key function-redefined redeclared-assigned-name shadowed-import
  unreachable

  expression-not-assigned nonexistent-operator pointless-exception-statement pointless-statement
  self-assigning-variable

  assert-on-string-literal assert-on-tuple bad-chained-comparison comparison-with-callable
  condition-evals-to-constant impossible-comparison literal-comparison missing-parentheses-for-call-in-test
  nan-comparison redundant-unittest-assert using-constant-test

  bad-format-string-key bad-str-strip-call format-string-without-interpolation implicit-str-concat
  logging-format-truncated logging-too-few-args logging-too-many-args logging-unsupported-format
  raising-format-tuple unused-format-string-argument

  arguments-out-of-order assignment-from-no-return bidirectional-unicode binary-op-exception dangerous-default-value
  forgotten-debug-statement invalid-field-call invalid-overridden-method looping-through-iterator lost-exception
  modified-iterating-list shallow-copy-environ singledispatch-method singledispatchmethod-function
  useless-with-lock`;

function graded(grade: Grade, ...lists: string[]): [string, Grade][] {
  return lists.flatMap((list) => list.trim().split(/\s+/)).map((symbol) => [symbol, grade]);
}

export const LISTED_GRADES: ReadonlyMap<string, Grade> = new Map([
  ...graded("certain", UNREADABLE, RAISING),
  ...graded("likely", SOMETIMES_FAILING, MISLEADING),
]);

const UNREADABLE_SYMBOLS = new Set(UNREADABLE.trim().split(/\s+/));

/** Whether the fault stops the whole file, and so matters even where its statement never runs. */
export function stopsTheFile(symbol: string): boolean {
  return UNREADABLE_SYMBOLS.has(symbol);
}

/** The grade of a finding whose rule gives it none of its own. No message is certain merely for being an error. */
export function usualGrade(symbol: string): Grade {
  const message = messageNamed(symbol);
  const grade = message?.grade ?? LISTED_GRADES.get(symbol);
  if (grade || !message) return grade ?? "style";
  if (isOwnMessage(message)) return "likely";
  return "FEW".includes(categoryOf(message.id)) ? "advice" : "style";
}

/** Whether the finding is a bug, as against a matter of care or taste. */
export function isBug({ grade }: { readonly grade: Grade }): boolean {
  return grade === "certain" || grade === "likely";
}
