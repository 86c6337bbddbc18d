import type { Scopes } from "../../scopes/scope.js";
import type { Alias, Node } from "../../syntax/ast.js";
import { defineRule, type ModuleContext } from "../define-rule.js";
import { findsTheSame } from "../support/fix-proofs/reimports.js";
import { removeImportedName } from "../support/import-edits.js";
import { earlierImports } from "./support/repeats.js";
import { fullNameOf, isImport, onImports, spelled } from "./support/statements.js";

type Args = { name: string; line: number };

export default defineRule({
  id: "W0404",
  name: "reimported",
  reach: "module",
  rationale: "A second import of the same thing is clutter, and of the same name from elsewhere replaces the first.",
  message: ({ name, line }: Args) => `\`${name}\` is already imported on line ${line}: keep one of the imports`,
  fixSafety: "safe",
  visit: onImports<ModuleContext<Args>>((node, { scopes, report }) => {
    const seen = new Map<string, Alias>();
    for (const alias of node.names) {
      const twin = node.kind === "ImportFrom" ? seen.get(alias.name) : undefined;
      if (!twin) seen.set(alias.name, alias);
      const first = twin ?? earlierImports(node, alias).find(({ kind }) => kind === "repeated")?.alias;
      if (!first) continue;
      const fix = isRedundant(alias, first, scopes) ? removeImportedName(alias) : undefined;
      // A function that is run from its source, as Airflow's `@task.virtualenv` does, needs its own imports.
      const isInOwnScope = scopes.scopeOf(alias) !== scopes.scopeOf(first);
      report(
        node,
        { name: alias.name, line: first.parent.line },
        { fix, isUnsafe: isInOwnScope || !findsTheSame(alias, first, scopes) },
      );
    }
  }),
});

function spellingOf(node: Node): string | undefined {
  if (node.kind !== "Alias" || !isImport(node.parent) || node.parent.isLazy) return undefined;
  return `${node.parent.kind} ${spelled(node.parent, fullNameOf(node.parent, node))} ${node.asname}`;
}

/** Whether the name would mean the same without `alias`: nothing but this very import ever binds it. */
function isRedundant(alias: Alias, first: Alias, scopes: Scopes): boolean {
  const own = scopes.bindingAt(alias)?.variable;
  const original = scopes.bindingAt(first)?.variable;
  const spelling = spellingOf(alias);
  if (!own || !original || !spelling || first.index > alias.index) return false;
  if (scopes.module.starImports.some(({ index }) => index > first.index)) return false;
  const { kind, parent } = own.scope;
  if (own !== original && (kind !== "function" || !parent || scopes.lookup(own.name, parent) !== original))
    return false;
  return [...own.bindings, ...original.bindings].every(({ node }) => spellingOf(node) === spelling);
}
