import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type NSpell from "nspell";
import type { Options } from "../../../config/options.js";
import { remember } from "../../../project/memo.js";

const MAX_SUGGESTED_LENGTH = 30;
const LETTERS = [..."abcdefghijklmnopqrstuvwxyz"];
const MAX_REMEMBERED_WORDS = 10_000;
const ALWAYS_KNOWN = ["param", "pylint"];

let english: NSpell | undefined;
const suggestionsByWord = new Map<string, readonly string[]>();
const ownWordsByOptions = new WeakMap<Options, ReadonlySet<string>>();

/** Takes a good part of a second, so it waits until a word is looked up. */
function dictionary(): NSpell {
  if (!english) {
    const require = createRequire(import.meta.url);
    const nspell: typeof NSpell = require("nspell");
    // The package's own entry point can only be loaded asynchronously.
    const folder = dirname(require.resolve("dictionary-en"));
    english = nspell(readFileSync(join(folder, "index.aff")), readFileSync(join(folder, "index.dic")));
  }
  return english;
}

export function isSpellingOn(options: Options): boolean {
  return /^en([_-]\w+)?$/i.test(options["spelling-dict"]);
}

export function isKnownWord(word: string, options: Options): boolean {
  const ownWords = remember(ownWordsByOptions, options, () => {
    return new Set([...ALWAYS_KNOWN, ...options["spelling-ignore-words"]].map((own) => own.toLowerCase()));
  });
  return ownWords.has(word.toLowerCase().replace(/'s$/, "")) || dictionary().correct(word);
}

/** Without such a word nspell goes on to try every two slips, which is hundreds of times slower and seldom right. */
function isOneSlipAway(word: string): boolean {
  return [...word, ""].some((letter, index) => {
    const [head, tail] = [word.slice(0, index), word.slice(index + 1)];
    const swapped = head + tail.charAt(0) + letter + tail.slice(1);
    const mistyped = LETTERS.flatMap((other) => [head + other + tail, head + other + letter + tail]);
    return [head + tail, swapped, ...mistyped].some((candidate) => dictionary().correct(candidate));
  });
}

export function suggestionHint(word: string, options: Options): string | undefined {
  const count = options["max-spelling-suggestions"];
  if (count <= 0 || word.length > MAX_SUGGESTED_LENGTH) return undefined;
  if (suggestionsByWord.size > MAX_REMEMBERED_WORDS) suggestionsByWord.clear();
  const suggestions = remember(suggestionsByWord, word, () =>
    isOneSlipAway(word) ? dictionary().suggest(word) : [],
  ).slice(0, count);
  return suggestions.length > 0
    ? `did you mean ${suggestions.map((other) => `\`${other}\``).join(" or ")}?`
    : undefined;
}
