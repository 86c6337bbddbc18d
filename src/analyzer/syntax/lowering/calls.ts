// Lowers what follows an expression in brackets: arguments and subscripts.
import type { Call, Expression, Keyword, Subscript } from "../ast.js";
import type { Cst } from "../grammar/subtrees.js";
import { Refusal } from "../refusal.js";
import { bareTuple, lowerBareItems, lowerNamed, lowerStarred } from "./elements.js";
import { lowerExpression } from "./expressions.js";
import type { Line } from "./line.js";
import { make, makeCall, trimmed } from "./nodes.js";

export function lowerCall(line: Line, cst: Cst, func: Expression): Call {
  const list = line.child(cst, 1);
  if (list.type === "generator_expression") {
    return makeCall(line.start(cst), line.end(cst), func, [lowerExpression(line, list)], []);
  }
  const { args, keywords } = lowerArguments(line, list);
  return makeCall(line.start(cst), line.end(cst), func, args, keywords);
}

export function lowerArguments(line: Line, list: Cst): Pick<Call, "args" | "keywords"> {
  const args: Expression[] = [];
  const keywords: Keyword[] = [];
  let hasDoubleStar = false;
  if (list.children.length === 0 && list.last > list.first + 1)
    throw line.refuse(list, "A comma must follow an argument");

  for (const argument of list.children) {
    if (argument.type === "keyword_argument" || argument.type === "dictionary_splat") {
      const name = argument.type === "keyword_argument" ? line.identifier(line.child(argument, 0)) : undefined;
      const value = lowerExpression(line, line.child(argument, argument.children.length - 1));
      keywords.push(make("Keyword", line.start(argument), line.end(argument), { name, value }));
      hasDoubleStar ||= name === undefined;
      continue;
    }
    const starred = lowerStarred(line, argument);
    if (starred && hasDoubleStar) throw new Refusal("`*` unpacking must come before `**` unpacking", starred.start);
    if (!starred && keywords.length > 0) {
      // CPython reads on to the closing parenthesis before it objects.
      throw new Refusal("A positional argument cannot follow a keyword argument", line.end(list) - 1);
    }
    args.push(starred ?? lowerNamed(line, argument));
  }
  return { args: trimmed(args), keywords: trimmed(keywords) };
}

export function lowerSubscript(line: Line, cst: Cst, value: Expression): Subscript {
  let slice = lowerBareItems(line, cst.children.slice(1), lowerIndex);
  if (slice.kind === "Starred") slice = bareTuple(slice.start, slice.end, [slice]);
  return make("Subscript", line.start(cst), line.end(cst), { value, slice, ctx: "load" });
}

function lowerIndex(line: Line, cst: Cst): Expression {
  if (cst.type !== "slice") return lowerStarred(line, cst) ?? lowerNamed(line, cst);
  const bounds: (Expression | undefined)[] = [undefined, undefined, undefined];
  let colons = 0;
  let next = cst.first;
  for (const bound of cst.children) {
    colons += bound.first - next;
    next = bound.last + 1;
    bounds[colons] = lowerExpression(line, bound);
  }
  const [lower, upper, step] = bounds;
  return make("Slice", line.start(cst), line.end(cst), { lower, upper, step });
}
