import { endLineOf, textOf } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "C0410",
  name: "multiple-imports",
  reach: "statement",
  rationale: "One import to a line is easier to find, sort and change.",
  message: ({ names }: { names: string }) => `Import each of \`${names}\` on a line of its own`,
  fixSafety: "safe",
  visit: {
    Import(node, { source, report }) {
      if (node.names.length < 2) return;
      const indent = source.text.slice(source.lineStart(node.line), node.start);
      const after = source.text.slice(node.end, source.lineEnd(endLineOf(node)));
      const text = node.names
        .map((alias) => `${node.isLazy ? "lazy " : ""}import ${textOf(alias)}`)
        .join(source.lineBreak + indent);
      // A pragma for the whole line would end up on the last import alone.
      const canSplit = indent.trim() === "" && !/\b(?:pylint|noqa|type)\b/.test(after);
      const fix = canSplit ? [{ start: node.start, end: node.end, text }] : undefined;
      report(node, { names: node.names.map(({ name }) => name).join(", ") }, { fix });
    },
  },
});
