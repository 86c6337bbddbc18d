import type { ConfigNote } from "../setting.js";

/** A glob, with the folder that it starts at. */
export interface PathPattern {
  readonly folder: string;
  readonly glob: string;
}

/** One file's word on which rules run. */
export interface RuleChoice {
  /** It has a `select`, which forgets what the files that it extends chose. */
  readonly startsAfresh: boolean;
  readonly selected: readonly string[];
  readonly ignored: readonly string[];
}

export interface PerFileIgnore extends PathPattern {
  readonly ignored: readonly string[];
}

/** What one configuration of Ruff, Flake8 or Black says that bears on us. Plain data, so that two can be compared. */
export interface ToolSettings {
  readonly folder: string;
  readonly excludedPaths: readonly PathPattern[];
  /** Black's: Python regular expressions, searched in `/path/from/folder`. */
  readonly excludedExpressions: readonly string[];
  /** Later ones win. */
  readonly choices: readonly RuleChoice[];
  readonly perFileIgnores: readonly PerFileIgnore[];
  readonly lineLength: number | undefined;
  readonly builtins: readonly string[];
}

export function emptySettings(folder: string): ToolSettings {
  const lists = { excludedPaths: [], excludedExpressions: [], choices: [], perFileIgnores: [], builtins: [] };
  return { folder, lineLength: undefined, ...lists };
}

/** What a tool's reader has to work with. */
export interface ToolFiles {
  readonly text: (path: string) => string | undefined;
  readonly note: (note: Pick<ConfigNote, "path" | "line" | "message">) => void;
}

export type ToolReader = (folder: string, files: ToolFiles) => ToolSettings | undefined;
