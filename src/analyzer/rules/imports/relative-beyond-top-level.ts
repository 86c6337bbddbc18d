import { defineRule } from "../define-rule.js";
import { isFailureExcused, isIgnoredModule } from "../support/import-failures.js";
import { spelled } from "./support/statements.js";
import { leavesTopPackage } from "./support/top-package.js";

export default defineRule({
  id: "E0402",
  name: "relative-beyond-top-level",
  reach: "project",
  rationale: "A relative import cannot leave the outermost package, and raises `ImportError` when it tries.",
  message: ({ name }: { name: string }) =>
    `\`${name}\` reaches above the outermost package: use fewer dots or an absolute import`,
  visit: {
    ImportFrom(node, context) {
      if (!leavesTopPackage(node, context) || isFailureExcused(node, context)) return;
      if (isIgnoredModule(node.module, context.options["ignored-modules"])) return;
      context.report(node, { name: spelled(node, node.module) });
    },
  },
});
