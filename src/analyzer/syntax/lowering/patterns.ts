// Lowers the patterns of `case` clauses.
import type { Expression, MatchClass, MatchMapping, Name, Pattern } from "../ast.js";
import type { Cst } from "../grammar/subtrees.js";
import { lowerAtom } from "./expressions.js";
import type { Line } from "./line.js";
import { make } from "./nodes.js";

/** Patterns with commas between them, or after them, make a sequence. */
export function lowerCasePatterns(line: Line, first: Cst, all: readonly Cst[]): Pattern {
  const last = all.at(-1) ?? first;
  const hasTrailingComma = line.wordAfter(last) === ",";
  if (first === last && !hasTrailingComma) return lowerPattern(line, first);
  const end = line.tokens.end(line.last(last) + (hasTrailingComma ? 1 : 0));
  return make("MatchSequence", line.start(first), end, { patterns: lowerItems(line, all) });
}

function unwrap(line: Line, cst: Cst): Cst {
  return cst.type === "case_pattern" ? line.child(cst, 0) : cst;
}

function lowerItems(line: Line, items: readonly Cst[]): Pattern[] {
  return items.map((item) => {
    const cst = unwrap(line, item);
    if (cst.type !== "splat_pattern" || line.word(cst) !== "*") return lowerPattern(line, cst);
    return make("MatchStar", line.start(cst), line.end(cst), { name: capture(line, line.child(cst, 0)) });
  });
}

/** Undefined for the wildcard. */
function capture(line: Line, cst: Cst): Name | undefined {
  const name = line.storedName(cst);
  return name.id === "_" ? undefined : name;
}

function namedCapture(line: Line, cst: Cst): Name {
  const name = capture(line, cst);
  if (!name) throw line.refuse(cst, "`_` binds nothing, so it cannot be a target");
  return name;
}

function lowerPattern(line: Line, wrapped: Cst): Pattern {
  const cst = unwrap(line, wrapped);
  const start = line.start(cst);
  const end = line.end(cst);
  switch (cst.type) {
    case "identifier":
    case "integer":
    case "complex_pattern": {
      if (cst.type === "identifier" && line.first(cst) === line.last(cst)) {
        return make("MatchAs", start, end, { pattern: undefined, name: capture(line, cst) });
      }
      const value = lowerPatternValue(line, cst);
      const word = line.word(cst);
      if (word === "None" || word === "True" || word === "False") {
        return make("MatchSingleton", start, end, { value: word });
      }
      return make("MatchValue", value.start, end, { value });
    }
    case "as_pattern":
      return lowerAs(line, line.child(cst, 0), line.child(cst, 1));
    case "union_pattern":
      return make("MatchOr", start, end, { patterns: alternativesOf(cst).map((item) => lowerPattern(line, item)) });
    case "tuple_pattern":
    case "list_pattern": {
      const [first] = cst.children;
      if (cst.type === "tuple_pattern" && first && line.wordAfter(first) === ")") return lowerPattern(line, first);
      return make("MatchSequence", start, end, { patterns: lowerItems(line, cst.children) });
    }
    case "dict_pattern":
      return lowerMapping(line, cst);
    case "class_pattern":
      return lowerClass(line, cst);
    default:
      throw line.unexpected(cst);
  }
}

function alternativesOf(union: Cst): Cst[] {
  const alternatives: Cst[] = [];
  const pending = [union];
  for (let cst = pending.pop(); cst; cst = pending.pop()) {
    if (cst.type !== "union_pattern") alternatives.push(cst);
    else for (const child of cst.children.toReversed()) pending.push(child);
  }
  return alternatives;
}

function lowerAs(line: Line, left: Cst, target: Cst): Pattern {
  if (unwrap(line, left).type === "as_pattern") throw line.unexpectedAfter(left);
  const pattern = lowerPattern(line, left);
  const start = Math.min(line.start(left), pattern.start);
  return make("MatchAs", start, line.end(target), { pattern, name: namedCapture(line, target) });
}

/** A literal or a dotted name. The sign of a number lies just outside its node. */
function lowerPatternValue(line: Line, cst: Cst): Expression {
  if (cst.type === "complex_pattern") {
    const real = line.child(cst, 0);
    const left = lowerPatternValue(line, real);
    const right = lowerAtom(line, line.child(cst, 1));
    const magnitude = left.kind === "UnaryOp" ? left.operand : left;
    const isReal = magnitude.kind === "Constant" && (magnitude.type === "int" || magnitude.type === "float");
    if (!isReal || right.kind !== "Constant" || right.type !== "complex") {
      throw line.refuse(cst, "The only sum that a pattern allows is a real number and an imaginary one");
    }
    return make("BinOp", left.start, right.end, { left, op: line.wordAfter(real) === "+" ? "+" : "-", right });
  }
  const sign = line.wordBefore(cst);
  const word = line.word(cst);
  const isAtom = cst.type === "integer" || (cst.type === "identifier" && line.first(cst) < line.last(cst));
  const op = sign === "+" || sign === "-" ? sign : undefined;
  if (!isAtom || word === "..." || (op && word !== "<number>")) throw line.unexpected(cst);
  const operand = lowerAtom(line, cst);
  if (!op) return operand;
  return make("UnaryOp", line.tokens.start(line.first(cst) - 1), operand.end, { op, operand });
}

function lowerMapping(line: Line, cst: Cst): MatchMapping {
  const entries: MatchMapping["entries"][number][] = [];
  let rest: Name | undefined;
  for (let index = 0; index < cst.children.length; index++) {
    const item = line.child(cst, index);
    if (rest) throw line.unexpected(item);
    if (line.word(item) === "**") rest = namedCapture(line, line.child(item, 0));
    else entries.push({ key: lowerPatternValue(line, item), pattern: lowerPattern(line, line.child(cst, ++index)) });
  }
  return make("MatchMapping", line.start(cst), line.end(cst), { entries, rest });
}

function lowerClass(line: Line, cst: Cst): MatchClass {
  const cls = lowerAtom(line, line.child(cst, 0));
  const patterns: Pattern[] = [];
  const keywords: MatchClass["keywords"][number][] = [];
  for (const argument of cst.children.slice(1)) {
    // The grammar reads `name=pattern as target` with the name inside the `as`.
    const outer = unwrap(line, argument);
    const inner = outer.type === "as_pattern" ? unwrap(line, line.child(outer, 0)) : outer;
    if (inner.type === "keyword_pattern") {
      const name = line.identifier(line.child(inner, 0));
      const value = line.child(inner, 1);
      const pattern = outer === inner ? lowerPattern(line, value) : lowerAs(line, value, line.child(outer, 1));
      keywords.push({ name, pattern });
    } else if (keywords.length > 0) throw line.refuse(argument, "A positional pattern cannot follow a keyword pattern");
    else patterns.push(lowerPattern(line, argument));
  }
  return make("MatchClass", line.start(cst), line.end(cst), { cls, patterns, keywords });
}
