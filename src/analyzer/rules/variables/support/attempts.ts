// Bindings that an exception, or the lack of one, skips.
import type { Binding } from "../../../scopes/scope.js";
import type { ExceptHandler, Name, Node, Statement, Try } from "../../../syntax/ast.js";
import { ancestorsOf, blockContains, descendants, enclosing } from "../../../syntax/navigate.js";
import { dottedName, finalName } from "../../../syntax/shapes.js";
import type { Branches } from "./branches.js";

/** The `try` statement that lets control reach the use without the binding. */
export function skippingTry(binding: Binding, branches: Branches): Try | undefined {
  const { use } = branches;
  for (const node of ancestorsOf(binding.node)) {
    if (node.kind !== "Try") continue;
    const isInHandler = blockContains(node.handlers, binding.node);
    const handler = node.handlers.find(({ body }) => blockContains(body, use));
    if (blockContains(node.finalbody, use)) {
      if (blockContains(node.finalbody, binding.node)) continue;
      const isCovered = node.handlers.length > 0 && node.handlers.every(({ body }) => branches.settles(body));
      if (isCovered && node.body.some((statement) => branches.binds(statement))) return undefined;
      return isInHandler || mayRaiseUpTo(node, binding) ? node : undefined;
    }
    if (handler && blockContains(node.body, binding.node)) {
      return mayRaiseUpTo(node, binding) && !mayBeForLaterCode(node, handler, branches) ? node : undefined;
    }
    if (isInHandler && !blockContains(node.handlers, use) && !settlesEveryWay(node, branches)) return node;
  }
  return undefined;
}

function settlesEveryWay(node: Try, branches: Branches): boolean {
  const succeeds = branches.settles(node.body) || branches.settles(node.orelse) || isMeantToRaise(node);
  return succeeds && node.handlers.every(({ body }) => branches.settles(body));
}

/** A body that ends with a bare `1 / 0`, or with a call in a test, is there to provoke the exception. */
function isMeantToRaise(node: Try): boolean {
  const last = node.body.at(-1);
  if (last?.kind !== "Expr") return false;
  if (last.value.kind !== "Call" && last.value.kind !== "Await") return true;
  return enclosing(node, "FunctionDef")?.name.startsWith("test") ?? false;
}

function mayRaiseUpTo({ body }: Try, binding: Binding): boolean {
  return body.some((statement) => statement.index <= binding.node.index && mayRaise(statement));
}

/** A handler for one kind of exception may be meant for a statement after the bindings. */
function mayBeForLaterCode({ body }: Try, { type }: ExceptHandler, branches: Branches): boolean {
  if (!type || /^(?:Base)?Exception$/.test(finalName(type) ?? "")) return false;
  return body.slice(body.findLastIndex((statement) => branches.binds(statement)) + 1).some(mayRaise);
}

function mayRaise(statement: Statement): boolean {
  if (statement.kind === "Assign" || statement.kind === "AnnAssign")
    return !!statement.value && !isInert(statement.value);
  return statement.kind !== "Pass" && statement.kind !== "Global" && statement.kind !== "Nonlocal";
}

function isInert(value: Node): boolean {
  if (value.kind === "List" || value.kind === "Tuple") return value.elts.every(isInert);
  if (value.kind === "Dict") return value.entries.length === 0;
  return value.kind === "Constant" || dottedName(value) !== undefined;
}

/** Whether a test after the `try` looks at something that the `try` works on, such as a flag that it sets. */
export function mayTellOutcome(test: Node, attempt: Try, isData: (name: Name) => boolean): boolean {
  if (test.index < attempt.index) return false;
  const touched = new Set(descendants(attempt, "Name").map(({ id }) => id));
  return descendants(test, "Name").some((name) => touched.has(name.id) && isData(name));
}
