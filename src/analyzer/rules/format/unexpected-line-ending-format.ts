import { defineRule } from "../define-rule.js";
import { breaksShebang, convertEndings, logicalLineEnds } from "./support/line-endings.js";

export default defineRule({
  id: "C0328",
  name: "unexpected-line-ending-format",
  reach: "module",
  rationale: "Line endings that differ from the project's make diffs noisy, and CRLF breaks a `#!` line.",
  message: (args: { expected: string }) =>
    `The project's line ending is ${args.expected}, and this line has another: convert the file`,
  fixSafety: "safe",
  visit: {
    Module(module, { report, source, options }) {
      const expected = options["expected-line-ending-format"];
      if (expected === "") return;
      const ends = logicalLineEnds(module);
      for (const [index, { line, ending }] of ends.entries()) {
        if (ending === expected) continue;
        // The fix takes along the lines that get no finding of their own.
        const first = (ends[index - 1]?.line ?? 0) + 1;
        const last = index === ends.length - 1 ? source.lineCount : line;
        const fix = convertEndings(module, first, last, expected);
        report({ line }, { expected }, { fix, isUnsafe: breaksShebang(module, first, expected) });
      }
    },
  },
});
