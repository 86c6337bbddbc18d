import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "E0001",
  name: "syntax-error",
  reach: "module",
  rationale: "Python refuses to load a file that it cannot parse, and no other rule can look into it.",
  message: (args: { problem: string }) => `Python cannot parse this file: ${args.problem}`,
  runsWithoutTree: true,
  visit: {
    Module(_, { parsed: { problem }, report }) {
      // Pylint passes on CPython's offset, which counts from 1.
      if (problem) report({ line: problem.line, column: problem.column + 1 }, { problem: problem.message });
    },
  },
});
