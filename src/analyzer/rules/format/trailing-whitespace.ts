import { defineRule } from "../define-rule.js";
import { stringAround } from "../support/edits.js";
import { runsOf } from "./support/line-runs.js";

const BLANKS = " \t\v";

export default defineRule({
  id: "C0303",
  name: "trailing-whitespace",
  reach: "module",
  rationale: "White space at the end of a line is invisible, and shows up as noise when an editor strips it.",
  message: () => "The line ends in white space: remove it",
  fixSafety: "safe",
  visit: {
    Module(module, { report, source }) {
      const { text } = source;
      // A last line without a line break is left to `missing-final-newline`.
      for (const { index } of text.matchAll(/[ \t\v][\r\n]/g)) {
        const end = index + 1;
        const line = source.lineAt(end);
        if (runsOf(module, line).every(({ isString }) => isString)) continue;

        let start = index;
        while (start > 0 && BLANKS.includes(text.charAt(start - 1))) start--;
        const column = [...text.slice(source.lineStart(line), start)].length;
        const fix = stringAround(module, end) < 0 ? [{ start, end, text: "" }] : undefined;
        report({ line, column }, undefined, { fix });
      }
    },
  },
});
