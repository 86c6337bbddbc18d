import type { LineRange } from "../project/project.js";
import type { Module, Node, Statement } from "../syntax/ast.js";
import { contains, endLineOf, isStatement } from "../syntax/navigate.js";
import type { Audience, Dispatch } from "./dispatch.js";

export interface WalkLimits {
  /** Statement rules see only the statements that touch these lines. Other rules are not limited. */
  readonly lines?: readonly LineRange[] | undefined;
  /** No rule sees anything but these subtrees and the module node itself. */
  readonly within?: readonly Node[] | undefined;
}

export interface NodeVisitor {
  visit(node: Node, audience: Audience): void;
}

export function walk(tree: Module, dispatch: Dispatch, limits: WalkLimits, visitor: NodeVisitor): void {
  const { nodes } = tree;
  const touched = limits.lines && countTouchedLines(limits.lines, tree.source.lineCount);
  for (const [first, last] of indexRanges(tree, limits.within)) {
    let table = dispatch.all;
    let untouchedUntil = -1;
    for (let index = first; index <= last; index++) {
      const node = nodes[index];
      if (!node) break;
      if (touched && index > untouchedUntil) {
        if (isStatement(node) && !touches(node, touched)) untouchedUntil = node.last;
        table = index > untouchedUntil ? dispatch.all : dispatch.withoutStatementRules;
      }
      const audience = table.get(node.kind);
      if (audience) visitor.visit(node, audience);
    }
  }
}

function indexRanges(tree: Module, within: readonly Node[] | undefined): [first: number, last: number][] {
  if (!within || within.includes(tree)) return [[0, tree.last]];
  const tops: Node[] = [];
  for (const node of within.toSorted((a, b) => a.index - b.index)) {
    const previous = tops.at(-1);
    if (!previous || !contains(previous, node)) tops.push(node);
  }
  return [[0, 0], ...tops.map((node): [number, number] => [node.index, node.last])];
}

/** For each line, how many lines up to it are touched. */
function countTouchedLines(ranges: readonly LineRange[], lineCount: number): Uint32Array {
  const counts = new Uint32Array(lineCount + 2);
  for (const { start, end } of ranges) counts.fill(1, Math.max(1, start), end + 1);
  for (let line = 1; line < counts.length; line++) counts[line] = (counts[line] ?? 0) + (counts[line - 1] ?? 0);
  return counts;
}

function touches(statement: Statement, touched: Uint32Array): boolean {
  const isDefinition = statement.kind === "FunctionDef" || statement.kind === "ClassDef";
  const first = (isDefinition && statement.decorators[0]?.line) || statement.line;
  return touched[endLineOf(statement)] !== touched[first - 1];
}
