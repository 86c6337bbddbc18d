import type { SourceText } from "../../source/source-text.js";
import { defineRule } from "../define-rule.js";
import { type LineRun, runsOf } from "./support/line-runs.js";

const DISABLING_PRAGMA = /\bpylint:\s*disable\s*=[^;#]*\b(?:line-too-long|C0301)\b/;
const TOOL_PRAGMA =
  /#\s*(?:(?:type|pyright):\s*ignore\b(?:\[[^\]]*\])?|noqa\b(?::[\w\s,]*)?|pragma:\s*no ?(?:cover|branch)\b)/;

/** Comments that only steer a tool do not count, since they often cannot move to another line. */
function withoutPragmas(text: string): string {
  let rest = text;
  const mark = rest.indexOf("pylint:");
  const hash = rest.trimStart().startsWith("#") ? rest.lastIndexOf("#", mark) : rest.indexOf("#");
  if (hash >= 0 && hash < mark) rest = rest.slice(0, hash).trimEnd() + rest.slice(mark).replace(/^[^;#]*/, "");
  const parts = rest.split(TOOL_PRAGMA);
  return parts.map((part) => part.trimEnd()).join("");
}

/** A line of a string cannot carry a comment, so a pragma anywhere in the string, or after it, speaks for all. */
function disablingLine(source: SourceText, { first, last }: LineRun): number | undefined {
  for (let line = last; line >= first; line--) {
    const text = source.lineText(line);
    if (text.includes("#") && DISABLING_PRAGMA.test(text)) return line;
  }
  return undefined;
}

export default defineRule({
  id: "C0301",
  name: "line-too-long",
  reach: "module",
  rationale: "A line that does not fit the window has to be scrolled or wrapped, above all in a side-by-side diff.",
  message: (args: { length: number; limit: number }) =>
    `The line has ${args.length} characters, and the limit is ${args.limit}: break it up`,
  visit: {
    Module(module, { report, source, options, isEnabled }) {
      const limit = options["max-line-length"];
      const pragmaLines = new Map<number, number | undefined>();
      for (let line = 1; line <= source.lineCount; line++) {
        if (source.lineStart(line + 1) - source.lineStart(line) <= limit) continue;
        const code = withoutPragmas(source.lineText(line));
        const text = (options["ignore-pattern-in-long-lines"]?.removeFrom(code) ?? code).trimEnd();
        const { length } = [...text];
        if (length <= limit || options["ignore-long-lines"].search(text)) continue;
        const [run] = runsOf(module, line);
        if (!run) continue;

        if (!pragmaLines.has(run.first)) pragmaLines.set(run.first, disablingLine(source, run));
        const pragmaLine = pragmaLines.get(run.first);
        if (pragmaLine === undefined) report({ line }, { length, limit });
        // Reported where it is silenced, so that the pragma counts as used.
        else if (!isEnabled("line-too-long", pragmaLine)) report({ line: pragmaLine }, { length, limit });
      }
    },
  },
});
