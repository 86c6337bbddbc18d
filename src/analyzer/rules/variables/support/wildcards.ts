import { remember } from "../../../project/memo.js";
import type { SourceModule } from "../../../project/module.js";
import type { ImportFrom } from "../../../syntax/ast.js";
import type { ProjectFacts } from "../../define-rule.js";

const known = new WeakMap<SourceModule, ReadonlyMap<string, ImportFrom>>();

/** The names that the module's wildcards are known to bring, each with the first statement that does. */
export function wildcardNames({ module, scopes, project, model }: ProjectFacts): ReadonlyMap<string, ImportFrom> {
  return remember(known, module, () => {
    const origins = new Map<string, ImportFrom>();
    for (const node of scopes.module.starImports) {
      const { names } = model.exportsOf(project.resolveImport(module, node.module, node.level));
      for (const name of names) if (!origins.has(name)) origins.set(name, node);
    }
    return origins;
  });
}
