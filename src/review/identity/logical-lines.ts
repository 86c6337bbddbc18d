import type { SourceFile } from "../../analyzer/project/file-cache.js";
import type { Span } from "../../analyzer/source/source-text.js";
import type { Tokens } from "../../analyzer/syntax/tokens.js";

/** Formatters add and drop these freely. */
const LAYOUT = new Set(["(", ")", ",", ";", ""]);

/** The tokens of a span, spelt the same before and after a formatter. */
export function plainTokens(tokens: Tokens, { start, end }: Span): string[] {
  const words: string[] = [];
  for (let index = tokens.indexAt(start); index < tokens.count && tokens.start(index) < end; index++) {
    const kind = tokens.kind(index);
    const text = tokens.text(index);
    if (kind === "string") words.push(text.replace(/^u(?=["'])|["'\\\s]+/gi, ""));
    else if (kind === "number") words.push(text.toLowerCase());
    else if (kind === "name" || (kind === "operator" && !LAYOUT.has(text))) words.push(text);
  }
  return words;
}

interface LogicalLine extends Span {
  text?: string;
}

/** What stands on a line, however it is wrapped and spaced. */
export class LogicalLines {
  readonly #byLine: (LogicalLine | undefined)[] = [];

  constructor(private readonly file: SourceFile) {
    const { tokens, source } = file.tree;
    let start: number | undefined;
    for (let index = 0; index < tokens.count; index++) {
      const kind = tokens.kind(index);
      if (kind === "indent" || kind === "dedent") continue;
      start ??= tokens.start(index);
      if (kind !== "newline") continue;
      const logical = { start, end: tokens.start(index) };
      const last = source.lineAt(logical.end);
      for (let line = source.lineAt(start); line <= last; line++) this.#byLine[line] = logical;
      start = undefined;
    }
  }

  /** False for blank lines and comments between statements. */
  isCode(line: number): boolean {
    return this.#byLine[line] !== undefined;
  }

  textAt(line: number): string {
    const logical = this.#byLine[line];
    if (!logical) return this.file.parsed.source.lineText(line).replace(/\s+/g, "");
    logical.text ??= plainTokens(this.file.tree.tokens, logical).join(" ");
    return logical.text;
  }
}

const build = (file: SourceFile) => new LogicalLines(file);

export function logicalLinesOf(file: SourceFile): LogicalLines {
  return file.derive(build);
}
