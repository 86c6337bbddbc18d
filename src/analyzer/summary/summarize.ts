// Tokens to a file's summary, a logical line at a time.
import type { Tokens } from "../syntax/tokens.js";
import type { FileSummary, Use } from "./summary.js";

const NAME_LIKE_STRING = /^[rRuU]?["']([\p{L}_][\p{L}\p{N}_]*)["']$/u;
const DOTTED_STRING = /^[rRuU]?["']([\p{L}\p{N}_]+(?:[.:][\p{L}\p{N}_]+)+)["']$/u;
const TYPE_LIKE_STRING = /^[rRuU]?["']+[\s(*]*[\p{L}_][\p{L}\p{N}_.]*\s*(?:[[|]|[\s)]*["']+$)/u;
const ENDS_A_TARGET = new Set([",", ")", "]", "=", ":", "in"]);

/** A `class` or `def` whose block is being read. */
interface Block {
  readonly indent: number;
  readonly isClass: boolean;
  /** The first parameter of the method that the block is, or is in. */
  readonly receiver: string | undefined;
}

export function summarize(tokens: Tokens): FileSummary {
  return new Summarizer(tokens).run();
}

class Summarizer {
  readonly #found: Record<Use, Set<string>> = {
    names: new Set(),
    defined: new Set(),
    stored: new Set(),
    attributes: new Set(),
    called: new Set(),
    keywords: new Set(),
    strings: new Set(),
    dotted: new Set(),
    quoted: new Set(),
    bases: new Set(),
  };
  /** For `import Base as Parent` and `Parent = Base if fast else object`, the tokens that `Parent` stands for. */
  readonly #aliases: [name: string, first: number, end: number][] = [];
  readonly #blocks: Block[] = [];
  #hasComputedBase = false;
  #isStatic = false;

  constructor(private readonly tokens: Tokens) {}

  run(): FileSummary {
    const { tokens } = this;
    for (let first = 0, indent = 0; first < tokens.count; first++) {
      const kind = tokens.kind(first);
      if (kind === "indent" || kind === "dedent") indent += kind === "indent" ? 1 : -1;
      else {
        let end = first;
        while (end < tokens.count && tokens.kind(end) !== "newline") end++;
        this.#readHeader(first, end, indent);
        this.#readWords(tokens, first, end);
        first = end;
      }
    }
    const { bases } = this.#found;
    for (const [name, first, end] of this.#aliases.toReversed()) if (bases.has(name)) this.#addNames(bases, first, end);
    const found = this.#found;
    return {
      names: [...found.names],
      defined: [...found.defined],
      stored: [...found.stored],
      attributes: [...found.attributes],
      called: [...found.called],
      keywords: [...found.keywords],
      strings: [...found.strings],
      dotted: [...found.dotted],
      quoted: [...found.quoted],
      bases: [...bases],
      hasComputedBase: this.#hasComputedBase,
    };
  }

  #addNames(names: Set<string>, first: number, end: number): void {
    for (let at = first; at < end; at++) if (this.tokens.kind(at) === "name") names.add(this.tokens.text(at));
  }

  #readHeader(first: number, end: number, indent: number): void {
    const { tokens } = this;
    while ((this.#blocks.at(-1)?.indent ?? -1) >= indent) this.#blocks.pop();
    const at = tokens.text(first) === "async" ? first + 1 : first;
    const keyword = tokens.text(at);
    if (keyword === "@") this.#isStatic ||= tokens.text(at + 1) === "staticmethod";
    if (keyword !== "class" && keyword !== "def") return;
    const opener = tokens.text(at + 2) === "[" ? tokens.partner(at + 2) + 1 : at + 2;
    const outer = this.#blocks.at(-1);
    const isMethod = keyword === "def" && outer?.isClass === true;
    const receiver = isMethod
      ? this.#isStatic
        ? undefined
        : tokens.text(opener + 1)
      : keyword === "def" && tokens.text(opener + 1) !== outer?.receiver
        ? outer?.receiver
        : undefined;
    this.#blocks.push({ indent, isClass: keyword === "class", receiver });
    this.#isStatic = false;
    if (keyword === "def" || tokens.text(opener) !== "(") return;
    const closer = Math.min(tokens.partner(opener), end);
    this.#addNames(this.#found.bases, opener, closer);
    for (let inner = opener + 1; inner < closer; inner++) this.#hasComputedBase ||= tokens.text(inner) === "(";
  }

  #readWords(tokens: Tokens, first: number, end: number): void {
    const found = this.#found;
    const lastEquals = lastAssignment(tokens, first, end);
    let depth = 0;
    let isInTarget = false;
    let previous = "";
    for (let at = first, word = tokens.text(at); at < end; at++) {
      const next = tokens.text(at + 1);
      const kind = tokens.kind(at);
      if (kind === "string") this.#readString(tokens, at, word);
      else if (kind === "operator") depth += "([{".includes(word) ? 1 : ")]}".includes(word) ? -1 : 0;
      else if (kind === "name") {
        found.names.add(word);
        if (previous === ".") found.attributes.add(word);
        if (word === "for" || word === "as" || word === "in") isInTarget = word !== "in";
        if (previous === "def" || previous === "class") found.defined.add(word);
        else if (next === "(") found.called.add(word);
        else if (next === "=" && depth > 0) found.keywords.add(word);
        else if (
          ENDS_A_TARGET.has(next) &&
          (isInTarget || at < lastEquals || (next === ":" && depth === 0 && at + 2 < end))
        ) {
          const isOwn =
            previous !== "." || (tokens.text(at - 2) === this.#blocks.at(-1)?.receiver && tokens.text(at - 3) !== ".");
          (isOwn ? found.defined : found.stored).add(word);
          if (at === first && at < lastEquals) this.#aliases.push([word, lastEquals, end]);
        }
        if (previous === "as") this.#aliases.push([word, at - 2, at - 1]);
        if (word === "setattr" && next === "(") this.#readSetattr(tokens, at + 1);
      }
      previous = word;
      word = next;
    }
  }

  #readString(tokens: Tokens, at: number, text: string): void {
    const name = NAME_LIKE_STRING.exec(text)?.[1];
    const dotted = name ? undefined : DOTTED_STRING.exec(text)?.[1];
    if (name) this.#found.strings.add(name);
    else if (dotted) for (const part of dotted.split(/[.:]/)) this.#found.dotted.add(part);
    else if (TYPE_LIKE_STRING.test(text))
      for (const [word] of text.matchAll(/[\p{L}\p{N}_]+/gu)) this.#found.quoted.add(word);
    else for (const field of tokens.fields(at)) this.#readWords(field.tokens, field.first, field.last);
  }

  #readSetattr(tokens: Tokens, opener: number): void {
    for (let at = opener; at < tokens.partner(opener); at++) {
      const name = tokens.text(at - 1) === "," ? NAME_LIKE_STRING.exec(tokens.text(at))?.[1] : undefined;
      if (name) this.#found.stored.add(name);
    }
  }
}

/** The last `=` outside brackets, or -1. */
function lastAssignment(tokens: Tokens, first: number, end: number): number {
  let last = -1;
  for (let at = first; at < end; at = Math.max(at, tokens.partner(at)) + 1)
    if (tokens.kind(at) === "operator" && tokens.text(at) === "=") last = at;
  return last;
}
