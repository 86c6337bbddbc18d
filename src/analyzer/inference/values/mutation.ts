import type { Variable } from "../../scopes/scope.js";
import type { Name } from "../../syntax/ast.js";

const READING_METHODS = new Set([
  "keys",
  "values",
  "items",
  "get",
  "copy",
  "index",
  "count",
  "union",
  "intersection",
  "difference",
  "issubset",
  "issuperset",
]);

/** Calls that surely leave their arguments alone. */
const READING_CALLS = new Set([
  "len",
  "print",
  "str",
  "repr",
  "bool",
  "list",
  "tuple",
  "set",
  "frozenset",
  "dict",
  "sorted",
  "reversed",
  "enumerate",
  "zip",
  "min",
  "max",
  "sum",
  "any",
  "all",
  "iter",
  "isinstance",
  "type",
]);

/** Retyping is done on a fresh local, and scanning a busy variable at each of its uses would be quadratic. */
const MAX_SCANNED = 64;

const answers = new WeakMap<Variable, boolean>();

/** Whether a list, set or dict held by the variable may be changed through it, or handed to code that could. */
export function mayBeMutated(variable: Variable): boolean {
  let answer = answers.get(variable);
  if (answer === undefined) {
    answer = variable.references.some(mayMutate);
    answers.set(variable, answer);
  }
  return answer;
}

function mayMutate(reference: Name): boolean {
  const { parent } = reference;
  switch (parent.kind) {
    case "Attribute":
      return !READING_METHODS.has(parent.attr);
    case "Subscript": {
      let outermost = parent;
      while (outermost.parent.kind === "Subscript" && outermost.parent.value === outermost)
        outermost = outermost.parent;
      return parent.value === reference && outermost.ctx !== "load";
    }
    case "Call":
      return parent.func !== reference && !(parent.func.kind === "Name" && READING_CALLS.has(parent.func.id));
    case "Keyword":
      return parent.name !== undefined;
    default:
      return false;
  }
}

/** Whether code assigns the `__class__` of what the variable holds. */
export function isRetyped({ references }: Variable): boolean {
  return (
    references.length < MAX_SCANNED &&
    references.some(
      ({ parent }) => parent.kind === "Attribute" && parent.attr === "__class__" && parent.ctx === "store",
    )
  );
}
