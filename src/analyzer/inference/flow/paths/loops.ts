// What can be said of the items of a `for` loop.
import type { Expression } from "../../../syntax/ast.js";
import { finalName, isNamed } from "../../../syntax/shapes.js";
import type { Inference } from "../../inference.js";
import { assignedExpression, originsOf } from "../origins.js";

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

const SEARCHES = /^(?:re\.find(?:all|iter)|glob\.i?glob|os\.(?:listdir|scandir)|fnmatch\.filter|builtins\.filter)$/;
const SEARCHING_METHODS = /^(?:findall|finditer|r?glob|iterdir|fetchall)$/;

/** Whether the code itself provides for no items: a search, a filter, or an empty default. */
export function mayWellBeEmpty(inference: Inference, source: Expression, isDirect = true): boolean {
  const isEmpty = (node: Expression | undefined) =>
    node !== undefined &&
    (("elts" in node && node.elts.length === 0) || (node.kind === "Dict" && node.entries.length === 0));
  if ("generators" in source) return source.generators.some(({ ifs }) => ifs.length > 0);
  if (source.kind === "BoolOp") return source.op === "or" && isEmpty(source.values.at(-1));
  if (source.kind === "Call") {
    const { func, args } = source;
    if (func.kind === "Attribute" && (SEARCHING_METHODS.test(func.attr) || (func.attr === "get" && isEmpty(args[1]))))
      return true;
    return originsOf(inference, func).some((origin) => typeof origin === "string" && SEARCHES.test(origin));
  }
  const bindings =
    source.kind === "Name" && isDirect ? inference.moduleOf(source).file.scopes.resolve(source)?.bindings : [];
  const only = bindings?.length === 1 ? bindings[0] : undefined;
  if (only?.kind === "parameter") return isEmpty(only.node.default);
  const value = only && assignedExpression(only);
  return value !== undefined && mayWellBeEmpty(inference, sourceOfItems(value), false);
}
