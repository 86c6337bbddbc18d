// Reduces a file to the lines that count when looking for copies. Nothing here parses.

import type { Options } from "../config/options.js";
import { codeOf, type LogicalLine, splitFile } from "./logical-lines.js";
import type { SummaryPart } from "./part.js";
import { bytesOf } from "./part.js";

export type SimilarityOptions = Pick<
  Options,
  "ignore-comments" | "ignore-docstrings" | "ignore-imports" | "ignore-signatures" | "min-similarity-lines"
>;

export interface ComparableLines {
  /** 53 bits of each line's text, without the space around it. */
  readonly hashes: Float64Array;
  readonly numbers: Uint32Array;
}

export function comparableLines(options: SimilarityOptions): SummaryPart<ComparableLines> {
  const { "ignore-comments": a, "ignore-docstrings": b, "ignore-imports": c, "ignore-signatures": d } = options;
  const variant = [a, b, c, d].map(Number).join("");
  return {
    id: `comparable-lines${variant}`,
    table: "comparable-lines",
    variant,
    of: ({ bytes }) => reduce(bytes, options),
    encode: ({ hashes, numbers }) => Buffer.concat([bytesOf(hashes), bytesOf(numbers)]),
    decode,
  };
}

function decode({ buffer, byteOffset, length }: Uint8Array): ComparableLines {
  const count = length / (Float64Array.BYTES_PER_ELEMENT + Uint32Array.BYTES_PER_ELEMENT);
  const hashes = new Float64Array(buffer, byteOffset, count);
  return { hashes, numbers: new Uint32Array(buffer, byteOffset + hashes.byteLength, count) };
}

const IMPORT = /(?:lazy\s+)?(?:import|from)[\s.]/y;
const FUNCTION = /(?:async\s+)?def\s/y;
const SPACE = 32;
const WORD_CHARACTERS = Uint8Array.from({ length: 128 }, (_, code) => Number(/\w/.test(String.fromCharCode(code))));

function reduce(bytes: Uint8Array, options: SimilarityOptions): ComparableLines {
  const hashes: number[] = [];
  const numbers: number[] = [];
  const { text, lines: logicals } = splitFile(bytes);
  const ignored = ignoredLines(text, logicals, options);
  const add = (start: number, end: number, number: number) => {
    const hash = hashOf(text, start, end);
    // Lone brackets neither count towards a copy nor interrupt one.
    if (hash < 0) return;
    hashes.push(hash);
    numbers.push(number);
  };

  let index = 0;
  let comment = 0;
  for (let start = 0, number = 1; start < text.length; number++) {
    const lineBreak = text.indexOf("\n", start);
    const end = lineBreak < 0 ? text.length : lineBreak;
    for (; (logicals[index]?.endLine ?? number) < number; comment = 0) index++;
    const logical = logicals[index];
    if (!logical || logical.line > number) {
      if (!options["ignore-comments"]) add(start, end, number);
    } else if (!ignored.has(logical)) {
      const next = logical.comments[comment];
      const isCommented = next !== undefined && next.start < end;
      if (isCommented) comment++;
      add(start, isCommented && options["ignore-comments"] ? next.start : end, number);
    }
    start = end + 1;
  }
  return { hashes: new Float64Array(hashes), numbers: new Uint32Array(numbers) };
}

function ignoredLines(text: string, logicals: readonly LogicalLine[], options: SimilarityOptions): Set<LogicalLine> {
  const startsWith = (pattern: RegExp, { start }: LogicalLine) => {
    pattern.lastIndex = start;
    return pattern.test(text);
  };
  const ignored = new Set<LogicalLine>();
  let decorators: LogicalLine[] = [];
  for (const logical of logicals) {
    if (text[logical.start] === "@") {
      decorators.push(logical);
      continue;
    }
    if (options["ignore-signatures"] && startsWith(FUNCTION, logical)) {
      for (const line of [...decorators, logical]) ignored.add(line);
    } else if (options["ignore-imports"] && startsWith(IMPORT, logical)) ignored.add(logical);
    else if (options["ignore-docstrings"] && isLoneString(text, logical)) ignored.add(logical);
    if (decorators.length > 0) decorators = [];
  }
  return ignored;
}

function isLoneString(text: string, logical: LogicalLine): boolean {
  const [first] = logical.strings;
  if (!first || first.start > logical.start + 1 || !/^[ru]?$/i.test(text.slice(logical.start, first.start)))
    return false;
  if (first.end === logical.end) return true;
  const rest = codeOf(text, { ...logical, start: first.end, strings: logical.strings.slice(1) });
  return rest.trim() === "";
}

/** Of the text without the space around it; -1 when it holds no word. */
function hashOf(text: string, from: number, to: number): number {
  let start = from;
  let end = to;
  while (start < end && text.charCodeAt(start) <= SPACE) start++;
  while (start < end && text.charCodeAt(end - 1) <= SPACE) end--;
  let hasWord = false;
  let low = 0x811c9dc5;
  let high = 0x2545f491;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    hasWord ||= code > 127 || WORD_CHARACTERS[code] === 1;
    low = Math.imul(low ^ code, 0x01000193);
    high = Math.imul(high ^ code, 0x5bd1e995) ^ (high >>> 15);
  }
  return hasWord ? combine(low, high) : -1;
}

function combine(low: number, high: number): number {
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

/** One hash for each run of `size` lines. */
export function windowHashes({ hashes }: ComparableLines, size: number): Float64Array {
  const windows = new Float64Array(Math.max(0, hashes.length - size + 1));
  for (let start = 0; start < windows.length; start++) {
    let low = 0;
    let high = 0;
    for (let at = start; at < start + size; at++) {
      const hash = hashes[at] ?? 0;
      low = Math.imul(low, 0x01000193) + (hash | 0);
      high = Math.imul(high, 0x5bd1e995) + ((hash / 2 ** 21) | 0);
    }
    windows[start] = combine(low, high);
  }
  return windows;
}
