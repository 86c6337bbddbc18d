import { defineRule, type StatementContext } from "../define-rule.js";
import { fullNameOf, isWithin, levelOf, onImports } from "./support/statements.js";

type Args = { name: string; preferred: string };

export default defineRule({
  id: "W0407",
  name: "preferred-module",
  reach: "statement",
  rationale: "The project has chosen another module for this job, in `preferred-modules`.",
  message: ({ name, preferred }: Args) => `This project prefers \`${preferred}\` to \`${name}\`: import that instead`,
  visit: onImports<StatementContext<Args>>((node, { options, report }) => {
    if (levelOf(node) > 0) return;
    for (const entry of options["preferred-modules"]) {
      const [name, preferred] = entry.split(":").map((part) => part.trim());
      if (!name || !preferred) continue;
      const imported = node.names.map((alias) => fullNameOf(node, alias));
      if (imported.some((full) => isWithin(full, name) && !isWithin(full, preferred)))
        report(node, { name, preferred });
    }
  }),
});
