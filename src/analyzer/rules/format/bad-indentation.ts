import { defineRule } from "../define-rule.js";

const INDENTATION = /[ \t]*/y;

export default defineRule({
  id: "W0311",
  name: "bad-indentation",
  reach: "module",
  rationale: "Indentation is Python's block structure, and uneven steps make it easy to misread.",
  message: (args: { found: number; hasTabs: boolean; expected: number; wantsTabs: boolean }) => {
    const count = (number: number, isTab: boolean) => `${number} ${isTab ? "tab" : "space"}${number === 1 ? "" : "s"}`;
    const found = args.hasTabs && !args.wantsTabs ? "with tabs" : `by ${count(args.found, args.hasTabs)}`;
    return `The line is indented ${found}: indent it by ${count(args.expected, args.wantsTabs)}`;
  },
  // No fix: Python refuses a block of which only one line has moved.
  visit: {
    Module(_, { report, source, tokens, options }) {
      const unit = options["indent-string"];
      let expected = "";
      let startsLine = true;
      for (let index = 0; index < tokens.count; index++) {
        const kind = tokens.kind(index);
        if (kind === "newline") startsLine = true;
        else if (kind === "indent") expected += unit;
        else if (kind === "dedent") expected = expected.slice(unit.length);
        else if (startsLine) {
          startsLine = false;
          const line = source.lineAt(tokens.start(index));
          INDENTATION.lastIndex = source.lineStart(line);
          const found = INDENTATION.exec(source.text)?.[0] ?? "";
          if (found === expected) continue;
          const [hasTabs, wantsTabs] = [found.includes("\t"), unit.includes("\t")];
          report({ line }, { found: found.length, hasTabs, expected: expected.length, wantsTabs });
        }
      }
    },
  },
});
