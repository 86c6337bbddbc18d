// Backslashes that start no escape sequence.
import type { Constant, JoinedStr } from "../../../syntax/ast.js";
import type { StatementContext, Visitors } from "../../define-rule.js";
import { insert } from "../../support/edits.js";
import { isFormatted, isRaw, piecesOf } from "./literal-pieces.js";

type Context = StatementContext<{ escape: string }>;

const BYTES_ESCAPES = "\r\n\\'\"abfnrtvx01234567";
const TEXT_ESCAPES = `${BYTES_ESCAPES}uUN`;

function hasBackslash(node: Constant | JoinedStr): boolean {
  const isText = node.kind === "JoinedStr" || typeof node.value === "string";
  return isText && node.root.source.slice(node).includes("\\");
}

/** `concerns` picks by the character after the backslash. Like Pylint, this passes over f-strings. */
export function visitStrayEscapes(concerns: (letter: string) => boolean): Visitors<Context> {
  const check = (node: Constant | JoinedStr, { report, source }: Context) => {
    if (!hasBackslash(node)) return;
    for (const piece of piecesOf(node)) {
      if (isRaw(piece) || isFormatted(piece)) continue;
      const { prefix, quote, body } = piece;
      const known = /b/i.test(prefix) ? BYTES_ESCAPES : TEXT_ESCAPES;
      const escapes = [...body.matchAll(/\\(.)/gsu)];
      const strays = escapes.filter(([, letter = ""]) => !known.includes(letter));
      const canBeRaw =
        strays.length === escapes.length && !/u/i.test(prefix) && !/\w/.test(source.text.charAt(piece.start - 1));
      for (const { 0: text, 1: letter = "", index } of strays) {
        if (!concerns(letter)) continue;
        const offset = piece.start + prefix.length + quote.length + index;
        const line = source.lineAt(offset);
        // Pylint counts this column in characters.
        const column = [...source.text.slice(source.lineStart(line), offset)].length;
        const edit = canBeRaw ? insert(piece.start, "r") : insert(offset, "\\");
        report({ line, column }, { escape: text }, { fix: piece.isInField ? undefined : [edit] });
      }
    }
  };
  return { only: { kind: "Constant", keyOf: hasBackslash, keys: [true] }, Constant: check, JoinedStr: check };
}
