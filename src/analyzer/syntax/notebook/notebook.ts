// A Jupyter notebook as one Python text: its code cells in order. Lines of that text lead back to the file's.
import { SourceText } from "../../source/source-text.js";
import { Refusal } from "../refusal.js";
import { type Json, JsonObject, JsonString, parseJson } from "./json.js";
import { asPython, type PythonLine } from "./magics.js";

export function isNotebook(path: string): boolean {
  return /\.ipynb$/i.test(path);
}

export interface Cell {
  /** From 1, counting the cells of every kind. */
  readonly number: number;
  /** Its lines in the Python text, both ends included. */
  readonly firstLine: number;
  readonly lastLine: number;
  /** Tagged `raises-exception`, so that a run of the notebook goes on past its error. */
  readonly isMeantToFail: boolean;
}

interface WrittenLine {
  readonly text: string;
  /** Where its first character stands in the file. */
  readonly offset: number;
}

export interface CodeLine extends PythonLine {
  readonly cell: Cell;
  readonly written: WrittenLine;
}

export class Notebook {
  readonly code: SourceText;

  constructor(
    private readonly file: SourceText,
    readonly lines: readonly CodeLine[],
  ) {
    this.code = new SourceText(lines.map(({ text }) => `${text}\n`).join(""));
  }

  /** An error at the end of the text counts to the last line. */
  lineAt(line: number): CodeLine | undefined {
    return this.lines[Math.min(line, this.lines.length) - 1];
  }

  /** The file's line and column for those of the Python text. Columns are in UTF-8 bytes. */
  placeInFile(line: number, column = 0): { line: number; column: number } {
    const found = this.lineAt(line);
    if (!found) return { line: 1, column: 0 };
    const { text, shift, written } = found;
    const before = Buffer.from(text).toString("utf8", 0, column).length + shift;
    const offset = advance(this.file.text, written.offset, Math.min(before, written.text.length));
    return { line: this.file.lineAt(offset), column: this.file.columnAt(offset) };
  }
}

/** The offset that lies `count` characters further into a JSON string. */
function advance(json: string, offset: number, count: number): number {
  let at = offset;
  for (let left = count; left > 0; left--) at += json[at] !== "\\" ? 1 : json[at + 1] === "u" ? 6 : 2;
  return at;
}

/** Editors create a notebook as an empty file, and Git LFS leaves a pointer in its place. */
const HOLDS_NO_NOTEBOOK = /^\s*$|^version https:\/\/git-lfs\./;

/** Throws a `Refusal` with an offset into `file`. A notebook in another language has no lines. */
export function readNotebook(file: SourceText): Notebook {
  const lines: CodeLine[] = [];
  if (HOLDS_NO_NOTEBOOK.test(file.text)) return new Notebook(file, lines);
  const root = parseJson(file.text);
  const cells = member(root, "cells");
  if (!Array.isArray(cells)) {
    throw new Refusal(
      member(root, "worksheets") ? "it is in format 3, older than Jupyter" : "it has no list of `cells`",
      0,
    );
  }
  const language =
    textAt(root, "metadata", "language_info", "name") ?? textAt(root, "metadata", "kernelspec", "language");
  // Sage reports Python as its language, and has a syntax of its own.
  if (!isPython(language) || textAt(root, "metadata", "kernelspec", "name")?.startsWith("sage"))
    return new Notebook(file, lines);

  for (const [index, json] of cells.entries()) {
    const type = textAt(json, "cell_type");
    const start = json instanceof JsonObject ? json.start : 0;
    if (type === undefined) throw new Refusal(`cell ${index + 1} has no \`cell_type\``, start);
    if (type !== "code" || !isPython(textAt(json, "metadata", "vscode", "languageId"))) continue;
    const pieces = [member(json, "source")].flat();
    if (!pieces.every((piece) => piece instanceof JsonString)) {
      throw new Refusal(`the \`source\` of cell ${index + 1} is not text`, start);
    }
    const written = linesOf(pieces, file.text);
    const tags = [member(json, "metadata", "tags")].flat();
    const cell: Cell = {
      number: index + 1,
      firstLine: lines.length + 1,
      lastLine: lines.length + written.length,
      isMeantToFail: tags.some((tag) => textAt(tag) === "raises-exception"),
    };
    for (const [at, python] of asPython(written.map(({ text }) => text)).entries()) {
      const line = written[at];
      if (line) lines.push({ ...python, cell, written: line });
    }
  }
  return new Notebook(file, lines);
}

function isPython(language: string | undefined): boolean {
  return language === undefined || /^(?:i?python|pyspark|$)/i.test(language);
}

function member(json: Json, ...keys: string[]): Json {
  return keys.reduce((owner, key) => (owner instanceof JsonObject ? owner.get(key) : undefined), json);
}

function textAt(json: Json, ...keys: string[]): string | undefined {
  const found = member(json, ...keys);
  return found instanceof JsonString ? found.value : undefined;
}

/** Jupyter writes a string for each line, and other tools one for the whole cell. */
function linesOf(pieces: readonly JsonString[], json: string): WrittenLine[] {
  const lines: { text: string; offset: number }[] = [];
  let open: (typeof lines)[number] | undefined;
  for (const piece of pieces) {
    let offset = piece.start + 1;
    for (const [whole, text = ""] of piece.value.matchAll(/(?=.)([^\r\n]*)(?:\r\n?|\n)?/gs)) {
      const line = open ?? { text: "", offset };
      if (!open) lines.push(line);
      line.text += text;
      open = whole === text ? line : undefined;
      offset = advance(json, offset, whole.length);
    }
  }
  return lines;
}
