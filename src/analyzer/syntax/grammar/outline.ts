// tree-sitter reads an outline of each logical line rather than the line itself: `total += len(self.rows["a"])`
// becomes `a += a ( 1 [ a ] )`. Most lines then share their outline with one that has been parsed already, a mistake
// cannot spread past its line, and what the grammar rejects or misreads is respelled as something that it gets right.
import type { TokenList } from "../lexer/token-list.js";
import type { Word } from "../lexer/vocabulary.js";
import { PIECE, PLAIN_PIECES } from "./pieces.js";

export interface Outline {
  /** One character for each piece. */
  readonly key: string;
  /** The first and the last token that each piece stands for. */
  readonly firsts: readonly number[];
  readonly lasts: readonly number[];
  /** Prefixes that were left out: each unpacking `*` and each `:=`. Lowering must find a place for all of them. */
  readonly omitted: Set<number> | undefined;
}

/** `case` is only a keyword directly inside `match`, and a field of an f-string holds no statement. */
export type LineRole = "statement" | "case" | "field";

/** The part of a statement in which some tokens read differently. */
type Zone = "plain" | "import" | "from" | "pattern" | "items" | "type-parameters";

let pieces = Buffer.allocUnsafe(1024);

/** Outlines the tokens from `from` up to, and without, `to`. */
export function outlineOf(tokens: TokenList, from: number, to: number, role: LineRole): Outline {
  if (pieces.length <= to - from) pieces = Buffer.allocUnsafe((to - from) * 2);
  return new Outliner(tokens, from, to).run(role);
}

export function isSoftKeyword(tokens: TokenList, index: number, keyword: string): boolean {
  const start = tokens.start(index);
  return tokens.end(index) - start === keyword.length && tokens.source.startsWith(keyword, start);
}

export function endsOperand(word: Word): boolean {
  switch (word) {
    case "<name>":
    case "<number>":
    case "<string>":
    case ")":
    case "]":
    case "}":
    case "None":
    case "True":
    case "False":
    case "...":
      return true;
    default:
      return false;
  }
}

class Outliner {
  private readonly firsts: number[] = [];
  private readonly lasts: number[] = [];
  private omitted: Set<number> | undefined;
  private zone: Zone = "plain";
  /** The open brackets, and the lambdas whose colon is yet to come. */
  private readonly open: Word[] = [];
  private isInHeader = false;
  /** The token at which an operand is due although a name, which is a soft keyword, comes before it. */
  private afterSoftKeyword = -1;
  /** The bracket depth at which `as` separates an item from its target. */
  private itemDepth = 0;

  constructor(
    private readonly tokens: TokenList,
    private at: number,
    private readonly to: number,
  ) {}

  run(role: LineRole): Outline {
    const isDecorator = role === "statement" && this.tokens.word(this.at) === "@";
    if (isDecorator) this.put(PIECE.decorator);
    else if (role === "case") this.startCase();
    else if (role === "statement") this.startLine();
    while (this.at < this.to) this.step();
    if (isDecorator) this.put(PIECE.decorated);
    const { firsts, lasts, omitted } = this;
    return { key: pieces.toString("latin1", 0, firsts.length), firsts, lasts, omitted };
  }

  private put(piece: number, last = this.at): void {
    pieces[this.firsts.length] = piece;
    this.firsts.push(this.at);
    this.lasts.push(last);
    this.at = last + 1;
  }

  private putPlain(): void {
    this.put(PLAIN_PIECES[this.tokens.code(this.at)] ?? PIECE.invalid);
  }

  private putSoftKeyword(piece: number): void {
    this.put(piece);
    this.afterSoftKeyword = this.at;
  }

  private omit(index: number): void {
    this.omitted ??= new Set();
    this.omitted.add(index);
    this.at = index + 1;
  }

  private startCase(): void {
    this.putSoftKeyword(isSoftKeyword(this.tokens, this.at, "case") ? PIECE.case : PIECE.invalid);
    this.zone = "pattern";
    this.isInHeader = true;
  }

  /** A clause that continues a statement is respelled, or given a beginning, so that it parses alone. */
  private startLine(): void {
    const { tokens } = this;
    if (tokens.word(this.at) === "async") this.putPlain();
    const isFirst = this.firsts.length === 0;
    const word = tokens.word(this.at);
    this.isInHeader = true;

    if (word === "def" || word === "class") {
      this.putPlain();
      this.declaredName();
    } else if (word === "if" || word === "for" || word === "while" || word === "try") this.putPlain();
    else if (word === "with") {
      this.put(PIECE.with);
      this.zone = "items";
      if (tokens.word(this.at) === "(" && tokens.word(tokens.partner(this.at) + 1) === ":") this.itemDepth = 1;
      // An open bracket may yet turn out to hold the items.
      else if (tokens.word(this.at) === "(" && tokens.partner(this.at) < 0) this.itemDepth = 1;
    } else if (!isFirst) this.put(PIECE.invalid);
    else if (word === "elif") this.put(PIECE.if);
    else if (word === "else" || word === "finally") this.put(PIECE.try);
    else if (word === "except") {
      this.put(PIECE.except, tokens.word(this.at + 1) === "*" ? this.at + 1 : this.at);
      this.zone = "items";
    } else if (tokens.word(this.to - 1) === ":" && isSoftKeyword(tokens, this.at, "match")) {
      this.putSoftKeyword(PIECE.match);
    } else this.startSimpleStatement();
  }

  private startSimpleStatement(): void {
    const { tokens, at } = this;
    const next = tokens.word(at + 1);
    this.isInHeader = false;
    this.zone = "plain";
    if (at >= this.to) return;

    const word = tokens.word(at);
    if (word === "import" || word === "from") this.zone = word;
    else if ((next === "import" || next === "from") && isSoftKeyword(tokens, at, "lazy")) {
      this.zone = next;
      this.put(PLAIN_PIECES[tokens.code(at + 1)] ?? PIECE.invalid, at + 1);
    } else if (next === "<name>" && isSoftKeyword(tokens, at, "type")) {
      this.put(PIECE.type);
      this.declaredName();
    }
  }

  private declaredName(): void {
    if (this.at < this.to) this.put(this.tokens.word(this.at) === "<name>" ? PIECE.atom : PIECE.invalid);
    if (this.tokens.word(this.at) === "[") this.zone = "type-parameters";
  }

  private step(): void {
    const { tokens, at, open, zone } = this;
    const word = tokens.word(at);
    switch (word) {
      case "<name>":
        if (tokens.word(at + 1) === ":=" && zone !== "pattern") this.omit(at + 1);
        else this.atom(word);
        return;
      case "...":
        if (zone === "from") this.put(PIECE.dot);
        else this.atom(word);
        return;
      case "<string>":
      case "<number>":
      case "None":
      case "True":
      case "False":
        this.atom(word);
        return;
      case "(":
      case "[":
      case "{":
      case "lambda":
        open.push(word);
        break;
      case ")":
      case "]":
      case "}":
        while (open.pop() === "lambda");
        if (zone === "type-parameters" && open.length === 0) this.zone = "plain";
        break;
      case ":":
        this.colon();
        return;
      case ";":
        this.putPlain();
        this.startSimpleStatement();
        return;
      case "*":
      case "**":
        this.star(word);
        return;
      case "=":
        // The grammar knows no defaults for type parameters, but any number of bounds.
        if (zone !== "type-parameters" || open.length !== 1) break;
        this.put(PIECE.colon);
        return;
      case "as":
        // Elsewhere the grammar takes `as` for an operator, and binds it too tightly.
        if (zone === "import" || zone === "from" || zone === "pattern") break;
        this.put(zone === "items" && open.length === this.itemDepth ? PIECE.comma : PIECE.invalid);
        return;
      case "if":
        if (zone === "pattern" && open.length === 0) this.zone = "plain";
        break;
      case "async":
        // The grammar also takes it for a name.
        if (tokens.word(at + 1) === "for") break;
        this.put(PIECE.invalid);
        return;
    }
    this.putPlain();
  }

  /** A name or literal, with the strings that are joined to it and the attributes that follow it. */
  private atom(word: Word): void {
    const { tokens, zone } = this;
    let last = this.at;
    if (word === "<string>") while (tokens.word(last + 1) === "<string>") last++;
    if (word === "<name>") {
      while (tokens.word(last + 1) === "." && tokens.word(last + 2) === "<name>") last += 2;
    }
    // In an annotation, the grammar reads `a[...]` by rules of its own, which stop short of Python's.
    const isLiteral = zone === "pattern" ? word !== "<name>" : tokens.word(last + 1) === "[" && !this.follows(".");
    const isMisplaced = word !== "<name>" && (this.follows(".") || zone === "import" || zone === "from");
    this.put(isMisplaced ? PIECE.invalid : isLiteral ? PIECE.literal : PIECE.atom, last);
  }

  private follows(word: Word): boolean {
    return this.tokens.word(this.at - 1) === word;
  }

  private colon(): void {
    const { open } = this;
    this.putPlain();
    if (open.length === 0) {
      if (this.isInHeader) this.startSimpleStatement();
    } else if (open[open.length - 1] === "lambda") open.pop();
  }

  private star(word: "*" | "**"): void {
    const { tokens, at, zone } = this;
    const next = tokens.word(at + 1);
    if (at !== this.afterSoftKeyword && endsOperand(tokens.word(at - 1))) this.putPlain();
    else if (word === "**") {
      if (zone !== "pattern" && this.open.at(-1) === "{") this.put(PIECE.unpackingKey);
      else this.putPlain();
    } else if (zone === "pattern" || zone === "from" || next === "," || next === ")" || next === ":") {
      this.put(PIECE.star);
    } else this.omit(at);
  }
}
