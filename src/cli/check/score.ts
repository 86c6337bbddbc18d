import { messagesNamed } from "../../analyzer/config/messages/catalogue.js";
import type { Options } from "../../analyzer/config/options.js";
import type { Finding } from "../../analyzer/finding.js";
import type { Expression } from "../../analyzer/syntax/ast.js";
import { textOf } from "../../analyzer/syntax/navigate.js";
import { parseFile } from "../../analyzer/syntax/parse.js";
import { countByCategory } from "../output/json.js";
import { UsageError } from "../usage-error.js";

type Operation = (...operands: number[]) => number;

const OPERATIONS = new Map<string, Operation>([
  ["+", (a, b) => a + b],
  ["-", (a, b) => a - b],
  ["*", (a, b) => a * b],
  ["/", (a, b) => a / b],
  ["//", (a, b) => Math.floor(a / b)],
  ["%", (a, b) => a - b * Math.floor(a / b)],
  ["**", (a, b) => a ** b],
  ["==", (a, b) => Number(a === b)],
  ["!=", (a, b) => Number(a !== b)],
  ["<", (a, b) => Number(a < b)],
  ["<=", (a, b) => Number(a <= b)],
  [">", (a, b) => Number(a > b)],
  [">=", (a, b) => Number(a >= b)],
  ["max", Math.max],
  ["min", Math.min],
  ["abs", Math.abs],
  ["int", Math.trunc],
  ["float", (a) => a],
  ["bool", (a) => Number(a !== 0)],
  ["round", (a, digits = 0) => Math.round(a * 10 ** digits) / 10 ** digits],
]);

/** Arithmetic only: the expression comes from a configuration file, and must not be able to run anything. */
function evaluate(node: Expression, variables: ReadonlyMap<string, number>): number {
  const value = (operand: Expression) => evaluate(operand, variables);
  const refuse = (): never => {
    throw new UsageError(`\`evaluation\` cannot use \`${textOf(node)}\`: only arithmetic on the message counts works`);
  };
  const apply = (name: string, ...operands: Expression[]) => (OPERATIONS.get(name) ?? refuse)(...operands.map(value));
  switch (node.kind) {
    case "Constant":
      return typeof node.value === "number" || typeof node.value === "boolean" ? Number(node.value) : refuse();
    case "Name":
      return variables.get(node.id) ?? refuse();
    case "BinOp":
      return apply(node.op, node.left, node.right);
    case "UnaryOp":
      return node.op === "not"
        ? Number(!value(node.operand))
        : (OPERATIONS.get(node.op) ?? refuse)(0, value(node.operand));
    case "BoolOp":
      return node.values.map(value).reduce((a, b) => (node.op === "and" ? a && b : a || b));
    case "Compare":
      return Number(
        node.comparisons.every(({ op, right }, index, all) => apply(op, all[index - 1]?.right ?? node.left, right)),
      );
    case "IfExp":
      return value(value(node.test) ? node.body : node.orelse);
    case "Call":
      return apply(textOf(node.func), ...node.args);
    default:
      return refuse();
  }
}

/** Undefined when there is nothing to rate. */
export function scoreOf(evaluation: string, findings: readonly Finding[], statements: number): number | undefined {
  if (statements === 0) return undefined;
  const statement = parseFile(Buffer.from(`(${evaluation}\n)`)).tree?.body[0];
  if (statement?.kind !== "Expr") throw new UsageError(`\`evaluation\` is not a Python expression: ${evaluation}`);
  const score = evaluate(
    statement.value,
    new Map(Object.entries({ ...countByCategory(findings), statement: statements })),
  );
  return Number.isFinite(score) ? score : undefined;
}

const EXIT_BITS: Readonly<Record<string, number>> = { F: 1, E: 2, W: 4, R: 8, C: 16 };

export function exitCodeOf(findings: readonly Finding[], score: number | undefined, options: Options): number {
  if (options["exit-zero"]) return 0;
  const bits = findings.reduce((sum, { id }) => sum | (EXIT_BITS[id.charAt(0)] ?? 0), 0);
  const failOn = new Set(options["fail-on"].flatMap((name) => messagesNamed(name)).map(({ symbol }) => symbol));
  if (findings.some(({ symbol }) => failOn.has(symbol))) return bits || 1;
  if (score === undefined) return bits;
  return score >= options["fail-under"] ? 0 : bits || 1;
}
