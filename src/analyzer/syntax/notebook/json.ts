// JSON that remembers where its strings are. Like Python's `json`, which writes notebooks, it takes `NaN` and `Infinity`.
import { Refusal } from "../refusal.js";

/** Decoded only when asked, since most of a notebook's bytes are images in its outputs. */
export class JsonString {
  constructor(
    /** With its quotes. */
    readonly written: string,
    readonly start: number,
  ) {}

  get value(): string {
    try {
      return JSON.parse(this.written);
    } catch {
      throw new Refusal("a string holds a line break or a broken escape", this.start);
    }
  }
}

/** Numbers, booleans and `null` are all undefined, as no reader needs them. */
export type Json = JsonString | Json[] | JsonObject | undefined;

export class JsonObject extends Map<string, Json> {
  constructor(readonly start: number) {
    super();
  }
}

/** Python gives up at about this depth too. */
const MAX_DEPTH = 900;
const SPACE = /[ \t\r\n]*/y;
const SCALAR = /true|false|null|NaN|-?Infinity|-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?/y;

/** Throws a `Refusal`. */
export function parseJson(text: string): Json {
  const reader = new Reader(text);
  const value = reader.value(0);
  if (reader.peek() !== "") throw reader.refusal("the end of the file");
  return value;
}

class Reader {
  #at = 0;

  constructor(private readonly text: string) {}

  peek(): string {
    this.#skip(SPACE);
    return this.text.charAt(this.#at);
  }

  refusal(expected: string): Refusal {
    if (this.#at >= this.text.length) return new Refusal("it is cut off", this.text.trimEnd().length);
    const isConflict = this.text.startsWith("<<<<<<<", this.#at);
    return new Refusal(
      isConflict ? "it holds the markers of a merge conflict" : `its JSON lacks ${expected} here`,
      this.#at,
    );
  }

  value(depth: number): Json {
    const first = this.peek();
    if (depth > MAX_DEPTH) throw new Refusal(`its JSON is nested more than ${MAX_DEPTH} deep`, this.#at);
    if (first === '"') return this.#string();
    if (first === "[") {
      const items: Json[] = [];
      this.#list("]", () => items.push(this.value(depth + 1)));
      return items;
    }
    if (first === "{") {
      const object = new JsonObject(this.#at);
      this.#list("}", () => object.set(this.#key(), this.value(depth + 1)));
      return object;
    }
    if (!this.#skip(SCALAR)) throw this.refusal("a value");
    return undefined;
  }

  #list(closing: string, readItem: () => void): void {
    this.#at++;
    if (this.#take(closing)) return;
    do readItem();
    while (this.#take(","));
    if (!this.#take(closing)) throw this.refusal(`a \`,\` or \`${closing}\``);
  }

  #key(): string {
    if (this.peek() !== '"') throw this.refusal("a key in double quotes");
    const key = this.#string().value;
    if (!this.#take(":")) throw this.refusal("a `:`");
    return key;
  }

  #string(): JsonString {
    const { text } = this;
    const start = this.#at;
    for (let end = text.indexOf('"', start + 1); end >= 0; end = text.indexOf('"', end + 1)) {
      let before = end - 1;
      while (text[before] === "\\") before--;
      if ((end - before) % 2 === 0) continue;
      this.#at = end + 1;
      return new JsonString(text.slice(start, end + 1), start);
    }
    this.#at = text.length;
    throw this.refusal("a closing quote");
  }

  #take(character: string): boolean {
    const isThere = this.peek() === character;
    if (isThere) this.#at++;
    return isThere;
  }

  #skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.#at;
    const matches = pattern.test(this.text);
    if (matches) this.#at = pattern.lastIndex;
    return matches;
  }
}
