import { defineRule } from "../define-rule.js";

const PRAGMA = /\bpylint:.*\b(?:too-many-lines|C0302)\b/;

export default defineRule({
  id: "C0302",
  name: "too-many-lines",
  reach: "module",
  rationale: "A very long module usually has several jobs, and is hard to find one's way in.",
  message: (args: { count: number; limit: number }) =>
    `The module has ${args.count} lines, and the limit is ${args.limit}: split it`,
  visit: {
    Module(_, { report, source, tokens, options }) {
      const limit = options["max-module-lines"];
      if (source.lineCount <= limit) return;
      // Placed on the last pragma about it, which thereby works from anywhere in the file.
      const line = tokens.comments.findLast(({ text }) => PRAGMA.test(text))?.line ?? 1;
      report({ line }, { count: source.lineCount, limit });
    },
  },
});
