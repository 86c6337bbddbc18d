import type { LineRange } from "../project/project.js";
import type { FunctionDef, Module, Node, Statement } from "../syntax/ast.js";
import { endLineOf, isStatement } from "../syntax/navigate.js";
import type { Dispatch, Listener, Selection } from "./dispatch.js";

export interface WalkLimits {
  /** Statement rules see only the statements that touch these lines. Other rules are not limited. */
  readonly lines?: readonly LineRange[] | undefined;
  /** No rule sees anything but these subtrees and the module node itself. */
  readonly within?: readonly Node[] | undefined;
  /** Project rules see these functions, but nothing inside them. */
  readonly unaffected?: readonly FunctionDef[] | undefined;
}

export interface NodeVisitor {
  notify(listener: Listener, nodes: readonly Node[]): void;
  /** The nodes that the selection's listeners wait for, by key. */
  select(selection: Selection, nodes: readonly Node[]): ReadonlyMap<readonly Listener[], readonly Node[]>;
}

/**
 * Hands each rule all the nodes of a kind in a row, in source order. Going node by node would switch between fifty
 * rules all the time, which the processor's caches and branch predictor take badly.
 */
export function walk(tree: Module, dispatch: Dispatch, limits: WalkLimits, visitor: NodeVisitor): void {
  const isWithin = limits.within && markSubtrees(tree, limits.within);
  const isUntouched = limits.lines && markSubtrees(tree, untouchedStatements(tree, limits.lines));
  const isUnaffected = limits.unaffected && markSubtrees(tree, limits.unaffected, 1);
  const notifyAll = (listeners: readonly Listener[], nodes: readonly Node[]) => {
    const touched = isUntouched ? nodes.filter(({ index }) => !isUntouched[index]) : nodes;
    const affected = isUnaffected ? nodes.filter(({ index }) => !isUnaffected[index]) : nodes;
    for (const listener of listeners) {
      const { reach } = listener;
      visitor.notify(listener, reach === "statement" ? touched : reach === "project" ? affected : nodes);
    }
  };
  for (const [kind, all] of tree.nodesByKind) {
    const audience = dispatch.get(kind);
    if (!audience) continue;
    const nodes = isWithin && kind !== "Module" ? all.filter(({ index }) => isWithin[index]) : all;
    notifyAll(audience.always, nodes);
    for (const selection of audience.selections) {
      // A selector may infer.
      const asked = isUnaffected && selection.isOfProject ? nodes.filter(({ index }) => !isUnaffected[index]) : nodes;
      for (const [listeners, selected] of visitor.select(selection, asked)) notifyAll(listeners, selected);
    }
  }
}

/** By node index. A `skipped` of 1 leaves out the tops themselves. */
function markSubtrees(tree: Module, tops: readonly Node[], skipped = 0): Uint8Array {
  const marks = new Uint8Array(tree.nodes.length);
  for (const { index, last } of tops.toSorted((a, b) => a.index - b.index))
    if (!marks[index]) marks.fill(1, index + skipped, last + 1);
  return marks;
}

/** The outermost ones. */
function untouchedStatements({ nodes, source }: Module, ranges: readonly LineRange[]): Statement[] {
  const touched = countTouchedLines(ranges, source.lineCount);
  const found: Statement[] = [];
  for (let index = 0, node = nodes[0]; node; node = nodes[++index]) {
    if (!isStatement(node) || touches(node, touched)) continue;
    found.push(node);
    index = node.last;
  }
  return found;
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
