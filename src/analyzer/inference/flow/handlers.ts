// What the code around a node does about an exception raised there. Exceptions are builtin ones, given by name.
import type { Call, ExceptHandler, Expression, Node } from "../../syntax/ast.js";
import { ancestorsOf, blockContains, frameOf } from "../../syntax/navigate.js";
import type { Inference } from "../inference.js";
import { assignedExpression, originsOf } from "./origins.js";

const PARENTS: Readonly<Record<string, string>> = {
  IndexError: "LookupError",
  KeyError: "LookupError",
  ModuleNotFoundError: "ImportError",
  UnboundLocalError: "NameError",
  ZeroDivisionError: "ArithmeticError",
};
/** Stands for a value that may hold any exception class, such as a parameter. */
const ANY = "*";
const CATCH_ALL = ["Exception", "BaseException"];
/** Tuples of exceptions name other such tuples this deep at most. It also ends `ERRORS = (ERRORS, KeyError)`. */
const MAX_NESTING = 3;

/** The builtin exceptions among those that an `except` clause or an argument names. */
function exceptionsIn(inference: Inference, type: Expression, depth = 0): string[] {
  if (type.kind === "Constant" || depth > MAX_NESTING) return [];
  if (type.kind === "Tuple") return type.elts.flatMap((element) => exceptionsIn(inference, element, depth + 1));
  const origins = originsOf(inference, type);
  if (origins.length === 0) return [ANY];
  return origins.flatMap((origin) => {
    if (typeof origin === "string") return origin.startsWith("builtins.") ? [origin.slice("builtins.".length)] : [];
    if (origin.kind === "class") return [];
    const value = assignedExpression(origin);
    return value ? exceptionsIn(inference, value, depth + 1) : [ANY];
  });
}

function withParent(exception: string): string[] {
  const parent = PARENTS[exception];
  return parent ? [exception, parent] : [exception];
}

function handles(inference: Inference, { type }: ExceptHandler, names: readonly string[]): boolean {
  return (type ? exceptionsIn(inference, type) : ["BaseException"]).some((name) => names.includes(name));
}

/** The builtin exceptions that the handler names. */
export function caughtBy(inference: Inference, { type }: ExceptHandler): readonly string[] | "everything" {
  const names = type ? exceptionsIn(inference, type) : CATCH_ALL;
  return names.some((name) => CATCH_ALL.includes(name)) ? "everything" : names;
}

/** `suppress(KeyError)`, `pytest.raises(KeyError)`, `self.assertRaises(KeyError, lambda: ...)` or a helper like them. */
function isGiven(inference: Inference, { args, keywords }: Call, names: readonly string[]): boolean {
  return [...args, ...keywords.map(({ value }) => value)].some((argument) =>
    exceptionsIn(inference, argument).some((name) => name !== ANY && names.includes(name)),
  );
}

/** `inHandlers` are looked for in `except` clauses, and `inCalls` among the arguments of context managers. */
function isSurrounded(inference: Inference, node: Node, inHandlers: string[], inCalls: string[]): boolean {
  let outer = node.parent;
  for (let inner = node; outer.kind !== "Module"; inner = outer, outer = outer.parent) {
    if (outer.kind === "FunctionDef" && frameOf(inner) === outer) return false;
    if (outer.kind === "Lambda" && outer.body === inner)
      return outer.parent.kind === "Call" && isGiven(inference, outer.parent, inCalls);
    if (outer.kind === "Try" && blockContains(outer.body, node)) {
      if (outer.handlers.some((handler) => handles(inference, handler, inHandlers))) return true;
    } else if (outer.kind === "With" && blockContains(outer.body, node)) {
      if (outer.items.some(({ context }) => context.kind === "Call" && isGiven(inference, context, inCalls)))
        return true;
    }
  }
  return false;
}

/** Whether the code around `node` catches, suppresses or asserts the exception by name, and so means it to happen. */
export function isErrorExpected(inference: Inference, node: Node, exception: string): boolean {
  const names = withParent(exception);
  return isSurrounded(inference, node, names, [...names, "Exception"]);
}

/** As `isErrorExpected`, but a handler for everything counts too, and so does one that we cannot read. */
export function mayBeCaught(inference: Inference, node: Node, exception: string): boolean {
  const names = [...withParent(exception), ...CATCH_ALL, ANY];
  return isSurrounded(inference, node, names, names);
}

export function mayCatch(inference: Inference, handler: ExceptHandler, exception: string): boolean {
  return handles(inference, handler, [...withParent(exception), ...CATCH_ALL, ANY]);
}

/** Whether `node` runs only after an import has failed. */
export function isImportFallback(inference: Inference, node: Node): boolean {
  return ancestorsOf(node).some(
    (handler) =>
      handler.kind === "ExceptHandler" &&
      handler.parent.kind === "Try" &&
      handler.parent.body.some(({ kind }) => kind === "Import" || kind === "ImportFrom") &&
      mayCatch(inference, handler, "ModuleNotFoundError"),
  );
}
