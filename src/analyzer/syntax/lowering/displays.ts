// Lowers what stands between brackets: displays, comprehensions and parenthesized expressions.
import type { Comprehension, Dict, Expression } from "../ast.js";
import type { Cst } from "../grammar/subtrees.js";
import { Refusal } from "../refusal.js";
import {
  lowerBareItems,
  lowerElement,
  lowerList,
  lowerNamed,
  lowerStarred,
  lowerYield,
  requireTight,
} from "./elements.js";
import { lowerExpression, lowerOperand } from "./expressions.js";
import type { Line } from "./line.js";
import { make } from "./nodes.js";
import { asTarget } from "./targets.js";

export function lowerDisplay(line: Line, cst: Cst): Expression {
  const start = line.start(cst);
  const end = line.end(cst);
  switch (cst.type) {
    case "parenthesized_expression":
    case "tuple":
    case "tuple_pattern": {
      if (isGroup(line, cst)) return lowerGroup(line, line.child(cst, 0));
      return make("Tuple", start, end, { elts: lowerElements(line, cst), ctx: "load", isParenthesized: true });
    }
    case "list":
    case "list_pattern":
      return make("List", start, end, { elts: lowerElements(line, cst), ctx: "load" });
    case "set":
      return make("Set", start, end, { elts: lowerElements(line, cst) });
    case "dictionary":
      if (cst.children.length === 0 && cst.last > cst.first + 1) throw line.refuse(cst, "A comma must follow an item");
      for (const pair of cst.children) if (line.word(pair) === "**") requireTight(line, line.child(pair, 1));
      return make("Dict", start, end, { entries: cst.children.map((pair) => lowerPair(line, pair)) });
    case "dictionary_comprehension": {
      const { key, value } = lowerPair(line, line.child(cst, 0));
      return make("DictComp", start, end, { key, value, generators: lowerClauses(line, cst) });
    }
    case "list_comprehension":
      return lowerComprehension(line, cst, "ListComp");
    case "set_comprehension":
      return lowerComprehension(line, cst, "SetComp");
    case "generator_expression":
      return lowerComprehension(line, cst, "GeneratorExp");
    default:
      throw line.unexpected(cst);
  }
}

/** Parentheses that only group, and make no tuple. */
function isGroup(line: Line, cst: Cst): boolean {
  return cst.children.length === 1 && line.wordAfter(line.child(cst, 0)) !== ",";
}

function lowerGroup(line: Line, content: Cst): Expression {
  return content.type === "yield" ? lowerYield(line, content) : lowerNamed(line, content);
}

function lowerElements(line: Line, cst: Cst): Expression[] {
  return cst.children.map((element) => lowerElement(line, element));
}

/** A field of an f-string was parsed as if its braces were parentheses. */
export function lowerFieldExpression(line: Line): Expression {
  const group = line.statements[0]?.children[0];
  if (!group) throw new Error("The grammar gave no expression for a field");
  if (group.type === "generator_expression") return lowerExpression(line, group);
  if (isGroup(line, group) && line.child(group, 0).type === "yield") return lowerYield(line, line.child(group, 0));
  return lowerBareItems(line, group.children, lowerElement);
}

function lowerPair(line: Line, pair: Cst): Dict["entries"][number] {
  const key = line.word(pair) === "**" ? undefined : lowerExpression(line, line.child(pair, 0));
  return { key, value: lowerExpression(line, line.child(pair, 1)) };
}

function lowerComprehension(line: Line, cst: Cst, kind: "ListComp" | "SetComp" | "GeneratorExp"): Expression {
  const element = line.child(cst, 0);
  const elt = lowerStarred(line, element) ?? lowerNamed(line, element);
  return make(kind, line.start(cst), line.end(cst), { elt, generators: lowerClauses(line, cst) });
}

function lowerClauses(line: Line, cst: Cst): Comprehension[] {
  const generators: Comprehension[] = [];
  for (let index = 1; index < cst.children.length; ) {
    const clause = line.child(cst, index++);
    const target = asTarget(lowerList(line, line.child(clause, 0)), "store");
    const iterable = line.child(clause, 1);
    const iter = lowerOperand(line, iterable);
    if (line.wordAfter(iterable) === ",") throw commaAfterIterable(line, cst, iterable);

    const ifs: Expression[] = [];
    let end = line.end(clause);
    for (let test = cst.children[index]; test?.type === "if_clause"; test = cst.children[++index]) {
      const condition = line.child(test, 0);
      // Python 3.8 allows a bare lambda here.
      ifs.push(condition.type === "lambda" ? lowerExpression(line, condition) : lowerOperand(line, condition));
      end = line.end(test);
    }
    const isAsync = line.word(clause) === "async";
    generators.push(make("Comprehension", line.start(clause), end, { isAsync, target, iter, ifs }));
  }
  return generators;
}

function commaAfterIterable(line: Line, comprehension: Cst, iterable: Cst): Refusal {
  const before = line.wordBefore(comprehension);
  if (comprehension.type !== "generator_expression" || (before !== "<name>" && before !== ")" && before !== "]")) {
    return line.unexpectedAfter(iterable);
  }
  const start = line.start(line.child(comprehension, 0));
  return new Refusal("A generator needs its own parentheses when it is not the only argument", start);
}
