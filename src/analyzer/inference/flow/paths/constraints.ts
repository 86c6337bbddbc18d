// What the outcome of a test says about values, in a form in which a contradiction is easy to see.
import type { Call, Compare, Expression, Pattern } from "../../../syntax/ast.js";
import { textOf } from "../../../syntax/navigate.js";
import { dottedName, isNamed } from "../../../syntax/shapes.js";

/** The subject is, or is not, one of the values. Both are source text, and values that differ are taken to be unequal. */
export interface Constraint {
  /** `kind`, or something derived from it: `bool(kind)`, `type(kind)`, `kind <=> limit`. */
  readonly subject: string;
  readonly values: readonly string[];
  readonly isAmong: boolean;
}

const FALSY = ["None", "False", "0", '""'];
const ORDERS: Readonly<Record<string, string>> = { "<": "<", "<=": "<=", "==": "=", "!=": "<>", ">=": "=>", ">": ">" };
const MIRRORED: Readonly<Record<string, string>> = { "<": ">", "=": "=", ">": "<" };
/** Whether the comparison says that what `len` measures has items. */
const LENGTH_TESTS: Readonly<Record<string, boolean>> = {
  "> 0": true,
  "!= 0": true,
  ">= 1": true,
  "== 0": false,
  "< 1": false,
  "<= 0": false,
};

/** For a test without `not`, `and` and `or` at its top. */
export function constraintsOf(test: Expression, holds: boolean): Constraint[] {
  const measured = onlyArgumentOf(test, "len") ?? onlyArgumentOf(test, "bool");
  if (measured) return truthOf(measured, holds);
  const specific =
    (test.kind === "Compare" && ofComparison(test, holds)) || (test.kind === "Call" && ofIsinstance(test, holds));
  return specific || truthOf(test, holds);
}

export function truthOf(node: Expression, holds: boolean): Constraint[] {
  const subject = subjectOf(node);
  const truth = { subject: `bool(${subject})`, values: [String(holds)], isAmong: true };
  return holds ? [truth, { subject, values: FALSY, isAmong: false }] : [truth];
}

/** What `target = value` says, for a literal or a display. */
export function ofAssignment(target: Expression, value: Expression): Constraint[] {
  if (value.kind === "Constant") return membership(target, [value], true);
  const items = value.kind === "Dict" ? value.entries : listedItems(value);
  if (items) return items.length === 0 ? truthOf(target, false) : [];
  const isEmpty = value.kind === "Call" && value.args.length + value.keywords.length === 0;
  return isEmpty && ["list", "dict", "set"].some((name) => isNamed(value.func, name)) ? truthOf(target, false) : [];
}

/** Empty for a pattern that looks inside the subject. */
export function ofPattern(subject: Expression, pattern: Pattern, holds: boolean): Constraint[] {
  const choices = pattern.kind === "MatchOr" ? pattern.patterns : [pattern];
  const values = choices.flatMap((choice) => {
    if (choice.kind === "MatchSingleton") return choice.value;
    return choice.kind === "MatchValue" ? keyOf(choice.value) : [];
  });
  return values.length === choices.length ? [{ subject: subjectOf(subject), values, isAmong: holds }] : [];
}

/** Whether some value meets the new constraints along with the known ones. */
export function isConsistent(known: readonly Constraint[], added: readonly Constraint[]): boolean {
  return added.every((constraint) => {
    const all = [constraint, ...known.filter(({ subject }) => subject === constraint.subject)];
    const candidates = all.find(({ isAmong }) => isAmong)?.values;
    return candidates?.some((value) => all.every(({ values, isAmong }) => values.includes(value) === isAmong)) ?? true;
  });
}

export function keyOf(node: Expression): string {
  return node.kind === "Constant" && node.type === "str" ? JSON.stringify(node.value) : textOf(node);
}

export function subjectOf(node: Expression): string {
  return node.kind === "NamedExpr" ? node.target.id : (dottedName(node) ?? textOf(node));
}

function ofComparison({ left, comparisons }: Compare, holds: boolean): Constraint[] | undefined {
  const [first] = comparisons;
  if (!first || comparisons.length > 1) return undefined;
  const { op, right } = first;
  const measured = onlyArgumentOf(left, "len");
  const hasItems = measured && LENGTH_TESTS[`${op} ${textOf(right)}`];
  if (measured && hasItems !== undefined) return truthOf(measured, hasItems === holds);
  if (op === "in" || op === "not in") {
    const isIn = (op === "in") === holds;
    const items = listedItems(right);
    if (items) return membership(left, items, isIn);
    return [{ subject: `${subjectOf(left)} in ${subjectOf(right)}`, values: [String(isIn)], isAmong: true }];
  }
  const [subject, value] = left.kind === "Constant" ? [right, left] : [left, right];
  if (op === "is" || op === "is not") return membership(subject, [value], (op === "is") === holds);
  const equality = op === "==" || op === "!=" ? membership(subject, [value], (op === "==") === holds) : [];
  return [...equality, ordering(subjectOf(left), ORDERS[op] ?? "", subjectOf(right), holds)];
}

function ordering(left: string, outcomes: string, right: string, holds: boolean): Constraint {
  const values = ["<", "=", ">"].filter((outcome) => outcomes.includes(outcome) === holds);
  return left <= right
    ? { subject: `${left} <=> ${right}`, values, isAmong: true }
    : { subject: `${right} <=> ${left}`, values: values.map((outcome) => MIRRORED[outcome] ?? ""), isAmong: true };
}

function membership(node: Expression, items: readonly Expression[], isAmong: boolean): Constraint[] {
  const values = items.map(keyOf);
  const constraint = { subject: subjectOf(node), values, isAmong };
  if (!isAmong || !items.every(({ kind }) => kind === "Constant")) return [constraint];
  const truths = new Set(values.map((value) => !FALSY.includes(value)));
  return truths.size === 1 ? [constraint, ...truthOf(node, truths.has(true))] : [constraint];
}

function ofIsinstance({ func, args: [node, classes] }: Call, holds: boolean): Constraint[] | undefined {
  if (!isNamed(func, "isinstance") || !node || !classes) return undefined;
  const subject = subjectOf(node);
  const values = (listedItems(classes) ?? [classes]).flatMap((cls) => textOf(cls).split(/\s*\|\s*/));
  const type = { subject: `type(${subject})`, values, isAmong: holds };
  return holds ? [type, { subject, values: ["None"], isAmong: false }] : [type];
}

function listedItems(node: Expression): readonly Expression[] | undefined {
  if (node.kind !== "Tuple" && node.kind !== "List" && node.kind !== "Set") return undefined;
  return node.elts.some(({ kind }) => kind === "Starred") ? undefined : node.elts;
}

function onlyArgumentOf(node: Expression, builtin: string): Expression | undefined {
  return node.kind === "Call" && isNamed(node.func, builtin) && node.args.length === 1 ? node.args[0] : undefined;
}
