// Lowers operators and atoms. Chains that grow to the left or to the right are unwound in loops, since thousands of
// terms are ordinary input.
import type { BinaryOperator, CompareOperator, Expression, Literal, UnaryOp } from "../ast.js";
import type { Cst } from "../grammar/subtrees.js";
import { lowerCall, lowerSubscript } from "./calls.js";
import { lowerDisplay } from "./displays.js";
import type { Line } from "./line.js";
import { numberValue } from "./literals.js";
import { make, makeAttribute, makeConstant, makeName } from "./nodes.js";
import { lowerParameters } from "./parameters.js";
import { lowerStrings } from "./strings.js";

/** Far past what 200 brackets can hold in real code, and well within the stack of a worker thread. */
const MAX_DEPTH = 1000;

export function lowerExpression(line: Line, cst: Cst): Expression {
  if (cst.type === "identifier" || cst.type === "integer") return lowerAtom(line, cst);
  if (++line.depth > MAX_DEPTH) throw line.refuse(cst, `Expressions are nested more than ${MAX_DEPTH} deep`);
  const expression = lowerCompound(line, cst);
  line.depth--;
  return expression;
}

function lowerCompound(line: Line, cst: Cst): Expression {
  switch (cst.type) {
    case "call":
    case "attribute":
    case "subscript":
      return lowerTrailers(line, cst);
    case "binary_operator":
      return lowerBinary(line, cst);
    case "comparison_operator":
      return lowerComparison(line, cst);
    case "boolean_operator":
      return lowerBoolean(line, cst);
    case "not_operator":
    case "unary_operator":
      return lowerUnary(line, cst);
    case "conditional_expression":
      return lowerConditional(line, cst);
    case "lambda": {
      const parameters = cst.children.length > 1 ? lowerParameters(line, line.child(cst, 0)) : [];
      const body = lowerExpression(line, line.child(cst, cst.children.length - 1));
      return make("Lambda", line.start(cst), line.end(cst), { parameters, body });
    }
    default:
      return lowerDisplay(line, cst);
  }
}

/** An operand of `not`, `and`, `or` or `if`, where the grammar allows any expression. */
export function lowerOperand(line: Line, cst: Cst): Expression {
  if (cst.type === "lambda") throw line.refuse(cst, "A lambda needs parentheses here");
  if (cst.type === "conditional_expression") throw line.unexpectedAfter(line.child(cst, 0));
  return lowerExpression(line, cst);
}

export function lowerAtom(line: Line, cst: Cst): Expression {
  const { tokens } = line;
  const first = line.first(cst);
  const last = line.last(cst);
  const start = tokens.start(first);
  const word = tokens.word(first);
  if (word === "<name>") {
    const name = makeName(start, tokens.end(first), line.identifierAt(first), "load");
    return withAttributes(line, name, start, first + 2, last);
  }
  if (word === "<string>") return lowerStrings(line, first, last);

  let literal: Literal;
  if (word === "<number>") literal = numberValue(tokens.text(first));
  else if (word === "True" || word === "False") literal = { type: "bool", value: word === "True" };
  else if (word === "None" || word === "...") literal = { type: word === "None" ? word : "Ellipsis", value: undefined };
  else throw line.unexpected(cst);
  return makeConstant(start, tokens.end(first), literal);
}

/** The tokens `first..last` are names with dots between them. */
function withAttributes(line: Line, base: Expression, start: number, first: number, last: number): Expression {
  let value = base;
  for (let index = first; index <= last; index += 2) {
    value = makeAttribute(start, line.tokens.end(index), value, line.identifierAt(index));
  }
  return value;
}

function lowerTrailers(line: Line, cst: Cst): Expression {
  const chain: Cst[] = [];
  let base = cst;
  for (; base.type === "call" || base.type === "attribute" || base.type === "subscript"; base = line.child(base, 0)) {
    chain.push(base);
  }
  const start = line.start(cst);
  let value = lowerExpression(line, base);
  for (let link = chain.pop(); link; link = chain.pop()) {
    if (link.type === "call") value = lowerCall(line, link, value);
    else if (link.type === "subscript") value = lowerSubscript(line, link, value);
    else value = withAttributes(line, value, start, line.first(line.child(link, 1)), line.last(link));
  }
  return value;
}

function lowerBinary(line: Line, cst: Cst): Expression {
  const chain: Cst[] = [];
  let leftmost = cst;
  for (; leftmost.type === "binary_operator"; leftmost = line.child(leftmost, 0)) chain.push(leftmost);
  const start = line.start(cst);
  let left = lowerExpression(line, leftmost);
  for (let link = chain.pop(); link; link = chain.pop()) {
    const op = line.wordAfter(line.child(link, 0)) as BinaryOperator;
    left = make("BinOp", start, line.end(link), { left, op, right: lowerExpression(line, line.child(link, 1)) });
  }
  return left;
}

function lowerComparison(line: Line, cst: Cst): Expression {
  let previous = line.child(cst, 0);
  const left = lowerExpression(line, previous);
  const comparisons = cst.children.slice(1).map((operand) => {
    const word = line.wordAfter(previous);
    const isNegated = word === "is" && line.wordBefore(operand) === "not";
    const op = word === "not" ? "not in" : isNegated ? "is not" : (word as CompareOperator);
    previous = operand;
    return { op, right: lowerExpression(line, operand) };
  });
  return make("Compare", line.start(cst), line.end(cst), { left, comparisons });
}

function lowerBoolean(line: Line, cst: Cst): Expression {
  const op = line.wordAfter(line.child(cst, 0)) === "and" ? "and" : "or";
  const operands: Cst[] = [];
  let rest = cst;
  for (; rest.type === "boolean_operator" && line.wordAfter(line.child(rest, 0)) === op; rest = line.child(rest, 0)) {
    operands.push(line.child(rest, 1));
  }
  operands.push(rest);
  const values = operands.reverse().map((operand) => lowerOperand(line, operand));
  return make("BoolOp", line.start(cst), line.end(cst), { op, values });
}

function lowerUnary(line: Line, cst: Cst): Expression {
  const op = line.word(cst);
  const operand = line.child(cst, 0);
  const start = line.start(cst);
  if (op !== "await") {
    return make("UnaryOp", start, line.end(cst), { op: op as UnaryOp["op"], operand: lowerOperand(line, operand) });
  }
  if (operand.type === "unary_operator") throw line.unexpected(operand);
  if (operand.type !== "binary_operator") {
    return make("Await", start, line.end(cst), { value: lowerExpression(line, operand) });
  }
  // `await` was parsed as a sign, but unlike a sign it binds tighter than `**`.
  const base = line.child(operand, 0);
  const left = make("Await", start, line.end(base), { value: lowerExpression(line, base) });
  return make("BinOp", start, line.end(cst), { left, op: "**", right: lowerExpression(line, line.child(operand, 1)) });
}

function lowerConditional(line: Line, cst: Cst): Expression {
  const branches: { start: number; body: Expression; test: Expression }[] = [];
  let rest = cst;
  for (; rest.type === "conditional_expression"; rest = line.child(rest, 2)) {
    const body = lowerOperand(line, line.child(rest, 0));
    branches.push({ start: line.start(rest), body, test: lowerOperand(line, line.child(rest, 1)) });
  }
  return branches.reduceRight<Expression>(
    (orelse, { start, body, test }) => make("IfExp", start, line.end(cst), { body, test, orelse }),
    lowerExpression(line, rest),
  );
}
