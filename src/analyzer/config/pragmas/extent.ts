// How far a pragma reaches. All of this follows what Pylint is seen to do, quirks included.
import type { ClassDef, FunctionDef, Lambda, Module, Node, Statement, Try } from "../../syntax/ast.js";
import { childrenOf, endLineOf } from "../../syntax/navigate.js";
import { bodyAfterDocstring, docstringOf } from "../../syntax/shapes.js";

/** Both ends included. */
export interface Extent {
  readonly first: number;
  readonly last: number;
}

export interface PragmaExtents {
  /** For the messages that come from reading tokens or lines, which know nothing of branches. */
  readonly ofLineMessages: Extent;
  readonly ofNodeMessages: Extent;
}

/** Finds extents in one file, and keeps what it learns about the tree for the next pragma. */
export class ExtentFinder {
  readonly #children = new Map<Node, Node[]>();

  constructor(private readonly tree: Module) {}

  extentsAt(line: number): PragmaExtents {
    const toLine = (last: number) => ({ ofLineMessages: { first: line, last }, ofNodeMessages: { first: line, last } });
    let holder: Node = this.tree;
    for (;;) {
      const groupEnd = groupEndAt(holder, line);
      const child = this.#firstChildOn(holder, line);
      if (child && (groupEnd === undefined || child.line <= groupEnd)) holder = child;
      else if (groupEnd !== undefined) return toLine(groupEnd);
      else break;
    }
    const last = holder.kind === "Module" ? Number.POSITIVE_INFINITY : lastLineOf(holder);
    return { ofLineMessages: { first: line, last }, ofNodeMessages: blockExtent(holder, line, last) };
  }

  #firstChildOn(parent: Node, line: number): Node | undefined {
    let children = this.#children.get(parent);
    if (!children) {
      const docstring = hasDocstringSlot(parent) ? docstringOf(parent)?.parent : undefined;
      children = childrenOf(parent).filter((child) => child !== docstring);
      this.#children.set(parent, children);
    }
    let low = 0;
    for (let high = children.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (lastLineOf(children[middle] ?? parent) < line) low = middle + 1;
      else high = middle;
    }
    const child = children[low];
    return child && firstLineOf(child) <= line ? child : undefined;
  }
}

function hasDocstringSlot(node: Node): node is Module | ClassDef | FunctionDef {
  return node.kind === "Module" || node.kind === "ClassDef" || node.kind === "FunctionDef";
}

function firstLineOf(node: Node): number {
  return ((node.kind === "FunctionDef" || node.kind === "ClassDef") && node.decorators[0]?.line) || node.line;
}

function lastLineOf(node: Node): number {
  return endLineOf((node.kind === "Parameter" && node.default) || node);
}

/** Decorators count as one construct, and so do parameters from the `def` on. This is the end of the one at `line`. */
function groupEndAt(node: Node, line: number): number | undefined {
  if ((node.kind === "FunctionDef" || node.kind === "ClassDef") && line < node.line) {
    return Math.max(line, lastLineOf(node.decorators.at(-1) ?? node));
  }
  if (node.kind !== "FunctionDef" && node.kind !== "Lambda") return undefined;
  const end = parametersEnd(node);
  return line <= end ? end : undefined;
}

function parametersEnd(node: FunctionDef | Lambda): number {
  const last = node.parameters.at(-1);
  return last ? lastLineOf(last) : node.line;
}

function endOf(block: readonly Node[]): number {
  const last = block.at(-1);
  return last ? endLineOf(last) : 0;
}

function blockExtent(holder: Node, line: number, last: number): Extent {
  if (hasDocstringSlot(holder)) {
    // Above the first statement, a pragma covers its whole definition, the header too.
    const isAtTop = line <= (bodyAfterDocstring(holder)[0]?.line ?? last);
    return { first: isAtTop ? (holder.kind === "Module" ? 1 : holder.line) : line, last };
  }
  if (holder.kind === "Try") return { first: line, last: tryPartEnd(holder, line) };
  if (holder.kind !== "If" && holder.kind !== "For" && holder.kind !== "While") return { first: line, last };
  if (line <= endOf(holder.body)) return { first: line, last: endOf(holder.body) };
  const next: Statement | undefined = holder.orelse[0];
  return { first: line, last: next?.kind === "If" && next.isElif ? endOf(next.body) : last };
}

function tryPartEnd(node: Try, line: number): number {
  const beforeFinally = endOf(node.orelse) || endOf(node.handlers);
  if (line <= endOf(node.body)) return endOf(node.body);
  if (line <= beforeFinally) return beforeFinally;
  return line >= (node.finalbody[0]?.line ?? 0) - 1 ? endLineOf(node) : line;
}
