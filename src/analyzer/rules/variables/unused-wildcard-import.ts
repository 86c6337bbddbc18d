import { defineRule } from "../define-rule.js";
import { quotedNames } from "./support/quoted-uses.js";
import { unresolvedNames } from "./support/uses.js";
import { wildcardNames } from "./support/wildcards.js";

export default defineRule({
  id: "W0614",
  name: "unused-wildcard-import",
  reach: "project",
  rationale: "A wildcard fills the module with names that it does not need, and they can hide others.",
  message: ({ module, unused }: { module: string; unused: number }) =>
    `The wildcard brings ${unused} unused ${unused === 1 ? "name" : "names"} from \`${module}\`: import the needed ones by name`,
  visit: {
    Module(tree, context) {
      const { scopes, module, options, report } = context;
      const { starImports, variables } = scopes.module;
      if (starImports.length === 0 || (module.isPackage && !options["init-import"])) return;
      const used = new Set([...unresolvedNames(scopes), ...quotedNames(tree, scopes)]);
      const spare = [...wildcardNames(context)].filter(
        ([name]) => !used.has(name) && !variables.get(name)?.references.length,
      );
      for (const node of starImports) {
        const unused = spare.filter(([, origin]) => origin === node);
        if (unused.length > 0) report(node, { module: ".".repeat(node.level) + node.module, unused: unused.length });
      }
    },
  },
});
