// How tests and assignments change a set of paths.
import { runnerOf } from "../../../flow/build-flow.js";
import { remember } from "../../../project/memo.js";
import type { Expression, Node } from "../../../syntax/ast.js";
import { descendants, frameOf } from "../../../syntax/navigate.js";
import { dottedName, isNamed, isString } from "../../../syntax/shapes.js";
import type { Inference } from "../../inference.js";
import { isTypeCheckingFlag } from "../type-checking.js";
import { constraintsOf, ofAssignment } from "./constraints.js";
import {
  assume,
  dottedNamesIn,
  extend,
  type Fact,
  forget,
  isFact,
  isPartOf,
  join,
  type Paths,
  type Step,
} from "./path.js";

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

const lastTests = new WeakMap<Node, ReadonlyMap<string, number>>();

/** Drops the facts about names that nothing tests after `statement`, which keeps the paths of a long function few. */
export function withoutSpentFacts(paths: Paths, statement: Node): Paths {
  if (paths.every((path) => path.length === 0)) return paths;
  const frame = frameOf(statement);
  const lastTested = remember(lastTests, frame, () => {
    const tests = frame.root.nodes.slice(frame.index, frame.last + 1).flatMap(testedBy);
    return new Map(tests.flatMap((test) => dottedNamesIn(test).map((name) => [name, test.index] as const)));
  });
  const isSpent = (step: Step) =>
    dottedNamesIn(step.node).every((name) => (lastTested.get(name) ?? 0) <= statement.last);
  // A pattern's names are not those of its subject.
  const isDropped = (step: Step) => isFact(step) && !step.node.kind.startsWith("Match") && isSpent(step);
  return paths.some((path) => path.some(isDropped))
    ? join(paths.map((path) => path.filter((step) => !isDropped(step))))
    : paths;
}

function testedBy(node: Node): readonly Node[] {
  if ("test" in node) return [node.test];
  if ("iter" in node) return [node.iter];
  return node.kind === "BoolOp" ? node.values : node.kind === "Match" ? [node.subject] : [];
}
