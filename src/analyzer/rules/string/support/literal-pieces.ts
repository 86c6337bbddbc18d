// The literals, as written, that make up one string.
import type { Span } from "../../../source/source-text.js";
import type { Constant, JoinedStr } from "../../../syntax/ast.js";
import { isInFormatField } from "../../support/expression-edits.js";

export interface Piece extends Span {
  readonly prefix: string;
  readonly quote: string;
  /** The source text between the quotes. */
  readonly body: string;
  /** It stands in a field of an f-string. */
  readonly isInField: boolean;
}

/** None for a constant that is no string, and for the text parts and specifications of an f-string. */
export function piecesOf(node: Constant | JoinedStr): Piece[] {
  const { parent, root } = node;
  const isText = node.kind === "JoinedStr" || node.type === "str" || node.type === "bytes";
  if (!isText || parent.kind === "JoinedStr" || (parent.kind === "FormattedValue" && parent.formatSpec === node))
    return [];
  const { source, tokens } = root;
  const first = tokens.indexAt(node.start);
  // Fields have no tokens, so a string in one is taken as a single piece.
  if (tokens.start(first) !== node.start && isInFormatField(node))
    return [pieceOf(source.slice(node), node.start, true)];
  const pieces: Piece[] = [];
  for (let index = first; tokens.kind(index) === "string" && tokens.start(index) < node.end; index++) {
    pieces.push(pieceOf(tokens.text(index), tokens.start(index), false));
  }
  return pieces;
}

function pieceOf(text: string, start: number, isInField: boolean): Piece {
  const [opening = "", prefix = "", quote = ""] = /^(\w*)("""|'''|["'])/.exec(text) ?? [];
  return { start, end: start + text.length, prefix, quote, body: text.slice(opening.length, -quote.length), isInField };
}

export function isRaw({ prefix }: Piece): boolean {
  return /r/i.test(prefix);
}

export function isFormatted({ prefix }: Piece): boolean {
  return /[ft]/i.test(prefix);
}
