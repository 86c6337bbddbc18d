import type { ModuleReference } from "../../project/module.js";
import { stubModule } from "../../stdlib/stub-index.js";
import { defineRule } from "../define-rule.js";
import { spelled } from "./support/statements.js";

export default defineRule({
  id: "W0401",
  name: "wildcard-import",
  reach: "project",
  rationale: "`import *` hides where names come from, and lets one module silently replace another's.",
  message: ({ name }: { name: string }) => `Import the names that you need from \`${name}\` instead of \`*\``,
  visit: {
    ImportFrom(node, { project, module, options, report }) {
      // A package's `__init__.py` may gather the names of its modules.
      if (node.names[0]?.name !== "*" || module.isPackage) return;
      if (options["allow-wildcard-with-all"] && hasAll(project.resolveImport(module, node.module, node.level))) return;
      report(node, { name: spelled(node, node.module) });
    },
  },
});

function hasAll(module: ModuleReference): boolean {
  if (module.kind === "stdlib") return stubModule(module.name)?.exports !== undefined;
  return module.kind === "source" && module.file.scopes.module.variables.has("__all__");
}
