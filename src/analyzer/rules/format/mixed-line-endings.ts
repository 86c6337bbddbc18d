import { defineRule } from "../define-rule.js";
import { breaksShebang, convertEndings, logicalLineEnds } from "./support/line-endings.js";

export default defineRule({
  id: "C0327",
  name: "mixed-line-endings",
  reach: "module",
  rationale: "An editor that evens out mixed line endings turns a small change into a diff of the whole file.",
  message: (args: { isCrlf: boolean }) =>
    `The line endings change to ${args.isCrlf ? "CRLF" : "LF"} here: use one kind throughout the file`,
  fixSafety: "safe",
  visit: {
    Module(module, { report, source, options }) {
      if (!source.text.includes("\r\n")) return;
      const ends = logicalLineEnds(module);
      const crlfCount = ends.filter(({ ending }) => ending === "CRLF").length;
      const wanted = options["expected-line-ending-format"] || (crlfCount * 2 > ends.length ? "CRLF" : "LF");
      const changes = ends.filter(({ ending }, index) => index > 0 && ending !== ends[index - 1]?.ending);

      for (const [index, { line, ending }] of changes.entries()) {
        // Of the two stretches that meet here, the one with the unwanted ending is converted.
        const [first, next] =
          ending === wanted ? [changes[index - 1]?.line ?? 1, line] : [line, changes[index + 1]?.line];
        const fix = convertEndings(module, first, next === undefined ? source.lineCount : next - 1, wanted);
        report({ line }, { isCrlf: ending === "CRLF" }, { fix, isUnsafe: breaksShebang(module, first, wanted) });
      }
    },
  },
});
