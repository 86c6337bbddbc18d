// Copies a tree out of tree-sitter's memory. Walking it with a cursor costs as much as the parse, since every step
// calls into WebAssembly. The offsets below are those of `Subtree` in the pinned web-tree-sitter, on wasm32; a test
// compares the result with the public API.

/** A named node of tree-sitter's tree. It covers the pieces `first..last` of the outline that was parsed. */
export interface Cst {
  readonly type: string;
  readonly first: number;
  readonly last: number;
  readonly children: readonly Cst[];
}

// A subtree is two words. When the lowest bit is set they hold a small leaf; otherwise the first is an address.
const SUBTREE_WORDS = 2;
const PADDING = 1;
const SIZE = 4;
const ERROR_COST = 8;
const CHILD_COUNT = 9;
const SYMBOL = 10;

const NO_CHILDREN: readonly Cst[] = Object.freeze([]);

export function hasError(heap: Int32Array, tree: number): boolean {
  return heap[((heap[tree >> 2] ?? 0) >> 2) + ERROR_COST] !== 0;
}

/**
 * `types` names the symbols to keep; any other is replaced by its children. `pieceAt` maps each character of the
 * parsed text to its piece. Empty nodes are dropped.
 */
export function readTree(
  heap: Int32Array,
  tree: number,
  types: readonly (string | undefined)[],
  pieceAt: Int32Array,
): Cst[] {
  const roots: Cst[] = [];
  const parents: { children: readonly Cst[] }[] = [];
  const slots = [tree >> 2];
  const siblingLists = [roots];
  // In bytes of UTF-16. Only leaves advance it, and a parent's padding is that of its first leaf.
  let offset = 0;

  for (let slot = slots.pop(); slot !== undefined; slot = slots.pop()) {
    let siblings = siblingLists.pop() ?? roots;
    const head = heap[slot] ?? 0;
    const tail = heap[slot + 1] ?? 0;
    const isInline = (head & 1) === 1;
    const data = head >> 2;
    const start = offset + (isInline ? (tail >> 16) & 0xff : (heap[data + PADDING] ?? 0));
    const end = start + (isInline ? tail >>> 24 : (heap[data + SIZE] ?? 0));
    const childCount = isInline ? 0 : (heap[data + CHILD_COUNT] ?? 0);
    const type = types[isInline ? (head >> 8) & 0xff : (heap[data + SYMBOL] ?? 0) & 0xffff];

    if (type !== undefined && end > start) {
      const children = childCount > 0 ? [] : undefined;
      const first = pieceAt[start >> 1] ?? 0;
      const last = pieceAt[(end >> 1) - 1] ?? 0;
      const cst = { type, first, last, children: children ?? NO_CHILDREN };
      siblings.push(cst);
      if (children) parents.push(cst);
      siblings = children ?? siblings;
    }
    if (childCount === 0) offset = end;
    // The children lie just below their parent, so this pushes the last one first.
    for (let child = 1; child <= childCount; child++) {
      slots.push(data - child * SUBTREE_WORDS);
      siblingLists.push(siblings);
    }
  }
  // These trees are cached, and an array that grew by `push` has room for 17 items.
  for (const cst of parents) cst.children = cst.children.length === 0 ? NO_CHILDREN : cst.children.slice();
  return roots.slice();
}
