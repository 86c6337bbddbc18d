import { isStandardModule } from "../../stdlib/module-names.js";
import { enclosing } from "../../syntax/navigate.js";
import { defineRule, type ProjectContext } from "../define-rule.js";
import { isFailureExcused, isForOtherRelease, isIgnoredModule } from "../support/import-failures.js";
import { levelOf, modulesOf, onImports, spelled, topPackageOf } from "./support/statements.js";
import { leavesTopPackage } from "./support/top-package.js";

export default defineRule({
  id: "E0401",
  name: "import-error",
  reach: "project",
  rationale: "Importing a module that does not exist raises `ModuleNotFoundError`.",
  message: ({ name }: { name: string }) => `There is no module \`${name}\`: correct the name or add the module`,
  visit: onImports<ProjectContext<{ name: string }>>((node, context) => {
    const { project, module, options } = context;
    const level = levelOf(node);
    for (const name of modulesOf(node)) {
      const target = project.withDependencies.resolveImport(module, name, level);
      if (target.kind !== "missing" || isFailureExcused(node, context)) continue;
      if ([name, target.name].some((dotted) => isIgnoredModule(dotted, options["ignored-modules"]))) continue;
      if (node.kind === "ImportFrom" && leavesTopPackage(node, context)) continue;
      // Any condition may stand for a Python whose library had that module.
      if (level === 0 && isStandardModule(topPackageOf(name)) && enclosing(node, "If")) continue;
      if (isForOtherRelease(node, name, context)) continue;
      context.report(node, { name: spelled(node, name) });
    }
  }),
});
