// The ways in which code says that an import may fail, or never runs.
import type { Scopes } from "../../scopes/scope.js";
import type { Expression, If, Node, Try, With } from "../../syntax/ast.js";
import { ancestorsOf, blockContains } from "../../syntax/navigate.js";
import { finalName } from "../../syntax/shapes.js";

const COVERS_IMPORT_ERROR = ["ImportError", "ModuleNotFoundError", "Exception", "BaseException"];

export function isTypingTest(test: Expression, scopes: Scopes): boolean {
  if (test.kind === "BoolOp") return test.op === "and" && test.values.some((value) => isTypingTest(value, scopes));
  if (finalName(test) === "TYPE_CHECKING") return true;
  const bindings = test.kind === "Name" ? scopes.resolve(test)?.bindings : undefined;
  return bindings?.some(({ node }) => node.kind === "Alias" && node.name === "TYPE_CHECKING") ?? false;
}

export function enclosingIfs(node: Node): If[] {
  return ancestorsOf(node).filter((ancestor) => ancestor.kind === "If");
}

export function isTypingOnly(node: Node, scopes: Scopes): boolean {
  return enclosingIfs(node).some(({ test, body, orelse }) => {
    if (test.kind === "UnaryOp" && test.op === "not") {
      return blockContains(orelse, node) && finalName(test.operand) === "TYPE_CHECKING";
    }
    const isNeverTrue = isTypingTest(test, scopes) || (test.kind === "Constant" && !test.value);
    return isNeverTrue && blockContains(body, node);
  });
}

/** Whether an `ImportError` raised at `node` is caught, suppressed or expected by a test. */
export function isFailureHandled(node: Node): boolean {
  for (const ancestor of ancestorsOf(node)) {
    if (ancestor.kind === "FunctionDef") return false;
    if (ancestor.kind === "Try" && blockContains(ancestor.body, node) && catchesImportError(ancestor)) return true;
    if (ancestor.kind === "With" && swallowsImportError(ancestor)) return true;
  }
  return false;
}

/** Whether `node` runs only after another import has failed. */
export function isFallback(node: Node): boolean {
  return ancestorsOf(node).some(
    (handler) =>
      handler.kind === "ExceptHandler" &&
      handler.parent.kind === "Try" &&
      mayMatchImportError(handler.type) &&
      handler.parent.body.some(({ kind }) => kind === "Import" || kind === "ImportFrom"),
  );
}

function catchesImportError({ handlers }: Try): boolean {
  return handlers.some(({ type }) => mayMatchImportError(type));
}

function swallowsImportError({ items }: With): boolean {
  return items.some(
    ({ context }) =>
      context.kind === "Call" &&
      /^(?:suppress|raises|assertRaises\w*)$/.test(finalName(context.func) ?? "") &&
      context.args.some(mayMatchImportError),
  );
}

/** A name that is not spelled like an exception class may hold any. */
function mayMatchImportError(type: Expression | undefined): boolean {
  if (type?.kind === "Tuple") return type.elts.some(mayMatchImportError);
  if (type?.kind === "Constant") return false;
  const name = type && finalName(type);
  return name === undefined || COVERS_IMPORT_ERROR.includes(name) || !/^[A-Z]+[a-z]/.test(name);
}
