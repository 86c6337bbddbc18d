// Bindings that an exception, or the lack of one, skips.
import { outermostLoop } from "../../../scopes/bindings.js";
import type { Binding } from "../../../scopes/scope.js";
import type { ExceptHandler, Name, Node, Statement, Try } from "../../../syntax/ast.js";
import { ancestorsOf, blockContains, descendants, enclosing, frameOf } from "../../../syntax/navigate.js";
import { finalName } from "../../../syntax/shapes.js";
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
      const isSkipped = mayRaiseUpTo(node, binding) && !mayBeForLaterCode(node, handler, branches);
      return isSkipped && !bindsInBranchFirst(node, branches) ? node : undefined;
    }
    if (isInHandler && !blockContains(node.handlers, use) && !settlesEveryWay(node, branches)) return node;
  }
  return undefined;
}

function settlesEveryWay(node: Try, branches: Branches): boolean {
  const succeeds =
    branches.settles(node.body) || branches.settles(node.orelse) || isMeantToRaise(node) || isRetried(node, branches);
  return succeeds && node.handlers.every(({ body }) => branches.settles(body));
}

/** A loop tries until it can return, and the use comes after the last failure. */
function isRetried(node: Try, { use }: Branches): boolean {
  const loop = outermostLoop(node, frameOf(node));
  return loop !== undefined && loop.last < use.index && descendants(node, "Return").length > 0;
}

/** The code that may raise is then likely to be in that branch too, after the binding. */
function bindsInBranchFirst({ body }: Try, branches: Branches): boolean {
  const first = body.find((statement) => branches.binds(statement))?.kind;
  return first === "If" || first === "For" || first === "While";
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

/** Reading attributes, slicing and building displays fail too seldom for a `try` to be about them. */
function isInert(value: Node): boolean {
  return value.root.nodes.slice(value.index, value.last + 1).every((node) => {
    if (node.kind === "Subscript") return node.slice.kind === "Slice";
    if (node.kind === "BinOp") return node.op !== "/" && node.op !== "//" && node.op !== "%";
    return node.kind !== "Call" && node.kind !== "Await" && node.kind !== "Yield" && node.kind !== "YieldFrom";
  });
}

/** Whether a test after the `try` looks at something that the `try` works on, such as a flag that it sets. */
export function mayTellOutcome(test: Node, attempt: Try, isData: (name: Name) => boolean): boolean {
  if (test.index < attempt.index) return false;
  const touched = new Set(descendants(attempt, "Name").map(({ id }) => id));
  return descendants(test, "Name").some((name) => touched.has(name.id) && isData(name));
}
