import type { Name } from "../ast.js";
import { explainFailure, unexpected } from "../grammar/explain.js";
import { type LineRole, type Outline, outlineOf } from "../grammar/outline.js";
import type { Cst } from "../grammar/subtrees.js";
import { parseOutline } from "../grammar/tree-sitter.js";
import type { TokenList } from "../lexer/token-list.js";
import type { Word } from "../lexer/vocabulary.js";
import { Refusal } from "../refusal.js";
import { makeName } from "./nodes.js";

const NON_ASCII = /[\u0080-\uffff]/;

/** A logical line, or a field of an f-string, as tree-sitter parsed it. It ties the tree to the real tokens. */
export class Line {
  readonly statements: readonly Cst[];
  private readonly outline: Outline;

  /** Covers the tokens from `from` up to, and without, `to`. `depth` counts the expressions that are being lowered. */
  constructor(
    readonly tokens: TokenList,
    readonly from: number,
    readonly to: number,
    role: LineRole,
    public depth = 0,
  ) {
    this.outline = outlineOf(tokens, from, to, role);
    const parsed = parseOutline(this.outline.key);
    if (typeof parsed === "number") throw explainFailure(tokens, from, this.outline.firsts[parsed] ?? to);
    this.statements = parsed;
  }

  first(cst: Cst): number {
    return this.outline.firsts[cst.first] ?? this.to;
  }

  last(cst: Cst): number {
    return this.outline.lasts[cst.last] ?? this.to;
  }

  start(cst: Cst): number {
    return this.tokens.start(this.first(cst));
  }

  end(cst: Cst): number {
    return this.tokens.end(this.last(cst));
  }

  /** Includes the prefixes that the outline left out. */
  outerStart(cst: Cst): number {
    return this.tokens.start(cst.first === 0 ? this.from : (this.outline.lasts[cst.first - 1] ?? 0) + 1);
  }

  word(cst: Cst): Word {
    return this.tokens.word(this.first(cst));
  }

  wordBefore(cst: Cst): Word {
    return this.tokens.word(this.outline.lasts[cst.first - 1] ?? -1);
  }

  wordAfter(cst: Cst): Word {
    return this.tokens.word(this.last(cst) + 1);
  }

  /** A child that the grammar promises. */
  child(cst: Cst, index: number): Cst {
    const child = cst.children[index];
    if (!child) throw this.unexpected(cst);
    return child;
  }

  /** Takes up the prefix, if the outline left it out just before `cst`. */
  claim(cst: Cst, prefix: "*" | ":="): boolean {
    const { omitted } = this.outline;
    if (!omitted) return false;
    const index = this.first(cst) - 1;
    return this.tokens.word(index) === prefix && omitted.delete(index);
  }

  /** To be called once the line is lowered. */
  finish(): void {
    if (!this.outline.omitted) return;
    for (const index of this.outline.omitted) {
      const message =
        this.tokens.word(index) === "*"
          ? "A `*` cannot unpack here"
          : "`:=` needs a plain name on its left and, here, parentheses around it";
      throw new Refusal(message, this.tokens.start(index));
    }
  }

  /** Python compares identifiers in their NFKC form. */
  identifierAt(index: number): string {
    const text = this.tokens.text(index);
    return this.tokens.hasWideNames && NON_ASCII.test(text) ? text.normalize("NFKC") : text;
  }

  /** One piece can stand for a literal or a dotted name, which the grammar cannot tell from an identifier. */
  identifier(cst: Cst): string {
    const first = this.first(cst);
    if (this.tokens.word(first) !== "<name>" || first !== this.last(cst)) {
      throw this.refuse(cst, "Only a plain name can stand here");
    }
    return this.identifierAt(first);
  }

  storedName(cst: Cst): Name {
    return makeName(this.start(cst), this.end(cst), this.identifier(cst), "store");
  }

  refuse(cst: Cst, message: string): Refusal {
    return new Refusal(message, this.start(cst));
  }

  unexpected(cst: Cst): Refusal {
    return unexpected(this.tokens, this.first(cst));
  }

  unexpectedAfter(cst: Cst): Refusal {
    return unexpected(this.tokens, this.last(cst) + 1);
  }
}
