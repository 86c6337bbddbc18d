import type { Module } from "../../../syntax/ast.js";
import { allOfKind } from "../../../syntax/navigate.js";
import { docstringOf, type StringConstant } from "../../../syntax/shapes.js";
import type { StatementContext } from "../../define-rule.js";
import { isKnownWord, suggestionHint } from "./dictionary.js";

/** Code between backticks, Sphinx fields and roles, escapes, and then anything between spaces. */
const PIECE = /``[^`\n]*``|(?::[\w:]+:)?`[^`\n]*`|:\w+(?: [\w.*[\], ]{1,80})?:|\\.|[^\s`\\]+/g;
/** Markup, addresses, paths, dotted names, calls, and the likes of `UTF-8`. */
const NOT_PROSE = /^[`:\\]|\w-\d|:\/\/|@|\w\.\w|\w\(|::$|^\W*\/|\/.*\//;
const WORD = /[\p{L}\p{N}_]+(?:['’]\p{L}+)*/gu;
/** Names from the code: with a digit, an underscore or a hump. And acronyms, on which dictionaries disagree. */
const IDENTIFIER = /[\p{N}_]|\p{Ll}\p{Lu}|\p{Lu}{2}/u;

/** `text` starts at the offset `start` of the source. */
export function reportMisspellings(
  text: string,
  start: number,
  { options, report }: StatementContext<{ word: string }>,
): void {
  for (const piece of text.matchAll(PIECE)) {
    if (NOT_PROSE.test(piece[0])) continue;
    for (const { 0: word, index } of piece[0].matchAll(WORD)) {
      if (word.length < 2 || IDENTIFIER.test(word) || isKnownWord(word.replaceAll("’", "'"), options)) continue;
      const at = start + piece.index + index;
      report({ start: at, end: at + word.length }, { word }, { hint: suggestionHint(word, options) });
    }
  }
}

export function docstringsOf(tree: Module): StringConstant[] {
  return [tree, ...allOfKind(tree, "ClassDef"), ...allOfKind(tree, "FunctionDef")].flatMap(
    (node) => docstringOf(node) ?? [],
  );
}
