// Gives each read that may find no value to one message: to Pylint's where Pylint would look, and otherwise to ours.
import type { Evidence } from "../../../finding.js";
import type { Boundness } from "../../../inference/flow/boundness.js";
import { type Gap, isPlainGap, type Reason } from "../../../inference/flow/paths/gaps.js";
import { remember } from "../../../project/memo.js";
import { binderOf, givesValue, usesOf } from "../../../scopes/bindings.js";
import type { Binding, Scope, Variable } from "../../../scopes/scope.js";
import type { Name } from "../../../syntax/ast.js";
import { ancestorsOf, contains, descendants, enclosing } from "../../../syntax/navigate.js";
import type { Extras, ProjectContext, ProjectFacts } from "../../define-rule.js";
import type { Named } from "./context.js";
import { isExcused } from "./excuses.js";
import { mayExistUnseen } from "./unseen-names.js";

export type UnboundSymbol =
  "undefined-variable" | "used-before-assignment" | "possibly-used-before-assignment" | "possibly-unbound-name";

interface Verdict {
  readonly use: Name;
  readonly symbol: UnboundSymbol;
  readonly extras: Extras;
}

const NOTES: Readonly<Record<Reason, (name: string) => string>> = {
  exception: (name) => `If this raises, \`${name}\` is not assigned`,
  import: (name) => `If this import fails, \`${name}\` is not assigned`,
  branch: (name) => `A way through this statement does not assign \`${name}\``,
  "missing-case": (name) => `These branches leave out a possible case, in which \`${name}\` is not assigned`,
  success: (name) => `If nothing raises here, \`${name}\` is not assigned`,
  dispatch: (name) => `If none of these branches is taken, \`${name}\` is not assigned`,
  "empty-loop": (name) => `If this loop has no items, \`${name}\` is not assigned`,
  "no-items": (name) => `This loop may have no items, and then \`${name}\` is not assigned`,
  search: (name) => `This loop can end without assigning \`${name}\``,
};

const known = new WeakMap<ProjectFacts, readonly Verdict[]>();

export function reportUnbound(symbol: UnboundSymbol, context: ProjectContext<Named>): void {
  const verdicts = remember(known, context, () =>
    [...context.model.context.unboundUsesIn(context.module.file.tree)].flatMap(([variable, uses]) => {
      const reportedIn = new Set<Scope | undefined>();
      return uses.flatMap(({ use, boundness }) => {
        // One mistake gets one finding, but each function that needs a name meant for type checkers is a mistake of its own.
        const place = boundness.reason === "type-checking" ? context.scopes.scopeOf(use) : undefined;
        const verdict = reportedIn.has(place) ? undefined : judge(use, variable, boundness, context);
        if (verdict && verdict.symbol !== "undefined-variable") reportedIn.add(place);
        return verdict ?? [];
      });
    }),
  );
  for (const { use, extras } of verdicts.filter((it) => it.symbol === symbol))
    context.report(use, { name: use.id }, extras);
}

function judge(use: Name, variable: Variable, boundness: Boundness, facts: ProjectFacts): Verdict | undefined {
  const { kind } = variable.scope;
  // Only the variables of modules and classes fall back on other namespaces.
  if (isExcused(use, facts) || ((kind === "module" || kind === "class") && mayExistUnseen(use, facts)))
    return undefined;
  const { path } = facts.module;
  if (boundness.state === "possibly-unbound") {
    const symbol = symbolOfGap(use, variable, boundness, facts);
    const { reason, raiser, statement } = boundness;
    const evidence = [{ path, line: (raiser ?? statement).line, note: NOTES[reason](use.id) }];
    // Whoever calls a function may know that the global which it reads is there. A test that takes
    // such a way has failed already, or never takes it with the values that it is given.
    const isPlain =
      isPlainGap(boundness) &&
      !facts.model.context.isInTests(use) &&
      !facts.model.context.isTypeIgnored(use) &&
      !(kind === "module" && enclosingFunction(use, facts));
    return symbol && { use, symbol, extras: { grade: isPlain ? "likely" : "advice", evidence } };
  }
  const first = variable.bindings.find(givesValue);
  const at = (note: string): Evidence[] | undefined => first && [{ path, line: first.node.line, note }];
  if (boundness.reason === "type-checking") {
    const evidence = at(`\`${use.id}\` is defined for type checkers only`);
    if (kind === "module" && facts.scopes.scopeOf(use) !== variable.scope && isInjected(use, facts)) return undefined;
    return { use, symbol: "used-before-assignment", extras: { grade: "certain", evidence } };
  }
  const symbol = symbolOfUnbound(use, variable, facts);
  const evidence = at(`\`${use.id}\` is assigned here, which does not come first`);
  return symbol && { use, symbol, extras: { grade: "certain", evidence } };
}

/** Packages break import cycles by assigning such a global from outside, before the function runs. */
function isInjected(use: Name, facts: ProjectFacts): boolean {
  const owner = { kind: "module", module: facts.module } as const;
  return facts.model.mayBeAssignedElsewhere(owner, use.id, "on-anything");
}

/** The fault is the same under each of these symbols. The choice is Pylint's. */
function symbolOfUnbound(use: Name, { bindings, scope }: Variable, facts: ProjectFacts): UnboundSymbol | undefined {
  const valued = bindings.filter((binding) => givesValue(binding) && binding.kind !== "augmented");
  if (use.ctx !== "load") return "undefined-variable";
  if (valued.length === 0) {
    if (scope.kind === "function")
      return enclosingFunction(use, facts) === scope ? "used-before-assignment" : "undefined-variable";
    // A bare annotation outside a function declares a name that something else provides.
    return bindings.some(({ kind }) => kind === "annotation") ? undefined : "undefined-variable";
  }
  if (valued.every((binding) => isStillBeingMade(binding, use))) return "undefined-variable";
  const isConditional = ({ kind, node }: Binding) =>
    kind !== "walrus" &&
    ancestorsOf(node).some((outer) => outer.kind === "If" && outer.orelse.length === 0 && !contains(outer, use)) &&
    !facts.model.context.isUnderTypeChecking(node);
  return valued.every(isConditional) ? "possibly-used-before-assignment" : "used-before-assignment";
}

function enclosingFunction(use: Name, { scopes }: ProjectFacts): Scope | undefined {
  let scope: Scope | undefined = scopes.scopeOf(use);
  while (scope && scope.kind !== "function") scope = scope.parent;
  return scope;
}

/** The use is part of the very statement that would bind the name. */
function isStillBeingMade({ kind, node, scope, variable }: Binding, use: Name): boolean {
  if (kind === "class") return contains(node, use);
  if (kind === "walrus") return scope !== variable.scope;
  // Pylint tells `size = size` from `size = wrap(size)`.
  if (binderOf(node).kind === "Assign") return use.parent === binderOf(node);
  // As with `for size in size:`, the name of `match size:` is missing, whatever its cases capture.
  if (kind === "pattern") return scope.kind === "module" && use.parent === enclosing(node, "Match");
  return (
    (kind === "for" || scope.kind === "class") && contains(binderOf(node), use) && binderOf(node).kind !== "ClassDef"
  );
}

function symbolOfGap(use: Name, variable: Variable, gap: Gap, facts: ProjectFacts): UnboundSymbol | undefined {
  const { reason, statement } = gap;
  if (use.ctx === "del") return undefined;
  switch (reason) {
    case "exception":
    case "import":
      // A function that needs an optional package is called only where that is installed.
      if (variable.scope.kind === "module" && enclosingFunction(use, facts)) return undefined;
      return contains(statement, use) || isAssignedInHandlers(variable)
        ? "used-before-assignment"
        : "possibly-unbound-name";
    case "success":
      return isOutOfPylintsSight(use, variable, facts) ? "possibly-unbound-name" : "used-before-assignment";
    case "no-items":
    case "empty-loop": {
      const isLoopVariable = variable.bindings[0]?.kind === "for" && !contains(statement, use);
      return isLoopVariable ? undefined : "possibly-unbound-name";
    }
    default: {
      const isFound = reason === "search" && descendants(statement, "Break").length > 0;
      if (isFound || statement.kind === "Match" || isOutOfPylintsSight(use, variable, facts))
        return "possibly-unbound-name";
      if (statement.kind === "Try" || isNeverAssigned(gap, variable, facts)) return "used-before-assignment";
      return "possibly-used-before-assignment";
    }
  }
}

function isAssignedInHandlers({ bindings }: Variable): boolean {
  return bindings.filter(givesValue).every(({ node }) => enclosing(node, "ExceptHandler"));
}

/**
 * Pylint does not question a variable that was read since it was assigned, `+=`, a use in a comprehension, or the test
 * of a loop that assigns it, as in `while node: node = node.next`.
 */
function isOutOfPylintsSight(use: Name, variable: Variable, { scopes }: ProjectFacts): boolean {
  if (use.ctx !== "load" || scopes.scopeOf(use).kind === "comprehension" || enclosing(use, "Comprehension"))
    return true;
  const loop = enclosing(use, "While");
  if (loop && contains(loop.test, use) && variable.bindings.some(({ node }) => contains(loop, node))) return true;
  const first = variable.bindings.find(givesValue)?.node.index ?? 0;
  return usesOf(variable).some(({ index }) => first < index && index < use.index);
}

/** `VERBOSE = False`, then `if VERBOSE: level = 2`. An attribute may be set from anywhere, so a test of one is never settled. */
function isNeverAssigned({ statement }: Gap, { bindings }: Variable, { model }: ProjectFacts): boolean {
  if (statement.kind !== "If" || descendants(statement.test, "Attribute").length > 0) return false;
  const isInBody = ({ node }: Binding) => statement.body.some((inner) => contains(inner, node));
  return (
    bindings.filter(givesValue).every(isInBody) &&
    model.infer(statement.test).every((value) => value.kind === "constant" && model.truthOf(value) === false)
  );
}
