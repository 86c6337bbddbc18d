// How far a pragma reaches. This follows what Pylint is seen to do, quirks included, except that a pragma in an `else`
// or `finally` block always lasts to the block's end: Pylint cuts it short when a compound statement opens the block.
import type { ClassDef, FunctionDef, Module, Node, Statement, Try } from "../../syntax/ast.js";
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

/** Finds the extents in one file, which must be asked for in order of line: each search goes on from the last. */
export class ExtentFinder {
  readonly #children = new Map<Node, Node[]>();
  #holder: Node;

  constructor(tree: Module) {
    this.#holder = tree;
  }

  extentsAt(line: number): PragmaExtents {
    const toLine = (last: number) => ({ ofLineMessages: { first: line, last }, ofNodeMessages: { first: line, last } });
    let holder = this.#holder;
    while (
      holder.kind !== "Module" &&
      (holder.kind === "WithItem" || lastLineOf(holder) < line || !covers(holder, line))
    )
      holder = holder.parent;
    for (;;) {
      this.#holder = holder;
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
      children = holdersUnder(parent);
      this.#children.set(parent, children);
    }
    let low = 0;
    for (let high = children.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (lastLineOf(children[middle] ?? parent) < line) low = middle + 1;
      else high = middle;
    }
    const child = children[low];
    return child && covers(child, line) ? child : undefined;
  }
}

/** The children that can hold a pragma. Pylint's tree has no node, or no line, for the others. */
function holdersUnder(parent: Node): Node[] {
  if (parent.kind === "MatchCase" || parent.kind === "Comprehension") return [];
  const docstring = hasDocstringSlot(parent) ? docstringOf(parent)?.parent : undefined;
  return childrenOf(parent).flatMap((child) => {
    const isMetaclass = parent.kind === "ClassDef" && child.kind === "Keyword" && child.name === "metaclass";
    const isStarred = child.kind === "Parameter" && child.mode.startsWith("*") && !child.annotation;
    if (child === docstring || child.kind === "Alias" || isMetaclass || isStarred) return [];
    return child.kind === "WithItem" ? childrenOf(child) : child;
  });
}

/** For a node that does not end above the line. The gap between a class and its decorators belongs to neither. */
function covers(node: Node, line: number): boolean {
  if (node.line <= line) return true;
  const decorators = node.kind === "FunctionDef" || node.kind === "ClassDef" ? node.decorators : [];
  return (decorators[0]?.line ?? node.line) <= line && (node.kind === "FunctionDef" || line <= endOf(decorators));
}

function hasDocstringSlot(node: Node): node is Module | ClassDef | FunctionDef {
  return node.kind === "Module" || node.kind === "ClassDef" || node.kind === "FunctionDef";
}

function lastLineOf(node: Node): number {
  return endLineOf((node.kind === "Parameter" && node.default) || node);
}

/** Decorators count as one construct, and so do parameters. This is the end of the one at `line`. */
function groupEndAt(node: Node, line: number): number | undefined {
  if ((node.kind === "FunctionDef" || node.kind === "ClassDef") && line <= endOf(node.decorators)) {
    return endOf(node.decorators);
  }
  if (node.kind !== "FunctionDef" && node.kind !== "Lambda") return undefined;
  const last = node.parameters.at(-1);
  const end = last ? lastLineOf(last) : node.line;
  return (node.parameters[0] ?? node).line <= line && line <= end ? end : undefined;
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
  if (line <= endOf(node.body)) return endOf(node.body);
  if (line <= endOf(node.orelse)) return endOf(node.orelse);
  const cleanup = node.finalbody[0];
  return cleanup && line >= cleanup.line - 1 ? endLineOf(node) : line;
}
