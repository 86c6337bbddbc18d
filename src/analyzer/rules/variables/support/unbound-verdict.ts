// Judges one use that may find its variable unbound.

import type { Guard } from "../../../flow/flow.js";
import { binderOf, givesValue, outermostLoop } from "../../../scopes/bindings.js";
import type { Binding, Variable } from "../../../scopes/scope.js";
import type { Expression, Name } from "../../../syntax/ast.js";
import { contains, descendants, enclosing, textOf } from "../../../syntax/navigate.js";
import { isNamed } from "../../../syntax/shapes.js";
import type { ProjectFacts } from "../../define-rule.js";
import { hasComputedStores, isAssignedElsewhere } from "../../support/far-definitions.js";
import { mayTellOutcome, skippingTry } from "./attempts.js";
import { Branches } from "./branches.js";

/** `undefined`: nothing could have bound it. `unassigned`: a way that the code provides for fails. `possible`: a branch may. */
export type Verdict = "undefined" | "unassigned" | "possible";

/** For a use that runs in the variable's own function. `lastGoodUse` is the index of the last earlier use that passed. */
export function judgeUse(use: Name, variable: Variable, lastGoodUse: number, facts: ProjectFacts): Verdict | undefined {
  const { flow, model } = facts;
  if (!flow.reachingUnguarded(use).mayBeUnbound) return undefined;
  const { definitions, mayBeUnbound } = flow.reachingUnguarded(use, model.oracle);
  if (!mayBeUnbound) return undefined;
  const reaching = definitions.map(({ binding }) => binding).filter(({ kind }) => kind !== "augmented");
  const branches = new Branches(variable, use, model.oracle);
  if (reaching.length === 0 || failsOnFirstPass(use, reaching, facts)) return judgeCertain(branches, facts);
  return judgeUncertain(reaching, branches, lastGoodUse, facts);
}

/** For a use in a nested function, which may run at any time after its definition. */
export function judgeDeferredUse(
  use: Name,
  variable: Variable,
  lastGoodUse: number,
  facts: ProjectFacts,
): Verdict | undefined {
  const { flow, model } = facts;
  const { bindings, scope } = variable;
  if (
    facts.model.context
      .guardsAround(use)
      .some(({ test, holds }) => holds && facts.model.context.isTypeCheckingFlag(test))
  )
    return undefined;
  if (!bindings.some(givesValue)) return scope.kind === "function" ? "undefined" : undefined;
  if (bindings.some(({ kind }) => kind === "deletion" || kind === "except")) return undefined;
  const { definitions, mayBeUnbound } =
    scope.kind === "module" ? flow.reachingEnd(variable, model.oracle) : flow.reachingUnguarded(use, model.oracle);
  const reaching = definitions.map(({ binding }) => binding);
  if (!mayBeUnbound || reaching.length === 0) return undefined;
  const branches = new Branches(variable, use, model.oracle);
  if (!reaching.every((binding) => branches.isConditional(binding))) return undefined;
  const verdict = judgeConditional(reaching, branches, lastGoodUse, facts);
  return verdict === "unassigned" && scope.kind === "module" && isInjected(use, facts) ? undefined : verdict;
}

/** Packages break import cycles by assigning such a global from outside, before the function runs. */
function isInjected(use: Name, facts: ProjectFacts): boolean {
  const owner = { kind: "module", module: facts.module } as const;
  return isAssignedElsewhere(owner, use.id, () => true, facts) || hasComputedStores(owner, facts);
}

/** The bindings all come later in a loop, and no test stands between the loop's start and the use. */
function failsOnFirstPass(use: Name, reaching: readonly Binding[], { flow, scopes }: ProjectFacts): boolean {
  const loop = outermostLoop(use, scopes.scopeOf(use).node);
  if (loop?.kind !== "For" && loop?.kind !== "While") return false;
  const isLater = ({ node }: Binding) => node.index > use.index || contains(binderOf(node), use);
  if (!reaching.every((binding) => isLater(binding) && binding.kind !== "for" && binding.kind !== "walrus"))
    return false;
  for (let node = use.parent; node !== loop; node = node.parent) {
    if (
      node.kind === "Try" ||
      node.kind === "Match" ||
      node.kind === "For" ||
      node.kind === "Comprehension" ||
      "generators" in node
    )
      return false;
  }
  const [nearest] = flow.guardsAt(use);
  return !nearest || nearest.test.index < (loop.body[0]?.index ?? 0);
}

function judgeCertain(branches: Branches, facts: ProjectFacts): Verdict | undefined {
  const { use, variable } = branches;
  const valued = variable.bindings.filter((binding) => givesValue(binding) && binding.kind !== "augmented");
  if (use.ctx !== "load") return "undefined";
  if (valued.length === 0) {
    // A bare annotation outside a function declares a name that something else provides.
    if (variable.bindings.some(({ kind }) => kind === "annotation"))
      return variable.scope.kind === "function" ? "unassigned" : undefined;
    return variable.scope.kind === "function" ? "unassigned" : "undefined";
  }
  if (valued.every((binding) => isStillBeingMade(binding, use))) return "undefined";
  const isConditional = valued.every(
    (binding) => branches.isConditional(binding) && !facts.model.context.isUnderTypeChecking(binding.node),
  );
  return isConditional ? "possible" : "unassigned";
}

/** The use is part of the very class, loop header or class attribute that would bind the name. */
function isStillBeingMade({ kind, node, scope, variable }: Binding, use: Name): boolean {
  if (kind === "class") return contains(node, use);
  if (kind === "walrus") return scope !== variable.scope;
  // Pylint tells `size = size` from `size = wrap(size)`.
  if (binderOf(node).kind === "Assign" && use.parent !== binderOf(node)) return false;
  return (
    (kind === "for" || scope.kind === "class") && contains(binderOf(node), use) && binderOf(node).kind !== "ClassDef"
  );
}

function judgeUncertain(
  reaching: readonly Binding[],
  branches: Branches,
  lastGoodUse: number,
  facts: ProjectFacts,
): Verdict | undefined {
  const { use, variable } = branches;
  if (use.ctx !== "load" || variable.bindings.some(({ kind }) => kind === "deletion")) return undefined;
  const attempts = reaching.map((binding) => skippingTry(binding, branches));
  if (!reaching.every((binding, index) => attempts[index] || branches.isConditional(binding))) return undefined;
  const attempt = attempts.find((node) => node !== undefined);
  if (!attempt) return judgeConditional(reaching, branches, lastGoodUse, facts);
  if (reaching.some(({ node }) => node.index < lastGoodUse)) return undefined;
  const isData = (name: Name) =>
    facts.scopes
      .resolve(name)
      ?.bindings.some(({ kind }) => kind !== "function" && kind !== "class" && kind !== "import") ?? false;
  return facts.flow.guardsAt(use).some(({ test }) => mayTellOutcome(test, attempt, isData)) ? undefined : "unassigned";
}

function judgeConditional(
  reaching: readonly Binding[],
  branches: Branches,
  lastGoodUse: number,
  facts: ProjectFacts,
): Verdict | undefined {
  if (reaching.every(({ node }) => facts.model.context.isUnderTypeChecking(node))) return "unassigned";
  if (reaching.some(({ node }) => node.index < lastGoodUse) || isGivenTheDoubt(branches, facts)) return undefined;
  const atUse = facts.model.context.guardsAround(branches.use);
  const ownGuards = reaching.map((binding) => guardsOfBranch(binding, branches, facts));
  const all = ownGuards.flat();
  const asked = new Set(atUse.map(keyOf));
  if (all.some((guard) => facts.model.context.isEnvironmentTest(guard.test) || asked.has(keyOf(guard))))
    return undefined;
  if (all.some((guard) => casesOf(guard).some((key) => asked.has(key)))) return undefined;
  const handled = new Set(all.map(keyOf));
  // The branches cover every case that a test around the use lets through.
  if (atUse.map(casesOf).some((keys) => keys.length > 0 && keys.every((key) => handled.has(key)))) return undefined;
  const isSure = (guard: Guard) =>
    alwaysHolds(guard, facts) || isRetried(guard) || picksListedItem(guard, branches.use, facts);
  if (ownGuards.some((guards) => guards.length > 0 && guards.every(isSure))) return undefined;
  if (areComplementary(ownGuards) || atUse.some((guard) => neverHolds(guard, facts))) return undefined;
  return ownGuards.every((guards) => guards.some((guard) => neverHolds(guard, facts))) ? "unassigned" : "possible";
}

/** Pylint does not question a declared variable, a use in a comprehension, or one in an `if` that binds the name again. */
function isGivenTheDoubt({ use, variable: { bindings } }: Branches, { scopes }: ProjectFacts): boolean {
  if (scopes.scopeOf(use).kind === "comprehension" || enclosing(use, "Comprehension")) return true;
  const branch = enclosing(use, "If");
  return bindings.some(
    ({ kind, node }) => kind === "annotation" || (branch && node.index > use.index && enclosing(node, "If") === branch),
  );
}

/** The guards that the `if` statements around the binding, and not around the use, put on it. */
function guardsOfBranch(binding: Binding, branches: Branches, { flow }: ProjectFacts): Guard[] {
  const ifs = branches.apart(binding).filter((node) => node.kind === "If");
  const guards = flow.guardsAt(binding.node).filter(({ test }) => ifs.some((node) => contains(node.test, test)));
  // An `or` leaves no guard on its own branch.
  const inner = enclosing(binding.node, "If");
  const isUnguarded = inner && !guards.some(({ test }) => contains(inner.test, test));
  return isUnguarded ? [...guards, { test: inner.test, holds: true }] : guards;
}

function keyOf({ test, holds }: Guard): string {
  const subject: Expression = test.kind === "NamedExpr" ? test.target : test;
  const [comparison, ...rest] = subject.kind === "Compare" ? subject.comparisons : [];
  const opposite = comparison && rest.length === 0 ? OPPOSITES[comparison.op] : undefined;
  if (subject.kind !== "Compare" || !comparison || !opposite) return `${holds} ${textOf(subject)}`;
  return `${!holds} ${textOf(subject.left)} ${opposite} ${textOf(comparison.right)}`;
}

/** The keys of narrower tests: `kind == 1` for `kind in (1, 2)`, and likewise for `isinstance` and `or`. */
function casesOf({ test, holds }: Guard): string[] {
  if (!holds) return [];
  if (test.kind === "BoolOp" && test.op === "or") return test.values.map((value) => keyOf({ test: value, holds }));
  if (test.kind === "Call" && isNamed(test.func, "isinstance") && test.args[0]) {
    const subject = textOf(test.args[0]);
    return listedItems(test.args[1]).map((cls) => `true isinstance(${subject}, ${textOf(cls)})`);
  }
  if (test.kind !== "Compare" || test.comparisons[0]?.op !== "in") return [];
  return listedItems(test.comparisons[0].right).map((item) => `true ${textOf(test.left)} == ${textOf(item)}`);
}

function listedItems(node: Expression | undefined): readonly Expression[] {
  return node?.kind === "Tuple" || node?.kind === "List" || node?.kind === "Set" ? node.elts : [];
}

/** A finished loop over `[WIDTH, HEIGHT]` has been through `if side == WIDTH` both ways. */
function picksListedItem({ test }: Guard, use: Name, { scopes }: ProjectFacts): boolean {
  if (test.kind !== "Compare" || test.left.kind !== "Name" || test.comparisons[0]?.op !== "==") return false;
  const loop = scopes.resolve(test.left)?.bindings.find(({ node }) => contains(node.parent, test))?.node.parent;
  const wanted = textOf(test.comparisons[0].right);
  return loop?.kind === "For" && !contains(loop, use) && listedItems(loop.iter).some((item) => textOf(item) === wanted);
}

/** In `while True`, an `if` that breaks is asked again until it holds. */
function isRetried({ test, holds }: Guard): boolean {
  const branch = enclosing(test, "If");
  if (!holds || branch?.body.at(-1)?.kind !== "Break" || branch.parent.kind !== "While") return false;
  return branch.parent.test.kind === "Constant" && descendants(branch.parent, "Break").length === 1;
}

/** A local flag that was just set, as in `fresh = True` above `if fresh`. */
function alwaysHolds({ test, holds }: Guard, { model, scopes }: ProjectFacts): boolean {
  const isLocal = test.kind === "Name" && scopes.resolve(test)?.scope.kind === "function";
  return isLocal && model.constantOf(test)?.value === holds;
}

const OPPOSITES: Readonly<Record<string, string>> = { "!=": "==", "is not": "is", "not in": "in" };

/** As with `if a: x = 1` followed by `if not a: x = 2`. */
function areComplementary(ownGuards: readonly (readonly Guard[])[]): boolean {
  const sole = ownGuards.flatMap((guards) => (guards.length === 1 ? guards : []));
  const tests = new Map(sole.map((guard) => [keyOf(guard), guard.test]));
  return sole.some(({ test, holds }) => (tests.get(keyOf({ test, holds: !holds })) ?? test) !== test);
}

/** An attribute may be set from anywhere, so a test of one is never settled. */
function neverHolds({ test, holds }: Guard, { model }: ProjectFacts): boolean {
  if (!holds || descendants(test, "Attribute").length > 0) return false;
  return model
    .infer(test)
    .every((value) => value.kind === "constant" && !value.value && model.truthOf(value) === false);
}
