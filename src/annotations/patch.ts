import parseDiff from "parse-diff";

/** An entry of GitHub's list of a pull request's files. */
export interface PullRequestFile {
  readonly filename: string;
  readonly previous_filename?: string | undefined;
  /** Absent for binary files and large diffs. */
  readonly patch?: string | undefined;
}

export type Side = "LEFT" | "RIGHT";

/** The lines of one file that GitHub lets a comment sit on. */
export class Patch {
  /** Added and context lines, by their number in the head. */
  readonly #shown = new Map<number, { readonly hunk: number; readonly text: string }>();
  readonly #removed = new Set<number>();

  constructor(patch: string | undefined) {
    const hunks = parseDiff(patch).flatMap((file) => file.chunks);
    hunks.forEach(({ changes }, hunk) => {
      for (const change of changes) {
        // parse-diff gives "\ No newline at end of file" the number of the line before it.
        if (change.content.startsWith("\\")) continue;
        const text = change.content.slice(1).replace(/\r$/, "");
        if (change.type === "del") this.#removed.add(change.ln);
        else this.#shown.set(change.type === "add" ? change.ln : change.ln2, { hunk, text });
      }
    });
  }

  has(side: Side, line: number): boolean {
    return side === "LEFT" ? this.#removed.has(line) : this.#shown.has(line);
  }

  /** Whether exactly these lines stand from `startLine` on, inside one hunk. */
  showsInOneHunk(startLine: number, lines: readonly string[]): boolean {
    const hunk = this.#shown.get(startLine)?.hunk;
    return lines.every((text, index) => {
      const shown = this.#shown.get(startLine + index);
      return shown !== undefined && shown.hunk === hunk && shown.text === text;
    });
  }
}
