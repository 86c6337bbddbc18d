// A table of data repeats one item's outline thousands of times. tree-sitter reads three of them, and the middle one's
// tree is then copied, which takes a small part of the time and none of the parser's memory.
import { PIECE, pieceOf } from "./pieces.js";
import type { Cst } from "./subtrees.js";

/** In a shortened outline: the item at `start`, whose comma is its last piece, stands for `extra` more. */
interface Repeat {
  readonly start: number;
  readonly length: number;
  readonly extra: number;
}

export interface Shortened {
  readonly key: string;
  /** In order. */
  readonly repeats: readonly Repeat[];
}

const KEPT = 3;
const MIN_REPEATS = 8;
const MAX_ITEM_PIECES = 64;

const OPENERS = ["(", "[", "{"].map(pieceOf);
const CLOSERS = [")", "]", "}"].map(pieceOf);
/** Anything else, such as `lambda` or `for`, can change what a comma means. */
const DATA_PIECES = new Set([PIECE.atom, PIECE.literal, PIECE.colon, PIECE.comma, ...["-", "="].map(pieceOf)]);

/** The length of the item that begins at `start`, with its comma; 0 when it is not plain data. */
function itemLength(key: string, start: number): number {
  let depth = 0;
  for (let at = start; at < key.length && at < start + MAX_ITEM_PIECES && depth >= 0; at++) {
    const piece = key.charCodeAt(at);
    if (piece === PIECE.comma && depth === 0) return at + 1 - start;
    if (OPENERS.includes(piece)) depth++;
    else if (CLOSERS.includes(piece)) depth--;
    else if (!DATA_PIECES.has(piece)) return 0;
  }
  return 0;
}

export function shorten(key: string): Shortened {
  const repeats: Repeat[] = [];
  let short = "";
  let copied = 0;
  for (let at = 1; at < key.length; at++) {
    const before = key.charCodeAt(at - 1);
    const length = before === PIECE.comma || OPENERS.includes(before) ? itemLength(key, at) : 0;
    if (length === 0) continue;
    const item = key.slice(at, at + length);
    let count = 1;
    while (key.startsWith(item, at + count * length)) count++;
    if (count < MIN_REPEATS) continue;
    short += key.slice(copied, at + KEPT * length);
    repeats.push({ start: short.length - 2 * length, length, extra: count - KEPT });
    copied = at + count * length;
    at = copied - 1;
  }
  return { key: short + key.slice(copied), repeats };
}

/** The trees of the whole outline, from those of the shortened one. Undefined if an item is not one node there. */
export function lengthen(trees: readonly Cst[], repeats: readonly Repeat[]): readonly Cst[] | undefined {
  let next = 0;
  let shift = 0;
  // A chain of operators nests as deep as it is long, so this keeps its own stack.
  const open = [{ source: trees, at: 0, children: [] as Cst[], type: "", first: 0, last: 0 }];
  for (let top = open[0]; top; top = open.at(-1)) {
    const cst = top.source[top.at++];
    const repeat = repeats[next];
    if (repeat && cst && cst.first === repeat.start && cst.last === repeat.start + repeat.length - 2) {
      for (let copy = 0; copy <= repeat.extra; copy++) top.children.push(moved(cst, shift + copy * repeat.length));
      shift += repeat.extra * repeat.length;
      next++;
    } else if (cst) {
      open.push({
        source: cst.children,
        at: 0,
        children: [],
        type: cst.type,
        first: cst.first + shift,
        last: cst.last,
      });
    } else {
      open.pop();
      const { type, first, last, children } = top;
      if (open.length === 0) return next === repeats.length ? children : undefined;
      open.at(-1)?.children.push({ type, first, last: last + shift, children });
    }
  }
  return undefined;
}

function moved({ type, first, last, children }: Cst, by: number): Cst {
  return {
    type,
    first: first + by,
    last: last + by,
    children: children.length > 0 ? children.map((child) => moved(child, by)) : children,
  };
}
