import { type Options, PythonPattern } from "../../config/options.js";
import { remember } from "../../project/memo.js";
import { defineRule, type StatementContext } from "../define-rule.js";

const tagPatterns = new WeakMap<Options, PythonPattern>();

/** A tag counts only before a colon, a space or the end, so `TODO(ann)` and `TODOS` do not. */
function tagPattern(options: Options): PythonPattern {
  return remember(tagPatterns, options, () => {
    const tags = options.notes.map((tag) => tag.replace(/[^\p{L}\p{N}_]/gu, "\\$&"));
    if (options["notes-rgx"]) tags.push(options["notes-rgx"].source);
    return new PythonPattern(`(?:${tags.join("|") || "(?!)"})(?=:|\\s|\\Z)`, true);
  });
}

/** Like Pylint, this takes any triple-quoted string on one line, and any longer one that starts its line. */
function checkDocstrings({ tokens, source, options, report }: StatementContext<{ note: string }>): void {
  for (let index = 0; index < tokens.count; index++) {
    if (tokens.kind(index) !== "string" || !/^("""|''')/.test(tokens.text(index))) continue;
    const start = tokens.start(index);
    const line = source.lineAt(start);
    const lines = tokens
      .text(index)
      .slice(3, -3)
      .split(/\r\n?|\n/);
    if (lines.length > 1 && source.text.slice(source.lineStart(line), start).trim() !== "") continue;
    for (const [offset, text] of lines.entries()) {
      const note = text.trim();
      if (!tagPattern(options).match(note) || (offset === 0 && lines.length > 1)) continue;
      report({ line: line + offset, column: source.columnAt(start) + 1 }, { note });
    }
  }
}

export default defineRule({
  id: "W0511",
  name: "fixme",
  reach: "statement",
  rationale: "A note left in the code marks unfinished work, and is easily forgotten there.",
  message: (args: { note: string }) => `Finish this, or move it to an issue: ${args.note}`,
  visit: {
    Module(_, context) {
      const { tokens, source, options, report } = context;
      for (const { text, line, start } of tokens.comments) {
        const note = text.slice(1).trim();
        if (tagPattern(options).match(note)) report({ line, column: source.columnAt(start) + 1 }, { note });
      }
      if (options["check-fixme-in-docstring"]) checkDocstrings(context);
    },
  },
});
