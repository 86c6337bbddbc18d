// The places where an expression may carry a `*` or `name :=`, or be a bare tuple or a `yield`.
import type { Expression, Tuple } from "../ast.js";
import type { Cst } from "../grammar/subtrees.js";
import { lowerExpression } from "./expressions.js";
import type { Line } from "./line.js";
import { make, makeName } from "./nodes.js";

/** These bind more loosely than `*` does in a display. */
const LOOSE = new Set(["comparison_operator", "not_operator", "boolean_operator", "conditional_expression", "lambda"]);

export function lowerNamed(line: Line, cst: Cst): Expression {
  if (!line.claim(cst, ":=")) return lowerExpression(line, cst);
  const { tokens } = line;
  const name = line.first(cst) - 2;
  const target = makeName(tokens.start(name), tokens.end(name), line.identifierAt(name), "store");
  return make("NamedExpr", target.start, line.end(cst), { target, value: lowerExpression(line, cst) });
}

/** In a call or a subscript, a star takes any expression. Undefined when there is no star. */
export function lowerStarred(line: Line, cst: Cst): Expression | undefined {
  if (!line.claim(cst, "*")) return undefined;
  const start = line.tokens.start(line.first(cst) - 1);
  return make("Starred", start, line.end(cst), { value: lowerExpression(line, cst), ctx: "load" });
}

function lowerTightStarred(line: Line, cst: Cst): Expression | undefined {
  const starred = lowerStarred(line, cst);
  if (starred) requireTight(line, cst);
  return starred;
}

export function requireTight(line: Line, cst: Cst): void {
  if (LOOSE.has(cst.type)) throw line.refuse(cst, "This expression needs parentheses to be unpacked");
}

/** An item of a bracketed display. */
export function lowerElement(line: Line, cst: Cst): Expression {
  return lowerTightStarred(line, cst) ?? lowerNamed(line, cst);
}

/** An item of a statement. */
export function lowerMaybeStarred(line: Line, cst: Cst): Expression {
  return lowerTightStarred(line, cst) ?? lowerExpression(line, cst);
}

/** Items with commas between them make a tuple, and so does one item with a comma after it. */
export function lowerBareItems(
  line: Line,
  items: readonly Cst[],
  lowerItem: (line: Line, cst: Cst) => Expression,
): Expression {
  const [first] = items;
  const last = items.at(-1);
  if (!first || !last) throw new Error("The grammar gave an empty list of items");
  const hasTrailingComma = line.wordAfter(last) === ",";
  if (items.length === 1 && !hasTrailingComma) return lowerItem(line, first);
  const elts = items.map((item) => lowerItem(line, item));
  return bareTuple(line.outerStart(first), line.tokens.end(line.last(last) + (hasTrailingComma ? 1 : 0)), elts);
}

export function bareTuple(start: number, end: number, elts: Expression[]): Tuple {
  return make("Tuple", start, end, { elts, ctx: "load", isParenthesized: false });
}

/** What follows `return`, `yield` or a loop's `in`, and any target. */
export function lowerList(line: Line, cst: Cst): Expression {
  if (cst.type !== "expression_list" && cst.type !== "pattern_list") return lowerMaybeStarred(line, cst);
  return lowerBareItems(line, cst.children, lowerMaybeStarred);
}

/** The right side of an assignment. */
export function lowerValue(line: Line, cst: Cst): Expression {
  return cst.type === "yield" ? lowerYield(line, cst) : lowerList(line, cst);
}

export function lowerYield(line: Line, cst: Cst): Expression {
  const [operand] = cst.children;
  if (operand && line.wordBefore(operand) === "from") {
    return make("YieldFrom", line.start(cst), line.end(cst), { value: lowerExpression(line, operand) });
  }
  return make("Yield", line.start(cst), line.end(cst), { value: operand && lowerList(line, operand) });
}
