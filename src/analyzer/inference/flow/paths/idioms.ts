// The written shapes of tests and statements that say what their author counts on.
import type { Expression, Node, Statement } from "../../../syntax/ast.js";
import { descendants, frameOf, statementOf, textOf } from "../../../syntax/navigate.js";
import { isNamed } from "../../../syntax/shapes.js";
import { chainFrom, storedNamesIn } from "./assumptions.js";
import { subjectOf } from "./constraints.js";

/** The first `if` of the chain that a test belongs to, or whichever other statement holds it. */
export function branchingOf(test: Node): Statement | Extract<Node, { kind: "Module" }> {
  let statement = statementOf(test);
  while (statement.kind === "If" && statement.isElif) statement = statementOf(statement.parent);
  return statement;
}

export function isTypeTest(test: Node): boolean {
  return test.kind === "Call" && isNamed(test.func, "isinstance");
}

/** `track.index == 1` */
export function testsForFirst(test: Node): boolean {
  const comparison = test.kind === "Compare" ? test.comparisons[0] : undefined;
  return comparison?.op === "==" && ["0", "1"].includes(textOf(comparison.right));
}

export function hasElse(statement: Statement): boolean {
  return statement.kind !== "If" || chainFrom(statement).at(-1)?.orelse.length !== 0;
}

/** `kind` in `kind == A`, `kind in (A, B)`, `isinstance(kind, A)` and `kind.startswith("a")`. */
export function dispatchedValueOf(test: Node): Expression | undefined {
  if (test.kind === "Compare") return test.left.kind === "Constant" ? undefined : test.left;
  if (test.kind === "Attribute") return test.value;
  if (test.kind !== "Call") return undefined;
  return test.func.kind === "Attribute" && test.args.every(({ kind }) => kind === "Constant")
    ? test.func.value
    : test.args[0];
}

/** What a subtree assigns, or changes by a call such as `errors.append(error)` or by `seen[key] = value`. */
export function changedNamesIn(node: Node): string[] {
  const called = descendants(node, "Expr").flatMap(({ value }) =>
    value.kind === "Call" && value.func.kind === "Attribute" ? [value.func.value] : [],
  );
  const indexed = descendants(node, "Subscript").flatMap(({ ctx, value }) => (ctx === "load" ? [] : [value]));
  return [...storedNamesIn(node), ...[...called, ...indexed].map(subjectOf)];
}

/** The loop's variables whose values the code spells out. */
export function countersOf(target: Expression, iterable: Expression): string[] {
  if (iterable.kind === "Call" && isNamed(iterable.func, "enumerate")) return storedNamesIn(target).slice(0, 1);
  const isSpelt = "elts" in iterable || (iterable.kind === "Call" && isNamed(iterable.func, "range"));
  return isSpelt ? storedNamesIn(target) : [];
}

/** A body that ends with a bare `1 / 0` provokes the exception, and so does one in what test runners take for a test. */
export function isMeantToRaise(body: readonly Statement[]): boolean {
  const last = body.at(-1);
  const frame = last && frameOf(last);
  if (frame?.kind === "FunctionDef" && frame.name.startsWith("test")) return true;
  return last?.kind === "Expr" && last.value.kind !== "Call" && last.value.kind !== "Await";
}

export function isCallee(name: Node): boolean {
  let whole = name;
  while (whole.parent.kind === "Attribute") whole = whole.parent;
  return whole.parent.kind === "Call" && whole.parent.func === whole;
}

/** What a call makes of several values says little about any one of them. */
export function isCondition(node: Expression): boolean {
  return node.kind !== "Lambda" && (node.kind !== "Call" || node.args.length + node.keywords.length <= 2);
}

export function isExpression(node: Node): node is Expression {
  return !node.kind.startsWith("Match") && statementOf(node) !== node && node.kind !== "ExceptHandler";
}
