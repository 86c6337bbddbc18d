// How tests and assignments change a set of paths.
import { runnerOf } from "../../../flow/build-flow.js";
import type { Expression, If, Node } from "../../../syntax/ast.js";
import { ancestorsOf, descendants } from "../../../syntax/navigate.js";
import { dottedName, isNamed, isString } from "../../../syntax/shapes.js";
import type { Inference } from "../../inference.js";
import { isTypeCheckingFlag } from "../type-checking.js";
import { constraintsOf, ofAssignment } from "./constraints.js";
import { assume, dottedNamesIn, extend, type Fact, forget, isPartOf, join, type Paths, type Step } from "./path.js";

export interface Assumer {
  readonly inference: Inference;
  /** A variable that has no value on these paths. */
  readonly unboundName?: string | undefined;
}

/** The paths on which `test` has that outcome. With `isKept`, each records the test, though it may teach it nothing. */
export function assumeTest(assumer: Assumer, paths: Paths, test: Expression, holds: boolean, isKept = false): Paths {
  if (paths.length === 0) return paths;
  if (test.kind === "UnaryOp" && test.op === "not") return assumeTest(assumer, paths, test.operand, !holds, isKept);
  if (test.kind === "BoolOp") {
    const goesOn = test.op === "and";
    const stopped: Paths[] = [];
    let going = paths;
    for (const value of test.values) {
      if (holds !== goesOn) stopped.push(assumeTest(assumer, going, value, holds, isKept));
      going = assumeTest(assumer, going, value, goesOn, isKept);
    }
    return holds === goesOn ? going : join(...stopped);
  }
  const outcome = fixedOutcomeOf(assumer, test);
  if (outcome !== undefined && outcome !== holds) return [];
  const step: Fact = { kind: "test", node: test, holds, constraints: constraintsOf(test, holds) };
  if (outcome !== undefined && !isKept) return paths;
  return assume(paths, step, isKept ? undefined : constraintsOf(test, !holds));
}

function fixedOutcomeOf({ inference, unboundName }: Assumer, test: Expression): boolean | undefined {
  if (test.kind === "Constant") return test.type === "Ellipsis" || Boolean(test.value);
  if (test.kind !== "Compare") return isTypeCheckingFlag(inference, test) ? false : undefined;
  // `"name" in globals()`
  const { op, right } = test.comparisons[0] ?? {};
  const isNamespace =
    right?.kind === "Call" && ["globals", "locals", "vars", "dir"].some((f) => isNamed(right.func, f));
  return isNamespace && isString(test.left) && test.left.value === unboundName ? op === "not in" : undefined;
}

/** The paths after a simple statement, or after the target of a loop or a `with`. */
export function afterStores(inference: Inference, paths: Paths, part: Node): Paths {
  if (paths.length === 0 || part.kind === "FunctionDef" || part.kind === "ClassDef") return paths;
  const stored = storedNamesIn(part);
  // An empty list may be filled by any statement that mentions it.
  const mayFill = part.kind === "Expr" || part.kind === "Assign" || part.kind === "AugAssign";
  let mentioned: readonly string[] | undefined;
  let result = forget(paths, ({ node, constraints }) => {
    const names = dottedNamesIn(node);
    if (names.some((name) => stored.some((target) => isPartOf(name, target)))) return true;
    if (!mayFill || !holdsEmptyContainer(node, constraints.length)) return false;
    mentioned ??= dottedNamesIn(part);
    return mentioned.some((name) => names.some((container) => isPartOf(name, container)));
  });
  for (const [target, value] of assignmentsIn(part)) {
    const constraints = isTracked(inference, target) ? ofAssignment(target, value) : [];
    if (constraints.length > 0) result = extend(result, { kind: "set", node: target, holds: true, constraints });
  }
  return result;
}

/** The assignment of a constant gives more than one constraint. */
function holdsEmptyContainer(node: Node, constraintCount: number): boolean {
  return "ctx" in node && node.ctx === "store" && constraintCount === 1;
}

export function storedNamesIn(node: Node): string[] {
  const targets = [...descendants(node, "Name"), ...descendants(node, "Attribute")];
  return targets.flatMap((target) => (target.ctx === "load" ? [] : (dottedName(target) ?? [])));
}

function assignmentsIn(part: Node): (readonly [target: Expression, value: Expression])[] {
  if (part.kind === "AnnAssign" && part.value) return [[part.target, part.value]];
  if (part.kind !== "Assign") return [];
  const { targets, value } = part;
  return targets.flatMap((target) => {
    if (target.kind !== "Tuple" || value.kind !== "Tuple" || target.elts.length !== value.elts.length)
      return [[target, value] as const];
    return target.elts.map((element, index) => [element, value.elts[index] ?? value] as const);
  });
}

/** A variable that something tests or loops over, and that no other function assigns. */
function isTracked(inference: Inference, target: Expression): boolean {
  const variable = target.kind === "Name" ? inference.moduleOf(target).file.scopes.resolve(target) : undefined;
  if (!variable || !(variable.isTested || variable.references.some(isIterated))) return false;
  return variable.bindings.every(({ scope }) => runnerOf(scope) === runnerOf(variable.scope));
}

function isIterated({ parent }: Node): boolean {
  return parent.kind === "For" || parent.parent.kind === "For" || parent.parent.parent.kind === "For";
}

/** The names in the tests that decide whether these nodes run. */
export function namesDeciding(nodes: readonly Node[]): Set<string> {
  const tests = [...new Set(nodes.flatMap(ancestorsOf))].flatMap((outer): readonly Node[] => {
    if (outer.kind === "If") return chainFrom(outer).map(({ test }) => test);
    if ("test" in outer) return [outer.test];
    if ("iter" in outer) return [outer.iter];
    return outer.kind === "BoolOp" ? outer.values : outer.kind === "Match" ? [outer.subject] : [];
  });
  return new Set(tests.flatMap(dottedNamesIn));
}

/** An `if` and each `elif` after it. */
export function chainFrom(first: If): If[] {
  const chain = [first];
  for (let next = first.orelse[0]; next?.kind === "If" && next.isElif; next = next.orelse[0]) chain.push(next);
  return chain;
}

/** Drops the outcomes of tests on other names, which keeps the paths of a long function few. */
export function keepTestsOn(names: ReadonlySet<string>, paths: Paths): Paths {
  // A pattern's names are not those of its subject.
  const isKept = ({ kind, node }: Step) =>
    kind !== "test" || node.kind.startsWith("Match") || dottedNamesIn(node).some((name) => names.has(name));
  return paths.every((path) => path.every(isKept)) ? paths : join(paths.map((path) => path.filter(isKept)));
}
