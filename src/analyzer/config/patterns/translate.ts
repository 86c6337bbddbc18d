import { characterSet, escaped, otherCases, shorthandMembers } from "./characters.js";

export class PatternError extends Error {}

/** Groups are captured under this prefix and their number, since emulating atomic groups adds more of them. */
export const GROUP_PREFIX = "g";

export interface Translation {
  readonly source: string;
  /** In the order in which they close. */
  readonly groups: readonly { readonly number: number; readonly name: string | undefined }[];
}

interface Settings {
  /** The text to be matched is known to be ASCII. */
  readonly isAscii: boolean;
  readonly ignoresCase: boolean;
}

/** Rewrites a Python regular expression as JavaScript's, to be compiled with the `u` flag alone. */
export function translatePattern(pattern: string, settings: Settings): Translation {
  return new Translator(pattern, settings).translate();
}

const CONTROL_ESCAPES: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };
const MAX_DEPTH = 200;

class Translator {
  readonly #pattern: string;
  readonly #groups: { number: number; name: string | undefined }[] = [];
  #flags: string;
  #at = 0;
  #depth = 0;
  #groupCount = 0;
  #atomicCount = 0;

  constructor(pattern: string, { isAscii, ignoresCase }: Settings) {
    this.#pattern = pattern;
    this.#flags = (isAscii ? "a" : "") + (ignoresCase ? "i" : "");
  }

  translate(): Translation {
    const source = this.#alternatives();
    if (this.#at < this.#pattern.length) throw new PatternError("a `)` closes no group");
    return { source, groups: this.#groups };
  }

  /** Consumes what a sticky expression matches here. */
  #take(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.#at;
    const found = expression.exec(this.#pattern);
    if (found) this.#at = expression.lastIndex;
    return found;
  }

  #has(flag: string): boolean {
    return this.#flags.includes(flag);
  }

  #skipComments(): void {
    this.#take(this.#has("x") ? /(?:\s|#[^\n]*|\(\?#[^)]*\))*/y : /(?:\(\?#[^)]*\))*/y);
  }

  #alternatives(): string {
    let source = "";
    for (this.#skipComments(); this.#at < this.#pattern.length; this.#skipComments()) {
      if (this.#pattern[this.#at] === ")") break;
      const globalFlags = this.#take(/\(\?([aimsux]+)\)/y);
      if (globalFlags) this.#flags += globalFlags[1];
      else source += this.#take(/\|/y) ? "|" : this.#repeated(this.#atom());
    }
    return source;
  }

  #repeated(atom: string): string {
    this.#skipComments();
    const found = this.#take(/([*+?]|\{(?:\d+|\d*,\d*)\})([?+]?)/y);
    if (!found) return atom;
    const repeated = `(?:${atom})${found[1]?.replace("{,", "{0,")}`;
    return found[2] === "+" ? this.#atomic(repeated) : repeated + found[2];
  }

  /** A lookahead never gives back what it matched. */
  #atomic(source: string): string {
    const name = `atomic${this.#atomicCount++}`;
    return `(?:(?=(?<${name}>${source}))\\k<${name}>)`;
  }

  #atom(): string {
    if (this.#take(/[*+?]|\{(?:\d+|\d*,\d*)\}/y)) throw new PatternError("there is nothing to repeat");
    if (this.#take(/\(/y)) return this.#group();
    if (this.#take(/\[/y)) return this.#set();
    if (this.#take(/\./y)) return this.#has("s") ? "[^]" : "[^\\n]";
    if (this.#take(/\^/y)) return this.#has("m") ? "(?<![^\\n])" : "^";
    if (this.#take(/\$/y)) return this.#has("m") ? "(?![^\\n])" : "(?=\\n?$)";
    const special = this.#take(/\\([AZzbBdDsSwW]|(?![0-7]{3})[1-9]\d?)/y)?.[1];
    if (special) return this.#specialEscape(special);
    const codePoint = this.#character();
    const variants = this.#has("i") ? otherCases(codePoint, codePoint) : "";
    return variants ? `[${escaped(codePoint)}${variants}]` : escaped(codePoint);
  }

  #specialEscape(name: string): string {
    if (/\d/.test(name)) return this.#backReference(name);
    if (/[AZz]/.test(name)) return name === "A" ? "^" : "$";
    const letter = name.toLowerCase();
    if (letter !== "b") return characterSet(shorthandMembers(letter, this.#has("a")), [], letter !== name);
    if (this.#has("a")) return `\\${name}`;
    const word = `[${shorthandMembers("w", false)}]`;
    return `(?${name === "b" ? "=" : "!"}(?<=${word})(?!${word})|(?<!${word})(?=${word}))`;
  }

  #backReference(reference: string): string {
    const group = this.#groups.find(({ number, name }) => name === reference || number === Number(reference));
    if (!group) throw new PatternError(`there is no group ${reference}`);
    return `\\k<${GROUP_PREFIX}${group.number}>`;
  }

  #character(): number {
    const hexadecimal = this.#take(/\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4})/y);
    if (hexadecimal) return Number.parseInt(hexadecimal[0].slice(2), 16);
    const octal = this.#take(/\\[0-7]{1,3}/y);
    if (octal) return Number.parseInt(octal[0].slice(1), 8);
    const found = this.#take(/\\[abtnvfr]|\\[^A-Za-z\d]|[^\\]/uy)?.[0];
    if (!found) throw new PatternError(`\`${this.#pattern.slice(this.#at, this.#at + 2)}\` is not a supported escape`);
    if (!found.startsWith("\\")) return found.codePointAt(0) ?? 0;
    return CONTROL_ESCAPES[found.slice(1)] ?? found.codePointAt(1) ?? 0;
  }

  #set(): string {
    const isNegated = this.#take(/\^/y) !== null;
    const complements: string[] = [];
    let members = "";
    do {
      if (this.#at >= this.#pattern.length) throw new PatternError("a `[` is never closed");
      const shorthand = this.#take(/\\([dDsSwW])/y)?.[1];
      if (!shorthand) members += this.#range();
      else if (/[dsw]/.test(shorthand)) members += shorthandMembers(shorthand, this.#has("a"));
      else complements.push(shorthandMembers(shorthand.toLowerCase(), this.#has("a")));
    } while (!this.#take(/\]/y));
    return characterSet(members, complements, isNegated);
  }

  #range(): string {
    const low = this.#character();
    const high = this.#take(/-(?=[^\]])/y) ? this.#character() : low;
    if (high < low) throw new PatternError("a character range runs backwards");
    const range = low === high ? escaped(low) : `${escaped(low)}-${escaped(high)}`;
    return this.#has("i") ? range + otherCases(low, high) : range;
  }

  #group(): string {
    const lookaround = this.#take(/\?<?[=!]/y)?.[0];
    if (lookaround) return `(${lookaround}${this.#groupBody()})`;
    if (this.#take(/\?>/y)) return this.#atomic(this.#groupBody());
    const reference = this.#take(/\?P=([^)]+)\)/y)?.[1];
    if (reference) return this.#backReference(reference);
    const scoped = this.#take(/\?([aimsux]*)(?:-([imsx]+))?:/y);
    if (scoped) {
      const kept = [...this.#flags].filter((flag) => !scoped[2]?.includes(flag));
      return `(?:${this.#groupBody(kept.join("") + scoped[1])})`;
    }
    const name = this.#take(/\?P<([^>]+)>/y)?.[1];
    if (name === undefined && this.#take(/\?/y)) {
      throw new PatternError(`groups that start with \`(?${this.#pattern[this.#at] ?? ""}\` are not supported`);
    }
    const number = ++this.#groupCount;
    const body = this.#groupBody();
    this.#groups.push({ number, name });
    return `(?<${GROUP_PREFIX}${number}>${body})`;
  }

  #groupBody(flags = this.#flags): string {
    if (++this.#depth > MAX_DEPTH) throw new PatternError(`groups nest more than ${MAX_DEPTH} deep`);
    const outerFlags = this.#flags;
    this.#flags = flags;
    const source = this.#alternatives();
    if (!this.#take(/\)/y)) throw new PatternError("a `(` is never closed");
    this.#flags = outerFlags;
    this.#depth--;
    return source;
  }
}
