// What can be said of the items of a `for` loop.
import type { Expression } from "../../../syntax/ast.js";
import { finalName, isNamed } from "../../../syntax/shapes.js";

const KEEPS_LENGTH = ["enumerate", "reversed", "sorted", "list", "tuple", "set", "iter", "zip"];
const VIEWS = ["items", "keys", "values"];

/** What the loop is empty with: `rows` for `enumerate(rows)`, `rows.items()` and `range(len(rows))`. */
export function sourceOfItems(iterable: Expression): Expression {
  if (iterable.kind !== "Call") return iterable;
  const { func, args } = iterable;
  const [first] = args;
  if (!first) return func.kind === "Attribute" && VIEWS.includes(func.attr) ? func.value : iterable;
  if (func.kind === "Name" && KEEPS_LENGTH.includes(func.id) && first.kind !== "Starred") return sourceOfItems(first);
  const isCounted = isNamed(func, "range") && args.length === 1 && first.kind === "Call" && isNamed(first.func, "len");
  return (isCounted && first.args[0]) || iterable;
}

export function isEndless(iterable: Expression): boolean {
  return iterable.kind === "Call" && /^(?:count|cycle|repeat)$/.test(finalName(iterable.func) ?? "");
}

/** A `range` is taken to be meant as not empty. */
export function surelyHasItems(source: Expression): boolean {
  if ("elts" in source) return source.elts.some(({ kind }) => kind !== "Starred");
  if (source.kind === "Dict") return source.entries.length > 0;
  if (source.kind === "Constant") return Boolean(source.value);
  return source.kind === "Call" && (isNamed(source.func, "range") || finalName(source.func) === "split");
}
