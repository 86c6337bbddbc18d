import { defineRule } from "../define-rule.js";
import { SECTIONS, type Section, sectionedImports } from "./support/sections.js";

export default defineRule({
  id: "C0411",
  name: "wrong-import-order",
  reach: "project",
  rationale: "Standard, third-party, first-party and local imports are easier to scan in that order.",
  message: ({ name, section, line }: { name: string; section: Section; line: number }) =>
    `Move the ${section} import \`${name}\` above line ${line}: the order is standard, third-party, first-party, local`,
  visit: {
    Module(_, context) {
      const firstLines = SECTIONS.map(() => Number.POSITIVE_INFINITY);
      for (const { node, name, section } of sectionedImports(context)) {
        if (node.parent.kind !== "Module") continue;
        const rank = SECTIONS.indexOf(section);
        const line = Math.min(...firstLines.slice(rank + 1));
        if (line <= node.line) context.report(node, { name, section, line });
        // An import that a pragma excuses puts no later one out of order.
        if (context.isEnabled("wrong-import-order", node.line)) {
          firstLines[rank] = Math.min(firstLines[rank] ?? node.line, node.line);
        }
      }
    },
  },
});
