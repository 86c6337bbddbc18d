// The only place that calls tree-sitter.
import { readFileSync } from "node:fs";
import { Language, Parser, type Tree } from "web-tree-sitter";
import { assetPath } from "../../../assets.js";
import { textOfPiece } from "./pieces.js";
import { lengthen, shorten } from "./repeats.js";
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
const PAGES_PER_MEGABYTE = 16;
/** Wrappers that say nothing which their place does not. */
export const TRANSPARENT = new Set([
  "module",
  "block",
  "type",
  "with_clause",
  "with_item",
  "dotted_name",
  "import_prefix",
]);
/** Longer outlines hardly ever recur. */
const MAX_CACHED_LENGTH = 60;
const MAX_CACHED_OUTLINES = 30_000;
/** How many characters around an error are parsed with the log on. */
const LOGGED_LEAD = 20_000;

const cache = new Map<string, readonly Cst[]>();
let runtime: Runtime | undefined;
let loading: Promise<void> | undefined;

/** WebAssembly's memory lies outside the heap, so no limit on the heap holds it. */
export interface MemoryLimit {
  readonly megabytes: number;
  /** Called before the parser throws, since whoever catches that error would go on with a broken parser. */
  readonly onExhausted: () => void;
}

export function loadTreeSitter(limit?: MemoryLimit): Promise<void> {
  loading ??= load(limit);
  return loading;
}

async function load(limit: MemoryLimit | undefined): Promise<void> {
  const maximum = Math.min(MEMORY_PAGES.maximum, (limit?.megabytes ?? Number.POSITIVE_INFINITY) * PAGES_PER_MEGABYTE);
  const memory = new WebAssembly.Memory({ ...MEMORY_PAGES, maximum });
  const wasmBinary = readFileSync(assetPath("web-tree-sitter.wasm"));
  await Parser.init({ wasmMemory: memory, wasmBinary, onAbort: limit?.onExhausted });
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

  if (key.length > MAX_CACHED_LENGTH) return parseShortened(runtime, key) ?? parseWhole(runtime, key);

  const parsed = parseWhole(runtime, key);
  if (typeof parsed === "number") return parsed;
  if (cache.size >= MAX_CACHED_OUTLINES) cache.clear();
  cache.set(key, parsed);
  return parsed;
}

function parseWhole(loaded: Runtime, key: string): readonly Cst[] | number {
  const { text, pieceAt } = spell(key);
  const parsed = parseText(loaded, text, pieceAt);
  return typeof parsed === "number" ? (pieceAt[parsed] ?? key.length) : parsed;
}

function parseShortened(loaded: Runtime, whole: string): readonly Cst[] | undefined {
  const { key, repeats } = shorten(whole);
  const parsed = repeats.length > 0 ? parseWhole(loaded, key) : undefined;
  return typeof parsed === "object" ? lengthen(parsed, repeats) : undefined;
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

/** The statements, or the offset at which the text stops making sense. */
function parseText(loaded: Runtime, text: string, pieceAt: Int32Array): Cst[] | number {
  const { parser } = loaded;
  let reached = 0;
  // Recovery from an error can be slow, and its result is of little use.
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
    // An error that starts with the line says nothing of where the line went wrong.
    if (tree) reached = firstErrorOffset(tree) || text.length;
  } finally {
    if (tree) tree.delete();
    else parser.reset();
  }
  return locateFailure(parser, text, reached);
}

function firstErrorOffset(tree: Tree): number {
  const cursor = tree.walk();
  while (cursor.nodeType !== "ERROR" && cursor.gotoFirstChild()) {
    while (!cursor.currentNode.hasError && cursor.gotoNextSibling());
  }
  const { startIndex } = cursor;
  cursor.delete();
  return startIndex;
}

/** A tree shows what recovery made of an error. Only the parser's log shows the token at which every reading failed. */
function locateFailure(parser: Parser, text: string, roughOffset: number): number {
  // Logging is slow, so a long text is first parsed in silence up to near the error, and then resumed.
  if (roughOffset > LOGGED_LEAD) {
    const progressCallback = (state: { currentOffset: number }) => state.currentOffset >> 1 > roughOffset - LOGGED_LEAD;
    parser.parse(text, null, { progressCallback })?.delete();
  }
  let failure: number | undefined;
  let furthest = 0;
  const lineStarts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  parser.setLogger((message) => {
    const place = /^process .*row:(\d+), col:(\d+)/.exec(message);
    if (place) furthest = Math.max(furthest, (lineStarts[Number(place[1])] ?? 0) + Number(place[2]) / 2);
    else if (message.startsWith("resume version")) failure ??= furthest;
  });
  const isDone = () => failure !== undefined || furthest > roughOffset + LOGGED_LEAD;
  parser.parse(text, null, { progressCallback: isDone })?.delete();
  parser.setLogger(null);
  parser.reset();
  // The parser stood at the end of the last good piece, before a space.
  return Math.min(failure === undefined ? roughOffset : failure && failure + 1, text.length);
}

function addressOf(tree: Tree): number {
  return Reflect.get(tree, 0);
}
