import { remember } from "../../../project/memo.js";
import type { ImportFrom } from "../../../syntax/ast.js";
import type { ProjectFacts } from "../../define-rule.js";

const known = new WeakMap<ProjectFacts, ReadonlyMap<string, ImportFrom>>();

/** The names that the module's wildcards are known to bring, each with the first statement that does. */
export function wildcardNames(context: ProjectFacts): ReadonlyMap<string, ImportFrom> {
  const { module, scopes, project, model } = context;
  return remember(known, context, () => {
    const origins = new Map<string, ImportFrom>();
    for (const node of scopes.module.starImports) {
      const source = project.resolveImport(module, node.module, node.level);
      // Pylint does not count a submodule that its package holds only because it was loaded.
      const isImplicit = (name: string) =>
        source.kind === "source" &&
        source.isPackage &&
        !source.file.scopes.module.variables.has(name) &&
        !source.file.scopes.module.variables.has("__all__") &&
        project.sourceSubmodule(source, name) !== undefined;
      for (const name of model.exportsOf(source).names)
        if (!origins.has(name) && !isImplicit(name)) origins.set(name, node);
    }
    return origins;
  });
}
