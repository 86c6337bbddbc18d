import { remember } from "../project/memo.js";
import { RunawayPattern, safeLengthOf, watched } from "./patterns/runaway.js";
import { GROUP_PREFIX, PatternError, type Translation, translatePattern } from "./patterns/translate.js";

export interface PatternMatch {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** The name of the last group that matched, as Python's `lastgroup`. */
  readonly lastGroup: string | undefined;
}

type Mode = "match" | "search" | "fullMatch";

const NON_ASCII = /[\u0080-\uffff]/;

/** A regular expression in Python's syntax, with the meaning that `re` gives it. It is compiled on first use. */
export class PythonPattern {
  // Unicode classes are slow to compile and to run, so ASCII text gets a translation of its own.
  readonly #forAscii: Partial<Record<Mode, RegExp>> = {};
  readonly #forUnicode: Partial<Record<Mode, RegExp>> = {};
  #groups: Translation["groups"] = [];
  #safeLength: number | undefined;
  /** Watching is slow, and names come up again and again. */
  readonly #watchedMatches = new Map<string, RegExpExecArray | null>();
  #runaway: RunawayPattern | undefined;

  constructor(
    readonly source: string,
    readonly ignoresCase = false,
  ) {}

  /** Throws a PatternError now, and not on first use, when the source is no regular expression. */
  validated(): this {
    this.#regExp("match", "");
    return this;
  }

  /** Anchored at the start only. */
  match(text: string): PatternMatch | undefined {
    return this.#run("match", text);
  }

  search(text: string): PatternMatch | undefined {
    return this.#run("search", text);
  }

  fullMatch(text: string): PatternMatch | undefined {
    return this.#run("fullMatch", text);
  }

  /** The text without its matches. */
  removeFrom(text: string): string {
    const remove = () => text.replace(this.#regExp("search", text), "");
    return this.#isSafeOn(text) ? remove() : this.#watched(text, remove);
  }

  #isSafeOn(text: string): boolean {
    this.#safeLength ??= safeLengthOf(this.source);
    return text.length <= this.#safeLength;
  }

  /** Once it has run away it is not tried again, or each file would wait for it. */
  #watched<Result>(text: string, run: () => Result): Result {
    if (this.#runaway) throw this.#runaway;
    try {
      return watched(this.source, text, run);
    } catch (error) {
      if (error instanceof RunawayPattern) this.#runaway = error;
      throw error;
    }
  }

  #run(mode: Mode, text: string): PatternMatch | undefined {
    const regExp = this.#regExp(mode, text);
    regExp.lastIndex = 0;
    const found = this.#isSafeOn(text)
      ? regExp.exec(text)
      : remember(this.#watchedMatches, `${mode} ${text}`, () => this.#watched(text, () => regExp.exec(text)));
    if (!found) return undefined;
    const last = this.#groups.findLast(({ number }) => found.groups?.[GROUP_PREFIX + number] !== undefined);
    return { text: found[0], start: found.index, end: found.index + found[0].length, lastGroup: last?.name };
  }

  #regExp(mode: Mode, text: string): RegExp {
    const isAscii = !NON_ASCII.test(text);
    const compiled = isAscii ? this.#forAscii : this.#forUnicode;
    compiled[mode] ??= this.#compile(mode, isAscii);
    return compiled[mode];
  }

  #compile(mode: Mode, isAscii: boolean): RegExp {
    const { source, groups } = translatePattern(this.source, { isAscii, ignoresCase: this.ignoresCase });
    this.#groups = groups;
    try {
      return new RegExp(mode === "fullMatch" ? `(?:${source})$` : source, mode === "search" ? "gu" : "yu");
    } catch (error) {
      throw new PatternError(String(error).split(": ").at(-1)?.toLowerCase());
    }
  }
}
