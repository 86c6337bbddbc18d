// A change as it would be had it not touched the means of hiding findings. Reviewing that shows what it hides.
import { applyEdits, applyFixes } from "../../analyzer/engine/apply-fixes.js";
import { overlay } from "../../analyzer/engine/overlay.js";
import type { SourceFile } from "../../analyzer/project/file-cache.js";
import { remember } from "../../analyzer/project/memo.js";
import { baseNameOf } from "../../analyzer/project/paths.js";
import type { Snapshot } from "../../analyzer/snapshot.js";
import type { Span } from "../../analyzer/source/source-text.js";
import type { Notebook } from "../../analyzer/syntax/notebook/notebook.js";
import type { ParsedFile } from "../../analyzer/syntax/parsed-file.js";
import type { ChangedPaths } from "../changes/changed-paths.js";
import type { Side } from "../changes/file-diff.js";
import { splitLines } from "../changes/line-diff.js";
import { isPolicyPath } from "../policy/policy.js";
import type { Silencer } from "./silencers.js";

/** How a review differs from the usual one. */
export interface Viewpoint {
  /** Holds the configuration files that count. */
  readonly settingFiles?: Snapshot;
  /** Only these changed files are searched for findings. */
  readonly paths?: ReadonlySet<string> | undefined;
  /** Only these messages are looked for. */
  readonly symbols?: ReadonlySet<string>;
}

export interface Suppressions {
  readonly silencers: Readonly<Record<Side, readonly Silencer[]>>;
  readonly changedConfiguration: readonly string[];
  readonly paths: ChangedPaths;
}

/** Undefined when the change adds nothing that could hide one of `symbols`. */
export function unsuppressed(
  { base, head }: Readonly<Record<Side, Snapshot>>,
  { silencers, changedConfiguration, paths }: Suppressions,
  symbols: ReadonlySet<string>,
): (Record<Side, Snapshot> & { viewpoint: Viewpoint }) | undefined {
  const added = silencers.head.filter((silencer) => silencer.symbols?.some((symbol) => symbols.has(symbol)) ?? true);
  const gitignores = [...paths.added, ...paths.modified].filter((path) => baseNameOf(path) === ".gitignore");
  const reachesFurther = gitignores.length > 0 || !changedConfiguration.every(isPolicyPath);
  if (added.length === 0 && !reachesFurther) return undefined;
  const files = withoutComments(added);
  const touched = new Set(files.keys());
  for (const path of gitignores) files.set(path, base.read(path) ?? new Uint8Array());
  return {
    // What a removed comment hid is old, so rewording a pragma, or turning it into a `# noqa`, suppresses nothing.
    base: overlay(base, withoutComments(silencers.base)),
    head: overlay(head, files),
    viewpoint: { settingFiles: base, symbols, paths: reachesFurther ? undefined : touched },
  };
}

function withoutComments(silencers: readonly Silencer[]): Map<string, Uint8Array> {
  const linesByFile = new Map<SourceFile, Set<number>>();
  for (const { file, line } of silencers) remember(linesByFile, file, () => new Set<number>()).add(line);
  return new Map(
    [...linesByFile].map(([{ path, parsed, tree }, lines]) => {
      // After a backslash, a comment on the next line speaks for this one.
      const isJoined = (line: number) => lines.has(line - 1) && tree.source.lineText(line - 1).endsWith("\\");
      const edits = tree.tokens.comments
        .filter(({ line }) => lines.has(line) || isJoined(line))
        .map(({ start, end }) => ({ start, end, text: "#" }));
      if (parsed.notebook) return [path, blankedInNotebook(parsed, parsed.notebook, edits)];
      const fixed = applyFixes(parsed, [{ safety: "safe", edits }]);
      return [path, fixed?.bytes ?? Buffer.from(applyEdits(tree.source.text, edits))];
    }),
  );
}

/** Spaces take the place of each comment's text, so that all else in the JSON stays where it is. */
function blankedInNotebook({ bytes, source }: ParsedFile, notebook: Notebook, comments: readonly Span[]): Uint8Array {
  const rows = splitLines(new TextDecoder().decode(bytes)).map((row) => Buffer.from(row));
  const inFile = (offset: number) => notebook.placeInFile(source.lineAt(offset), source.columnAt(offset));
  for (const { start, end } of comments) {
    const { line, column } = inFile(start + 1);
    const row = rows[line - 1];
    row?.fill(" ", column, Math.min(inFile(end).column, row.length));
  }
  return Buffer.concat(rows);
}
