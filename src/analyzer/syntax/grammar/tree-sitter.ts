// The only place that calls tree-sitter.
import { readFileSync } from "node:fs";
import { Language, Parser, type Tree } from "web-tree-sitter";
import { assetPath } from "../../../assets.js";
import { textOfPiece } from "./pieces.js";
import { type Cst, hasError, readTree } from "./subtrees.js";

declare const WebAssembly: {
  Memory: new (pages: { initial: number; maximum: number }) => { readonly buffer: ArrayBuffer };
};

interface Runtime {
  readonly parser: Parser;
  readonly memory: { readonly buffer: ArrayBuffer };
  readonly types: readonly (string | undefined)[];
  heap: Int32Array;
}

/** The sizes that web-tree-sitter would choose itself: 32 MB, growing to 2 GB. */
const MEMORY_PAGES = { initial: 512, maximum: 32768 };
/** Wrappers that say nothing which their place does not. */
const TRANSPARENT = new Set(["module", "block", "type", "with_clause", "with_item", "dotted_name", "import_prefix"]);
/** Longer outlines hardly ever recur. */
const MAX_CACHED_LENGTH = 60;
const MAX_CACHED_OUTLINES = 30_000;
/** Past this many characters, an error is placed by the progress of the parse rather than by its log. */
const MAX_LOGGED_LENGTH = 50_000;

const cache = new Map<string, readonly Cst[]>();
let runtime: Runtime | undefined;
let loading: Promise<void> | undefined;

export function loadTreeSitter(): Promise<void> {
  loading ??= load();
  return loading;
}

async function load(): Promise<void> {
  const memory = new WebAssembly.Memory(MEMORY_PAGES);
  await Parser.init({ wasmMemory: memory });
  const language = await Language.load(readFileSync(assetPath("tree-sitter-python.wasm")));
  const types = Array.from({ length: language.nodeTypeCount }, (_, symbol) => keptType(language, symbol));
  runtime = { parser: new Parser().setLanguage(language), memory, types, heap: new Int32Array(memory.buffer) };
}

function keptType(language: Language, symbol: number): string | undefined {
  const type = language.nodeTypeIsNamed(symbol) ? language.nodeTypeForId(symbol) : null;
  // A property key is interned, so lowering compares it by address.
  return type === null || TRANSPARENT.has(type) ? undefined : Object.keys({ [type]: true })[0];
}

/** The statements of an outline, or the index of the first piece that the grammar cannot take. */
export function parseOutline(key: string): readonly Cst[] | number {
  const known = cache.get(key);
  if (known) return known;
  if (!runtime) throw new Error("loadParser() must finish before a file is parsed");

  const { text, pieceAt } = spell(key);
  const parsed = parseText(runtime, text, pieceAt);
  if (typeof parsed === "number") return pieceAt[parsed] ?? key.length;
  if (key.length <= MAX_CACHED_LENGTH) {
    if (cache.size >= MAX_CACHED_OUTLINES) cache.clear();
    cache.set(key, parsed);
  }
  return parsed;
}

let sharedPieceAt = new Int32Array(4096);

/** `pieceAt` holds until the next call. */
export function spell(key: string): { text: string; pieceAt: Int32Array } {
  let text = "";
  for (let piece = 0; piece <= key.length; piece++) {
    const start = text.length;
    text += piece < key.length ? `${textOfPiece(key.charCodeAt(piece))} ` : "\n";
    if (text.length >= sharedPieceAt.length) {
      const grown = new Int32Array(text.length * 2);
      grown.set(sharedPieceAt);
      sharedPieceAt = grown;
    }
    for (let at = start; at <= text.length; at++) sharedPieceAt[at] = piece;
  }
  return { text, pieceAt: sharedPieceAt };
}

function parseText(loaded: Runtime, text: string, pieceAt: Int32Array): Cst[] | number {
  const { parser } = loaded;
  let reached = 0;
  // Recovery from an error can be slow, and its result is of no use.
  const progressCallback = (state: { currentOffset: number; hasError: boolean }) => {
    reached = state.currentOffset >> 1;
    return state.hasError;
  };
  const tree = parser.parse(text, null, { progressCallback });
  try {
    // Growing the memory detaches the old view.
    if (loaded.heap.length === 0) loaded.heap = new Int32Array(loaded.memory.buffer);
    if (tree && !hasError(loaded.heap, addressOf(tree))) {
      return readTree(loaded.heap, addressOf(tree), loaded.types, pieceAt);
    }
  } finally {
    if (tree) tree.delete();
    else parser.reset();
  }
  if (text.length > MAX_LOGGED_LENGTH) return Math.min(reached, text.length);

  // The tree shows what recovery made of the error. Only the log shows the token at which every reading failed.
  let failure: number | undefined;
  let furthest = 0;
  const lineStarts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  parser.setLogger((message) => {
    const place = /^process .*row:(\d+), col:(\d+)/.exec(message);
    if (place) furthest = Math.max(furthest, (lineStarts[Number(place[1])] ?? 0) + Number(place[2]) / 2);
    else if (message.startsWith("resume")) failure ??= furthest;
  });
  parser.parse(text, null, { progressCallback })?.delete();
  parser.setLogger(null);
  parser.reset();
  // The parser stood at the end of the last good piece, before a space.
  return failure ? Math.min(failure + 1, text.length) : 0;
}

function addressOf(tree: Tree): number {
  return Reflect.get(tree, 0);
}
