import { defineRule, type ProjectContext } from "../define-rule.js";
import { levelOf, onImports } from "./support/statements.js";

export default defineRule({
  id: "W0406",
  name: "import-self",
  reach: "project",
  rationale: "A module that imports itself gets a half-initialised copy, often in place of the library that was meant.",
  message: () => "The module imports itself: use its names directly, or rename the file if it hides another module",
  visit: onImports<ProjectContext<void>>((node, { project, module, report }) => {
    const source = node.kind === "ImportFrom" ? project.resolveImport(module, node.module, levelOf(node)) : undefined;
    const importsItself = node.names.some(({ name }) => {
      if (!source) return project.resolveImport(module, name, 0) === module;
      if (source !== module) return project.sourceSubmodule(source, name) === module;
      // A package may load its own submodules, compiled and generated ones too.
      return !module.isPackage || project.submodule(module, name).kind === "missing";
    });
    if (importsItself) report(node);
  }),
});
