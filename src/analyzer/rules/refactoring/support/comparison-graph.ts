// The order that an `and` of comparisons puts on its operands.
import type { BoolOp, Compare, Expression } from "../../../syntax/ast.js";
import { isNone } from "../../../syntax/shapes.js";
import { hasPart, numberOf, shapeOf } from "./expressions.js";

/** A number stands for itself, and any other operand for its shape. */
type Operand = string | number;

interface Link {
  readonly greater: Operand;
  readonly lesser: Operand;
  readonly kind: "strict" | "weak" | "equal";
}

const GRAVEST_FIRST = ["impossible", "all-equal", "chainable"] as const;

export type Ordering = (typeof GRAVEST_FIRST)[number];

/** The searches below are quadratic, and nobody chains this many comparisons. */
const MAX_LINKS = 64;

const orderings = new WeakMap<BoolOp, Ordering | undefined>();

export function orderingOf(node: BoolOp): Ordering | undefined {
  if (node.op !== "and" || !node.values.some(isOrderComparison)) return undefined;
  if (!orderings.has(node)) {
    const found = runsOf(node).map(classify);
    orderings.set(
      node,
      GRAVEST_FIRST.find((ordering) => found.includes(ordering)),
    );
  }
  return orderings.get(node);
}

function isOrderComparison(node: Expression): node is Compare {
  return node.kind === "Compare" && node.comparisons.some(({ op }) => /^[<>]/.test(op));
}

function operandsOf(node: Expression): Expression[] {
  return node.kind === "Compare" ? [node.left, ...node.comparisons.map(({ right }) => right)] : [];
}

function operandOf(node: Expression): Operand {
  return numberOf(node) ?? shapeOf(node);
}

/** Two calls that look alike may give two values, so nothing follows from comparing both. */
function repeatsCall(node: BoolOp): boolean {
  const calls = node.values.flatMap(operandsOf).filter((operand) => hasPart(operand, "Call", "NamedExpr", "Await"));
  return new Set(calls.map(shapeOf)).size < calls.length;
}

/** Undefined for a comparison that is not about order. */
function linksOf(node: Compare): Link[] | undefined {
  const links: Link[] = [];
  let previous = node.left;
  for (const { op, right } of node.comparisons) {
    const [a, b] = [operandOf(previous), operandOf(right)];
    if (!/^[<>=]/.test(op) || a === b || isNone(previous) || isNone(right)) return undefined;
    const kind = op === "==" ? "equal" : op.endsWith("=") ? "weak" : "strict";
    links.push(op.startsWith("<") ? { greater: b, lesser: a, kind } : { greater: a, lesser: b, kind });
    previous = right;
  }
  return links;
}

/** The links of each comparison, in runs of neighbours: any other operand may guard those after it. */
function runsOf(node: BoolOp): Link[][][] {
  if (repeatsCall(node)) return [];
  const runs: Link[][][] = [[]];
  for (const value of node.values) {
    const links = value.kind === "Compare" && linksOf(value);
    if (links) runs.at(-1)?.push(links);
    else runs.push([]);
  }
  return runs.filter((run) => run.flat().some(({ kind }) => kind !== "equal"));
}

function classify(comparisons: readonly Link[][]): Ordering | undefined {
  const written = comparisons.flat();
  if (written.length > MAX_LINKS) return undefined;
  const links = [...written, ...linksBetweenNumbers(written)];
  const inCycles = links.filter(({ greater, lesser }) => reaches(lesser, greater, links));
  if (inCycles.length > 0) return inCycles.some(({ kind }) => kind === "strict") ? "impossible" : "all-equal";

  const distinct = new Map(
    comparisons.map((it) => [JSON.stringify(it.map((link) => [link.greater, link.lesser])), it]),
  );
  const needed = [...distinct.values()].flat().filter((link) => !followsFromOthers(link, links));
  return chainCount(needed) < comparisons.length ? "chainable" : undefined;
}

function linksBetweenNumbers(links: readonly Link[]): Link[] {
  const operands = new Set(links.flatMap(({ greater, lesser }) => [greater, lesser]));
  const numbers = [...operands].filter((operand) => typeof operand === "number").sort((a, b) => a - b);
  return numbers.slice(1).map((greater, index) => ({ greater, lesser: numbers[index] ?? greater, kind: "strict" }));
}

function reaches(from: Operand, to: Operand, links: readonly Link[]): boolean {
  const seen = new Set([from]);
  for (const operand of seen) {
    for (const { greater, lesser } of links) if (greater === operand) seen.add(lesser);
  }
  return seen.has(to);
}

function followsFromOthers({ greater, lesser }: Link, links: readonly Link[]): boolean {
  if (typeof greater === "number" && typeof lesser === "number") return true;
  return reaches(
    greater,
    lesser,
    links.filter((other) => other.greater !== greater || other.lesser !== lesser),
  );
}

/** The fewest chains that hold every link: one starts wherever more links leave an operand than enter it. */
function chainCount(links: readonly Link[]): number {
  const surplus = new Map<Operand, number>();
  for (const { greater, lesser, kind } of links) {
    surplus.set(greater, (surplus.get(greater) ?? 0) + 1);
    // Nobody would turn `a == 0 and b < 0` into `b < 0 == a`.
    if (kind === "equal" && typeof lesser === "number") continue;
    surplus.set(lesser, (surplus.get(lesser) ?? 0) - 1);
  }
  return [...surplus.values()].reduce((sum, count) => sum + Math.max(count, 0), 0);
}
