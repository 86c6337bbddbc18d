import { defineRule, type ModuleContext } from "../define-rule.js";
import { earlierImports } from "./support/repeats.js";
import { onImports } from "./support/statements.js";

type Args = { name: string; line: number };

export default defineRule({
  id: "W0416",
  name: "shadowed-import",
  reach: "module",
  rationale: "An alias that reuses an imported name silently replaces the first import.",
  message: ({ name, line }: Args) => `The alias \`${name}\` hides the import on line ${line}: choose another name`,
  visit: onImports<ModuleContext<Args>>((node, { report }) => {
    for (const alias of node.names) {
      if (alias.asname === undefined) continue;
      const earlier = earlierImports(node, alias).find(({ kind }) => kind === "shadowed");
      if (earlier) report(node, { name: alias.asname, line: earlier.node.line });
    }
  }),
});
