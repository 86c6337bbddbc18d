// Code that only a type checker reads, and what its author told that checker.
import { postponesAnnotations } from "../../flow/build-flow.js";
import type { Expression, Module, Node } from "../../syntax/ast.js";
import { blockContains, endLineOf, statementOf } from "../../syntax/navigate.js";
import { type Inference, interned } from "../inference.js";
import { isSkippedBefore } from "./environment.js";
import { assignedExpression, type Origin, originsOf } from "./origins.js";

/** `# type: ignore`, `# pyright: ignore[reportCallIssue]`, and the same for ty and Pyrefly. */
const IGNORE_COMMENT = /#\s*(?:type|pyright|ty|pyrefly):\s*ignore\b(?:\s*\[([\w\s,-]*))?/g;

/** Whether the test holds only for type checkers: `typing.TYPE_CHECKING` under any name, or `TYPE_CHECKING = False`. */
export function isTypeCheckingFlag(inference: Inference, test: Expression): boolean {
  if (test.kind === "BoolOp")
    return test.op === "and" && test.values.some((value) => isTypeCheckingFlag(inference, value));
  if (test.kind !== "Name") return originsOf(inference, test).some(isFlag);
  if (!originsOf(inference, test).some(isFlag)) return false;
  const { scopes, flow } = inference.moduleOf(test).file;
  if ((scopes.resolve(test)?.bindings.length ?? 0) <= 1) return true;
  // `TYPE_CHECKING = True` after the import makes it an ordinary name.
  return flow.reachingUnguarded(test).definitions.some(({ binding }) => binding.kind === "import" || isFlag(binding));
}

/** Type checkers take a false constant for the flag only under these two names. */
function isFlag(origin: Origin): boolean {
  if (typeof origin === "string") return origin.endsWith(".TYPE_CHECKING");
  const { name } = origin.variable;
  const value = assignedExpression(origin);
  return (name === "TYPE_CHECKING" || name === "MYPY") && value?.kind === "Constant" && !value.value;
}

/** In the body of `if TYPE_CHECKING:`, or the `else` of `if not TYPE_CHECKING:`. */
export function isUnderTypeChecking(inference: Inference, node: Node): boolean {
  for (let { parent } = node; parent.kind !== "Module"; parent = parent.parent) {
    if (parent.kind !== "If") continue;
    const { test, body, orelse } = parent;
    const [flag, block] = test.kind === "UnaryOp" && test.op === "not" ? [test.operand, orelse] : [test, body];
    if (blockContains(block, node) && isTypeCheckingFlag(inference, flag)) return true;
  }
  return false;
}

/** Whether Python evaluates the expression only on request, or never: some annotations, bounds and `type` values. */
export function isLazilyEvaluated(inference: Inference, node: Node): boolean {
  const { path, file } = inference.moduleOf(node);
  if (path.endsWith(".pyi")) return true;
  const statement = statementOf(node);
  if (statement.kind === "TypeAlias") return true;
  if ("typeParams" in statement && blockContains(statement.typeParams, node)) return true;
  if (!file.scopes.isInAnnotation(node)) return false;
  if (statement.kind === "AnnAssign" && file.scopes.scopeOf(statement).kind === "function") return true;
  return postponesAnnotations(node.root) || inference.version[1] >= 14 || isSkippedBefore(inference, node, 14);
}

/** Whether the code is there for type checkers alone, and Python never runs it. */
export function isOnlyForTypeCheckers(inference: Inference, node: Node): boolean {
  return isLazilyEvaluated(inference, node) || isUnderTypeChecking(inference, node);
}

/** By line, the codes that its comment ignores: none for a bare `# type: ignore`. */
const ignoreComments = interned((_, tree: Module) => {
  const codesByLine = new Map<number, string[]>();
  for (const { line, text } of tree.tokens.comments) {
    if (!text.includes("ignore")) continue;
    const codes = Array.from(text.matchAll(IGNORE_COMMENT), ([, listed]) => listed?.split(/[\s,]+/) ?? []);
    if (codes.length > 0) codesByLine.set(line, codes.flat());
  }
  return codesByLine;
});

/** Whether the node's first or last line has a comment that silences a type checker, whatever its codes. */
export function isTypeIgnored(inference: Inference, node: Node): boolean {
  const comments = ignoreComments(inference, node.root);
  return comments.has(node.line) || comments.has(endLineOf(node));
}

/** As `isTypeIgnored`, but the comment must name one of these codes, as `# type: ignore[call-arg]` does. */
export function isVouchedFor(inference: Inference, node: Node, codes: readonly string[]): boolean {
  const comments = ignoreComments(inference, node.root);
  return [node.line, endLineOf(node)].some((line) => comments.get(line)?.some((code) => codes.includes(code)));
}
