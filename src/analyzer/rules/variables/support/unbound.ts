// Finds the uses of a module's variables that may come before any binding, and says how sure that is.
import { runnerOf } from "../../../flow/build-flow.js";
import { alwaysPrecedes, bindingStatement } from "../../../flow/dominance.js";
import { remember } from "../../../project/memo.js";
import type { SourceModule } from "../../../project/module.js";
import { givesValue } from "../../../scopes/bindings.js";
import type { Binding, Scope, Variable } from "../../../scopes/scope.js";
import type { Name } from "../../../syntax/ast.js";
import type { ProjectFacts } from "../../define-rule.js";
import { isExcused } from "./excuses.js";
import { judgeDeferredUse, judgeUse, type Verdict } from "./unbound-verdict.js";
import { mayExistUnseen } from "./unseen-names.js";
import { usesOf } from "./uses.js";

export interface UnboundUse {
  readonly use: Name;
  readonly verdict: Verdict;
}

/** How many of a variable's first bindings are tried for a cheap proof that a use is safe. */
const CHEAP_PROOF_BINDINGS = 8;

const known = new WeakMap<SourceModule, readonly UnboundUse[]>();

export function unboundUses(verdict: Verdict, facts: ProjectFacts): Name[] {
  const all = remember(known, facts.module, () => {
    const found: UnboundUse[] = [];
    const pending = [facts.scopes.module];
    for (let scope = pending.pop(); scope; scope = pending.pop()) {
      for (const child of scope.children) pending.push(child);
      if (scope.kind !== "type-parameters")
        for (const variable of scope.variables.values()) if (!isPlainlyBound(variable)) check(variable, facts, found);
    }
    return found;
  });
  return all.filter((found) => found.verdict === verdict).map(({ use }) => use);
}

/** Most variables are bound once, above all of their uses. */
function isPlainlyBound({ bindings, references }: Variable): boolean {
  const only = bindings.length === 1 ? bindings[0] : undefined;
  if (!only || only.kind === "augmented" || only.kind === "deletion") return false;
  for (const use of references) if (!alwaysPrecedes(only, use)) return false;
  return true;
}

function check(variable: Variable, facts: ProjectFacts, found: UnboundUse[]): void {
  const { scopes } = facts;
  const { bindings, scope } = variable;
  const canBeUnbound =
    bindings.some(({ kind }) => kind === "deletion") ||
    (bindings.length > 1 && bindings.some(({ kind }) => kind === "except"));
  if (!canBeUnbound && bindings[0]?.kind === "parameter") return;
  const runner = runnerOf(scope);
  if (bindings.some((binding) => binding.scope !== scope && runnerOf(binding.scope) !== runner)) return;
  if (scopes.shadowedBy(variable)) return;
  const isSurelyBoundInTheEnd = bindings.some((binding) => bindingStatement(binding)?.parent === scope.node);
  const provers: readonly Binding[] = canBeUnbound ? [] : bindings.slice(0, CHEAP_PROOF_BINDINGS);
  const reportedIn = new Set<Scope>();
  let lastGoodUse = -1;

  for (const use of usesOf(variable)) {
    const useScope = scopes.scopeOf(use);
    const isDeferred = useScope !== scope && runsLater(useScope, scope);
    if (isDeferred ? isSurelyBoundInTheEnd : provers.some((binding) => alwaysPrecedes(binding, use))) {
      lastGoodUse = use.index;
      continue;
    }
    if (reportedIn.has(useScope) || facts.model.context.isLazilyEvaluated(use)) continue;
    const verdict = (isDeferred ? judgeDeferredUse : judgeUse)(use, variable, lastGoodUse, facts);
    if (!verdict || isHarmless(use, variable, facts)) {
      lastGoodUse = use.index;
      continue;
    }
    found.push({ use, verdict });
    if (verdict === "undefined") continue;
    // One mistake gets one finding, but each function that needs a name meant for type checkers is a mistake of its own.
    if (!bindings.filter(givesValue).every(({ node }) => facts.model.context.isUnderTypeChecking(node))) return;
    reportedIn.add(useScope);
  }
}

function runsLater(start: Scope, home: Scope): boolean {
  for (let scope: Scope | undefined = start; scope && scope !== home; scope = scope.parent) {
    if (scope.kind === "function" || scope.node.kind === "GeneratorExp") return true;
  }
  return false;
}

function isHarmless(use: Name, { scope }: Variable, facts: ProjectFacts): boolean {
  if (
    !facts.flow.isReachable(use, facts.model.oracle) ||
    facts.model.context.isUnderTypeChecking(use) ||
    isExcused(use, facts)
  )
    return true;
  // Only the variables of modules and classes fall back on other namespaces.
  return (scope.kind === "module" || scope.kind === "class") && mayExistUnseen(use, facts);
}
