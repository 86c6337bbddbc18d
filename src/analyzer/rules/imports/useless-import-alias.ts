import { textOf } from "../../syntax/navigate.js";
import { defineRule, type ModuleContext } from "../define-rule.js";
import { onImports } from "./support/statements.js";

export default defineRule({
  id: "C0414",
  name: "useless-import-alias",
  reach: "module",
  rationale: "An alias that equals the imported name renames nothing.",
  message: ({ name }: { name: string }) => `\`${name} as ${name}\` renames nothing: drop the alias`,
  // Type checkers read such an alias as a re-export.
  fixSafety: "unsafe",
  visit: onImports<ModuleContext<{ name: string }>>((node, { module, options, report }) => {
    if (module.isPackage && options["allow-reexport-from-package"]) return;
    for (const alias of node.names) {
      const { name, asname, start, end } = alias;
      // Pylint ignores everything after the first name that has no alias.
      if (asname === undefined) return;
      if (asname !== name) continue;
      report(node, { name }, { fix: textOf(alias).includes("#") ? undefined : [{ start, end, text: name }] });
    }
  }),
});
