export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A decoded file. Offsets count UTF-16 units, lines count from 1, and a line ends at LF, CRLF or a lone CR. */
export class SourceText {
  readonly #lineStarts: number[] = [0];

  constructor(readonly text: string) {
    if (text.includes("\r")) {
      for (const match of text.matchAll(/\r\n?|\n/g)) this.#lineStarts.push(match.index + match[0].length);
    } else {
      for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.#lineStarts.push(at + 1);
    }
  }

  /** A final line break does not open another line. */
  get lineCount(): number {
    return this.#lineStarts.length - (this.#lineStarts.at(-1) === this.text.length ? 1 : 0);
  }

  /** The line break that the file uses first, for text that a fix adds. */
  get lineBreak(): string {
    return this.text.slice(this.lineEnd(1), this.lineStart(2)) || "\n";
  }

  lineAt(offset: number): number {
    const starts = this.#lineStarts;
    let low = 0;
    let high = starts.length;
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  /** In UTF-8 bytes, as Python counts. */
  columnAt(offset: number): number {
    return Buffer.byteLength(this.text.slice(this.lineStart(this.lineAt(offset)), offset));
  }

  /** The end of the text for a line past the last. */
  lineStart(line: number): number {
    return this.#lineStarts[line - 1] ?? this.text.length;
  }

  /** Before the line break. */
  lineEnd(line: number): number {
    const next = this.#lineStarts[line];
    if (next === undefined) return this.text.length;
    return this.text.startsWith("\r\n", next - 2) && next >= 2 ? next - 2 : next - 1;
  }

  /** Without the line break. */
  lineText(line: number): string {
    return this.text.slice(this.lineStart(line), this.lineEnd(line));
  }

  slice(span: Span): string {
    return this.text.slice(span.start, span.end);
  }
}
