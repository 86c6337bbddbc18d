// The option of the plugin `pylint_per_file_ignores`.

import { type OptionType, OptionValueError } from "../option-types.js";
import { globMatcher } from "../patterns/glob.js";
import { PatternError } from "../patterns/translate.js";
import { PythonPattern } from "../python-pattern.js";

export interface FileIgnore {
  readonly pattern: string;
  /** For a path that starts at the configuration's folder. */
  readonly matches: (path: string) => boolean;
  readonly messages: string[];
}

function expressionOf(source: string): PythonPattern | undefined {
  try {
    return new PythonPattern(source).validated();
  } catch (error) {
    if (error instanceof PatternError) return undefined;
    throw error;
  }
}

/**
 * Version 1 of the plugin searches the absolute path for a regular expression, and later ones take a glob. Nothing
 * says which is meant, so either may match. In `tests/*` and `test_*.py` the star can only be a glob's.
 */
function matcherOf(pattern: string): (path: string) => boolean {
  const isGlobMatch = globMatcher(pattern.replace(/^\.?\/+/, "") || "**");
  const expression = /(?<![.\])]|\\\w)\*/.test(pattern) ? undefined : expressionOf(pattern);
  return (path) => isGlobMatch(path) || expression?.search(`/${path}`) !== undefined;
}

/** `tests/*:missing-docstring,W0621`, as items of a list or lines of a text. */
export function fileIgnores(): OptionType<readonly FileIgnore[]> {
  return {
    initial: [],
    parse(raw) {
      const ignores: FileIgnore[] = [];
      for (const item of String(raw).split(/[,\n](?![^{]*\})/)) {
        const colon = item.lastIndexOf(":");
        const pattern = item.slice(0, Math.max(colon, 0)).trim().replace(/^["']/, "");
        const message = item
          .slice(colon + 1)
          .trim()
          .replace(/["']$/, "");
        if (pattern !== "") ignores.push({ pattern, matches: matcherOf(pattern), messages: [] });
        if (message === "") continue;
        const last = ignores.at(-1);
        if (!last) throw new OptionValueError("must be a list of `PATTERN:MESSAGE,MESSAGE`");
        last.messages.push(message);
      }
      return ignores;
    },
    write: (ignores) => ignores.map(({ pattern, messages }) => `${pattern}:${messages.join(",")}`),
  };
}
