import type { Guard } from "../../flow/flow.js";
import type { Attribute, Call, Compare, Expression } from "../../syntax/ast.js";
import { descendants, frameOf } from "../../syntax/navigate.js";
import { dottedName, isNone, isString } from "../../syntax/shapes.js";
import { hasUnknownBase, mroOf, typeOf } from "../classes/classes.js";
import { infer } from "../expressions.js";
import type { Inference } from "../inference.js";
import { hasAttribute } from "../members/attributes.js";
import { supports } from "../members/protocols.js";
import { truthOfValue } from "../values/truth.js";
import { distinct, isSameValue, onlyValue, orUnknown } from "../values/value-sets.js";
import {
  type ClassValue,
  isKnown,
  isNoneValue,
  type KnownValue,
  UNKNOWN_VALUE,
  type Value,
  type Values,
} from "../values/values.js";

/** What a test comes to for one value. "opaque": it sorts values by kind in a way that we cannot follow. */
type Outcome = boolean | undefined | "opaque";

/** The values of `subject`, a dotted name, that get past all the guards. May be empty. */
export function narrow(inference: Inference, values: Values, subject: string, guards: readonly Guard[]): Value[] {
  const kept: Value[] = [];
  for (const value of values) {
    let result: Value | undefined = value;
    for (const { test, holds } of guards) {
      if (!isKnown(value)) break;
      const outcome = outcomeOf(inference, test, subject, value);
      if (outcome === "opaque") result = UNKNOWN_VALUE;
      if (outcome === !holds) {
        result = undefined;
        break;
      }
    }
    if (result) kept.push(result);
  }
  return kept;
}

/** Any call may change an attribute, so its guards rule values out, but never prove that it is `None`. */
export function narrowAttribute(inference: Inference, node: Attribute, values: Values): Values {
  const subject = dottedName(node);
  const guards = subject === undefined ? [] : inference.moduleOf(node).file.flow.guardsAt(node);
  if (subject === undefined || guards.length === 0) return values;
  const narrowed = narrow(inference, values, subject, guards);
  if (narrowed.length === values.length) return distinct(narrowed);
  const earliest = Math.min(...guards.map(({ test }) => test.index));
  const isReassigned = descendants(frameOf(node), "Attribute").some(
    (store) => store.ctx === "store" && store.attr === node.attr && earliest < store.index && store.index < node.index,
  );
  return isReassigned || narrowed.every(isNoneValue) ? orUnknown(narrowed) : distinct(narrowed);
}

function isSubject(node: Expression | undefined, subject: string): boolean {
  return node !== undefined && dottedName(node.kind === "NamedExpr" ? node.target : node) === subject;
}

function outcomeOf(inference: Inference, test: Expression, subject: string, value: KnownValue): Outcome {
  if (isSubject(test, subject)) return truthOfValue(inference, value);
  switch (test.kind) {
    case "UnaryOp": {
      const outcome = test.op === "not" ? outcomeOf(inference, test.operand, subject, value) : undefined;
      return typeof outcome === "boolean" ? !outcome : outcome;
    }
    case "BoolOp": {
      const decisive = test.op === "or";
      const outcomes = test.values.map((operand) => outcomeOf(inference, operand, subject, value));
      if (outcomes.includes(decisive)) return decisive;
      if (outcomes.includes("opaque")) return "opaque";
      return outcomes.includes(undefined) ? undefined : !decisive;
    }
    case "Compare":
      return comparisonOutcome(inference, test, subject, value);
    case "Call":
      return callOutcome(inference, test, subject, value);
    default:
      return undefined;
  }
}

function comparisonOutcome(inference: Inference, test: Compare, subject: string, value: KnownValue): Outcome {
  const [comparison] = test.comparisons;
  if (!comparison || test.comparisons.length > 1) return undefined;
  const { op, right } = comparison;
  if (descendants(test, "Call").some((call) => dottedName(call.func) === "type" && isSubject(call.args[0], subject)))
    return "opaque";
  if (op !== "is" && op !== "is not" && op !== "==" && op !== "!=") return undefined;
  const other = isSubject(test.left, subject) ? right : isSubject(right, subject) ? test.left : undefined;
  if (!other) return undefined;
  const same = isNone(other) ? isNoneValue(value) : isSameObject(inference, value, other);
  return same === undefined ? undefined : same === (op === "is" || op === "==");
}

/** Only literals and sentinels are compared: a local on the other side would tie the two names into a circle. */
function isSameObject(inference: Inference, value: KnownValue, other: Expression): boolean | undefined {
  if (other.kind === "Name") {
    const variable = inference.moduleOf(other).file.scopes.resolve(other);
    if (variable && (variable.scope.kind !== "module" || variable.bindings.length > 1)) return undefined;
  } else if (other.kind !== "Constant") return undefined;
  const expected = onlyValue(infer(inference, other));
  if (!expected) return undefined;
  if (expected.kind === "instance")
    return value.kind === "instance" && value.call && value.call === expected.call ? true : undefined;
  if (expected.kind !== "constant") return expected === value ? true : undefined;
  if (value.kind !== "constant") return undefined;
  if (isSameValue(value, expected)) return true;
  return value.type === expected.type || isNoneValue(value) ? false : undefined;
}

function callOutcome(inference: Inference, test: Call, subject: string, value: KnownValue): Outcome {
  const [first, second] = test.args;
  if (!isSubject(first, subject)) return undefined;
  const callee = dottedName(test.func) ?? "";
  if (callee === "isinstance" && second) return isInstanceOfAny(inference, value, infer(inference, second));
  if (callee === "callable") return supports(inference, value, "__call__");
  if (callee === "hasattr" && isString(second)) {
    if (hasAttribute(inference, value, second.value) === true) return undefined;
    return value.kind === "constant" || value.kind === "sequence" || value.kind === "dict" ? false : "opaque";
  }
  // `issubclass`, `inspect.isclass`, `is_dataclass` and the project's own predicates.
  return /(?:^|\.)_?is\w*$/.test(callee) ? "opaque" : undefined;
}

function classesAmong(values: Values, depth = 0): (ClassValue | undefined)[] {
  return values.flatMap((value) => {
    if (value.kind === "class") return [value];
    if (value.kind !== "sequence" || !value.items || depth > 2) return [undefined];
    return value.items.flatMap((item) => classesAmong(item.values(), depth + 1));
  });
}

export function isInstanceOfAny(inference: Inference, value: KnownValue, classes: Values): boolean | "opaque" {
  const type = typeOf(inference, value);
  const candidates = classesAmong(classes);
  if (!type) return "opaque";
  const mro = mroOf(inference, type);
  if (candidates.some((cls) => cls && mro.includes(cls))) return true;
  if (isNoneValue(value)) return false;
  const mayBeSubclass = value.kind === "instance" && value.origin !== "exact";
  // Abstract base classes and protocols accept classes that do not inherit from them.
  const isNominal = (cls: ClassValue | undefined) =>
    cls !== undefined &&
    mroOf(inference, cls).every((base) => !/^(?:_collections_abc|typing|abc|numbers|os|io)\./.test(base.qualifiedName));
  return mayBeSubclass || hasUnknownBase(inference, type) || !candidates.every(isNominal) ? "opaque" : false;
}
