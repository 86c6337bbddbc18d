// The files that `check` writes.
import { realpathSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Setting } from "../../analyzer/config/setting.js";
import { UsageError } from "../usage-error.js";
import { foldersUp, isAtOrBelow, statOf } from "./disk.js";

export type FileWriter = (file: string, content: string | Uint8Array) => void;

export const writeFile: FileWriter = (file, content) => {
  try {
    writeFileSync(file, content);
  } catch (error) {
    throw new UsageError(`cannot write ${file}: ${String(error).replace(/^\w*Error: (\w+: )?|, open .*/g, "")}`);
  }
};

/** Follows symbolic links. */
export function liesIn(file: string, folder: string): boolean {
  const existing = foldersUp(resolve(file)).find((path) => statOf(path)) ?? file;
  return isAtOrBelow(realpathSync(existing), realpathSync(folder));
}

/** A configuration file comes with the code being linted, so only the command line may name a file outside `folder`. */
export function confinedWriter(commandLine: readonly Setting[], folder: string): FileWriter {
  return (file, content) => {
    if (!commandLine.some(({ value }) => value.includes(file)) && !liesIn(file, folder)) {
      throw new UsageError(`${file} is outside the current folder: name it on the command line to have it written`);
    }
    writeFile(file, content);
  };
}
