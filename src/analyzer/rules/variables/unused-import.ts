import type { Binding } from "../../scopes/scope.js";
import { isStandardModule } from "../../stdlib/module-names.js";
import type { Alias } from "../../syntax/ast.js";
import { isDunder } from "../../syntax/shapes.js";
import { defineRule, type ProjectContext } from "../define-rule.js";
import { mayBeNeeded } from "../support/fix-proofs/imports.js";
import { removeImportedName } from "../support/import-edits.js";
import type { Named } from "./support/context.js";
import { hasIgnoredName } from "./support/ignored-names.js";
import { isUsedThroughAlias, unusedSubmoduleImports } from "./support/submodule-imports.js";
import { isSeenByLocals, isUnused, unusedLocals } from "./support/unused.js";
import { wildcardNames } from "./support/wildcards.js";

export default defineRule({
  id: "W0611",
  name: "unused-import",
  reach: "project",
  rationale: "An unused import slows start-up and suggests a dependency that the code does not have.",
  message: ({ name }: Named) => `\`${name}\` is imported but never used: remove the import`,
  fixSafety: "safe",
  visit: {
    Module(_, context) {
      const { scopes, module, options } = context;
      if (module.isPackage && !options["init-import"]) return;
      for (const variable of scopes.module.variables.values()) {
        if (variable.references.length > 0) {
          // Outside the standard library, `import shop.signals` may be there for what loading it does.
          for (const binding of isStandardModule(variable.name) ? unusedSubmoduleImports(variable, scopes) : [])
            if (!isDeliberate(binding, binding.node, context)) reportImport(binding.node, context);
          continue;
        }
        const imports = variable.bindings.filter((binding) => binding.kind === "import");
        if (imports.length === 0 || !isUnused(variable, scopes)) continue;
        // A name that a wildcard brought first is left to `unused-wildcard-import`.
        const wildcard = wildcardNames(context).get(variable.name);
        const seen = new Set<string>();
        for (const binding of imports) {
          const { node } = binding;
          if (wildcard && wildcard.index < node.index && node.asname === undefined) continue;
          if (seen.has(node.name) || isDeliberate(binding, node, context) || isUsedThroughAlias(node, scopes)) continue;
          seen.add(node.name);
          reportImport(node, context);
        }
      }
    },
    FunctionDef(node, context) {
      const scope = context.scopes.scopeInside(node);
      for (const binding of unusedLocals(scope, context)) {
        if (binding.kind === "import" && !isSeenByLocals(binding, context.scopes)) reportImport(binding.node, context);
      }
    },
  },
});

function isDeliberate(binding: Binding, { name, asname, parent }: Alias, context: ProjectContext<Named>): boolean {
  if (asname !== undefined && hasIgnoredName(binding, context.options)) return true;
  if (parent.kind === "ImportFrom" && (parent.module === "__future__" || isDunder(name))) return true;
  if (asname === name && context.module.path.endsWith(".pyi")) return true;
  return context.model.context.isUnderTypeChecking(parent);
}

function reportImport(alias: Alias, context: ProjectContext<Named>): void {
  if (context.model.context.libraries.usesImport(alias)) return;
  const fix = removeImportedName(alias);
  const name = alias.asname ?? alias.name;
  context.report(alias.parent, { name }, { fix, isUnsafe: fix !== undefined && mayBeNeeded(alias, context) });
}
