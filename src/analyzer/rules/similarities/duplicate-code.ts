import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "R0801",
  name: "duplicate-code",
  reach: "project",
  rationale: "A fix made in one copy of some code is easily forgotten in the other.",
  message: ({ count, path, line }: { count: number; path: string; line: number }) =>
    `These ${count} lines repeat \`${path}:${line}\`: move them to one place that both files use`,
  visit: {
    Module(_, { project, module, options, source, report }) {
      for (const { lines, count, original } of project.copies.in(module.path, options)) {
        const span = { start: source.lineStart(lines.start), end: source.lineEnd(lines.end) };
        report(span, { count, ...original }, { related: [original] });
      }
    },
  },
});
