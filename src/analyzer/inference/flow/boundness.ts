// Which reads of a module's variables may find them without a value, and why.
import { runnerOf } from "../../flow/build-flow.js";
import { alwaysPrecedes, bindingStatement } from "../../flow/dominance.js";
import type { FileModel } from "../../project/module.js";
import { binderOf, givesValue, outermostLoop, usesOf } from "../../scopes/bindings.js";
import type { Binding, Scope, Variable } from "../../scopes/scope.js";
import type { Module, Name, Node } from "../../syntax/ast.js";
import { contains } from "../../syntax/navigate.js";
import { type Inference, interned } from "../inference.js";
import { guardsAround } from "./guards.js";
import { type Exploration, explore, pathsInto } from "./paths/explore.js";
import { type Gap, gapOf } from "./paths/gaps.js";
import { returnOracle } from "./termination.js";
import { isOnlyForTypeCheckers, isTypeCheckingFlag, isUnderTypeChecking } from "./type-checking.js";

export type Boundness =
  /** No binding can have run: there is none, or it comes later, or only type checkers see it. */
  | { readonly state: "unbound"; readonly reason: "no-binding" | "first-pass" | "type-checking" }
  | ({ readonly state: "possibly-unbound" } & Gap);

export interface UnboundUse {
  readonly use: Name;
  readonly boundness: Boundness;
}

/** How many of a variable's first bindings are tried for a cheap proof that a use is safe. */
const CHEAP_PROOF_BINDINGS = 8;

/** By variable, in source order. Every other read is bound, or more than we can tell. */
export function unboundUsesIn(inference: Inference, tree: Module): Map<Variable, UnboundUse[]> {
  const { file } = inference.moduleOf(tree);
  const found = new Map<Variable, UnboundUse[]>();
  const pending = [file.scopes.module];
  for (let scope = pending.pop(); scope; scope = pending.pop()) {
    for (const child of scope.children) pending.push(child);
    if (scope.kind === "type-parameters") continue;
    for (const variable of scope.variables.values()) {
      const uses = isPlainlyBound(variable) ? [] : unboundUsesOf(inference, variable);
      if (uses.length > 0) found.set(variable, uses);
    }
  }
  return found;
}

export function boundnessOf(inference: Inference, use: Name): Boundness | undefined {
  const variable = inference.moduleOf(use).file.scopes.resolve(use);
  return variable && unboundUsesOf(inference, variable).find((found) => found.use === use)?.boundness;
}

/** Most variables are bound once, above all of their uses. */
function isPlainlyBound({ bindings, references }: Variable): boolean {
  const only = bindings.length === 1 ? bindings[0] : undefined;
  if (!only || only.kind === "augmented" || only.kind === "deletion") return false;
  for (const use of references) if (!alwaysPrecedes(only, use)) return false;
  return true;
}

/** `del` unbinds a name, and so does the end of the handler that bound it. */
function mayLoseValue({ bindings }: Variable): boolean {
  return bindings.some(({ kind }) => kind === "deletion" || (kind === "except" && bindings.length > 1));
}

const unboundUsesOf = interned((inference, variable: Variable): UnboundUse[] => {
  const { file } = inference.moduleOf(variable.scope.node);
  const { scopes, flow } = file;
  const { bindings, scope } = variable;
  const canLoseValue = mayLoseValue(variable);
  if (!canLoseValue && bindings[0]?.kind === "parameter") return [];
  const runner = runnerOf(scope);
  if (bindings.some((binding) => binding.scope !== scope && runnerOf(binding.scope) !== runner)) return [];
  if (scopes.shadowedBy(variable)) return [];
  const isSurelyBoundInTheEnd = bindings.some((binding) => bindingStatement(binding)?.parent === scope.node);
  const provers: readonly Binding[] = canLoseValue ? [] : bindings.slice(0, CHEAP_PROOF_BINDINGS);
  return usesOf(variable).flatMap((use) => {
    const useScope = scopes.scopeOf(use);
    const isDeferred = useScope !== scope && runsLater(useScope, scope);
    if (isDeferred ? isSurelyBoundInTheEnd : provers.some((binding) => alwaysPrecedes(binding, use))) return [];
    const boundness = (isDeferred ? ofDeferredUse : ofUse)(inference, use, variable, file);
    if (!boundness || isOnlyForTypeCheckers(inference, use)) return [];
    return flow.isReachable(use, returnOracle(inference)) ? { use, boundness } : [];
  });
});

function runsLater(start: Scope, home: Scope): boolean {
  for (let scope: Scope | undefined = start; scope && scope !== home; scope = scope.parent) {
    if (scope.kind === "function" || scope.node.kind === "GeneratorExp") return true;
  }
  return false;
}

/** For a use that runs in the variable's own function. */
function ofUse(inference: Inference, use: Name, variable: Variable, file: FileModel): Boundness | undefined {
  if (!file.flow.reachingUnguarded(use).mayBeUnbound) return undefined;
  const { definitions, mayBeUnbound } = file.flow.reachingUnguarded(use, returnOracle(inference));
  if (!mayBeUnbound) return undefined;
  const reaching = definitions.map(({ binding }) => binding).filter(({ kind }) => kind !== "augmented");
  if (reaching.length === 0) return { state: "unbound", reason: "no-binding" };
  if (failsOnFirstPass(use, reaching, file)) return { state: "unbound", reason: "first-pass" };
  return ofSomeWays(inference, use, variable, reaching);
}

/** For a use in a nested function, which may run at any time after its definition. */
function ofDeferredUse(inference: Inference, use: Name, variable: Variable, file: FileModel): Boundness | undefined {
  const { bindings, scope } = variable;
  if (!bindings.some(givesValue))
    return scope.kind === "function" ? { state: "unbound", reason: "no-binding" } : undefined;
  if (bindings.some(({ kind }) => kind === "deletion" || kind === "except")) return undefined;
  const oracle = returnOracle(inference);
  const { definitions, mayBeUnbound } =
    scope.kind === "module" ? file.flow.reachingEnd(variable, oracle) : file.flow.reachingUnguarded(use, oracle);
  if (!mayBeUnbound || definitions.length === 0) return undefined;
  return ofSomeWays(
    inference,
    use,
    variable,
    definitions.map(({ binding }) => binding),
  );
}

function ofSomeWays(
  inference: Inference,
  use: Name,
  variable: Variable,
  reaching: readonly Binding[],
): Boundness | undefined {
  if (reaching.every(({ node }) => isUnderTypeChecking(inference, node))) {
    const isForCheckersToo = guardsAround(inference, use).some(
      ({ test, holds }) => holds && isTypeCheckingFlag(inference, test),
    );
    return isForCheckersToo ? undefined : { state: "unbound", reason: "type-checking" };
  }
  if (variable.bindings.some(({ kind }) => kind === "deletion")) return undefined;
  const { atUse, atEnd } = explorationOf(inference, variable);
  const paths = isReadLater(inference, use, variable)
    ? pathsInto({ inference, unboundName: use.id }, atEnd, use.root, use)
    : atUse.get(use);
  const gap = paths && gapOf(inference, paths, goalsOf(variable), use);
  // A function that is defined in the same statement as the global exists only along with it.
  if (gap && paths !== atUse.get(use) && contains(gap.statement, use)) return undefined;
  return gap && { state: "possibly-unbound", ...gap };
}

/** A function reads a global once the module has run. */
function isReadLater(inference: Inference, use: Name, { scope }: Variable): boolean {
  return scope.kind === "module" && runnerOf(inference.moduleOf(use).file.scopes.scopeOf(use)).kind !== "Module";
}

function goalsOf({ bindings }: Variable): Node[] {
  return bindings.flatMap((binding) => (givesValue(binding) && binding.kind !== "augmented" ? binding.node : []));
}

const explorationOf = interned((inference, variable: Variable): Exploration => {
  const { node } = variable.scope;
  const block = node.kind === "Module" || node.kind === "ClassDef" || node.kind === "FunctionDef" ? node.body : [];
  const uses = usesOf(variable).filter((use) => !isOnlyForTypeCheckers(inference, use));
  return explore(inference, block, { goals: goalsOf(variable), uses });
});

/** The bindings all come later in a loop, and no test stands between the loop's start and the use. */
function failsOnFirstPass(use: Name, reaching: readonly Binding[], { flow, scopes }: FileModel): boolean {
  const loop = outermostLoop(use, scopes.scopeOf(use).node);
  if (loop?.kind !== "For" && loop?.kind !== "While") return false;
  const isLater = ({ node }: Binding) => node.index > use.index || contains(binderOf(node), use);
  if (!reaching.every((binding) => isLater(binding) && binding.kind !== "for" && binding.kind !== "walrus"))
    return false;
  for (let node = use.parent; node !== loop; node = node.parent) {
    if (
      ["Try", "Match", "For", "Comprehension", "If", "IfExp"].includes(node.kind) &&
      !("test" in node && contains(node.test, use))
    )
      return false;
    if ("generators" in node) return false;
  }
  const [nearest] = flow.guardsAt(use);
  return !nearest || nearest.test.index < (loop.body[0]?.index ?? 0);
}
