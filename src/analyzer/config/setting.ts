import type { RawValue } from "./option-types.js";

/** One option as the user wrote it. */
export interface Setting {
  readonly name: string;
  readonly value: RawValue;
  readonly line?: number;
}

export type ConfigSymbol =
  | "config-parse-error"
  | "bad-configuration-section"
  | "unrecognized-option"
  | "unknown-option-value"
  | "useless-option-value";

/** Something in a configuration that was passed over. */
export interface ConfigNote {
  /** `bad-value` stops `check`; `passed-over` is only for information; the rest are Pylint's messages. */
  readonly kind: ConfigSymbol | "bad-value" | "passed-over";
  readonly path: string;
  readonly line: number;
  /** The option, section or message that the note is about. */
  readonly name: string;
  readonly message: string;
}

/** Settings from one place: a file, the command line or a review's policy. */
export interface SettingSource {
  /** Names the place in notes. */
  readonly path: string;
  /** Where the paths in its options start, relative to the snapshot's root. */
  readonly folder: string;
  readonly settings: readonly Setting[];
  /** What was wrong with the file as such. */
  readonly notes?: readonly ConfigNote[];
}

/** Pylint's options as a record, for callers that have no file. */
export function settingsFrom(path: string, values: Readonly<Record<string, RawValue>>, folder = ""): SettingSource {
  return { path, folder, settings: Object.entries(values).map(([name, value]) => ({ name, value })) };
}
