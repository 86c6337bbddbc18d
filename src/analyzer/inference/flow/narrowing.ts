import type { Guard } from "../../flow/flow.js";
import { gather } from "../../gather.js";
import type { Attribute, Call, Compare, Expression, Node, Subscript } from "../../syntax/ast.js";
import { allOfKind, descendants, enclosing, frameOf, textOf } from "../../syntax/navigate.js";
import { finalName, isNone, isString } from "../../syntax/shapes.js";
import { overloadsOf } from "../calls/signatures.js";
import { hasUnknownBase, isProtocol, isSubclass, isValueClass, mroOf, typeOf } from "../classes/classes.js";
import { declaredAncestorsOf } from "../declarations/generics.js";
import { declaredInstance } from "../declarations/type-values.js";
import { infer } from "../expressions.js";
import type { Inference } from "../inference.js";
import { hasAttribute } from "../members/attributes.js";
import { supports } from "../members/protocols.js";
import { truthOfValue } from "../values/truth.js";
import { distinct, isSameValue, onlyValue, orUnknown, unionOver } from "../values/value-sets.js";
import {
  type ClassValue,
  claimOf,
  isKnown,
  isNoneValue,
  type KnownValue,
  UNKNOWN,
  UNKNOWN_VALUE,
  type Value,
  type Values,
} from "../values/values.js";
import { staticCallee } from "./termination.js";

/** What a test comes to for one value. "opaque": it sorts values by kind in a way that we cannot follow. */
type Outcome = boolean | undefined | "opaque";

/** The values of `subject`, a key from `referenceKey`, that get past all the guards. May be empty. */
export function narrow(
  inference: Inference,
  values: Values,
  subject: string,
  guards: readonly Guard[],
): readonly Value[] {
  // Guards come nearest first, and a later `isinstance` refines an earlier one.
  return guards.reduceRight(
    (kept: readonly Value[], guard) => gather(kept, (value) => narrowValue(inference, value, subject, guard)),
    values,
  );
}

function narrowValue(inference: Inference, value: Value, subject: string, { test, holds }: Guard): readonly Value[] {
  const outcome = isKnown(value) ? outcomeOf(inference, test, subject, value) : undefined;
  if (typeof outcome === "boolean") return outcome === holds ? [value] : [];
  if (outcome === undefined && value.kind !== "unknown") return [value];
  const classes = test.kind === "Call" ? classesTestedFor(inference, test, subject) : undefined;
  if (!classes) return UNKNOWN;
  if (holds) return instancesAmong(inference, value, classes);
  return claimOf(value) ? [value] : UNKNOWN;
}

/** The `classes` of `isinstance(subject, classes)`, which older code writes as `issubclass(type(subject), classes)`. */
export function classesTestedFor(inference: Inference, test: Call, subject: string): Expression | undefined {
  const [first, classes] = test.args;
  if (!first || !classes) return undefined;
  if (isSubject(first, subject)) return isBuiltinCall(inference, test, "isinstance") ? classes : undefined;
  const isItsClass =
    first.kind === "Call"
      ? isSubject(first.args[0], subject) && isBuiltinCall(inference, first, "type")
      : first.kind === "Attribute" && first.attr === "__class__" && isSubject(first.value, subject);
  return isItsClass && isBuiltinCall(inference, test, "issubclass") ? classes : undefined;
}

/** What is left of a value that has passed `isinstance(value, classes)`. */
export function instancesAmong(inference: Inference, value: Value, classes: Expression): readonly Value[] {
  const own = value.kind === "instance" ? value.cls : undefined;
  return classesAmong(infer(inference, classes)).flatMap((cls): readonly Value[] => {
    if (!cls || !isNominal(inference, cls) || isSubclass(inference, cls, "builtins.type")) return UNKNOWN;
    if (!own || own.qualifiedName === "builtins.float" || declaredAncestorsOf(inference, cls).has(own))
      return [declaredInstance(cls, classes)];
    // Only one of `str | Text` passes the test for `Text`. A mixin may be joined to anything, so nothing is concluded of it.
    return isValueClass(inference, own) || isValueClass(inference, cls) ? [] : UNKNOWN;
  });
}

/** Any call may change an attribute or item, so its guards rule values out, but never prove that it is `None`. */
export function narrowExpression(inference: Inference, node: Attribute | Subscript, values: Values): Values {
  const subject = referenceKey(node);
  const guards = subject === undefined ? [] : inference.moduleOf(node).file.flow.guardsAt(node);
  if (subject === undefined || guards.length === 0) return inMatchCase(inference, node, values);
  const narrowed = narrow(inference, values, subject, guards);
  if (narrowed.length === values.length && narrowed.every((value, index) => value === values[index]))
    return inMatchCase(inference, node, values);
  const earliest = Math.min(...guards.map(({ test }) => test.index));
  // A test that nothing declared can pass shows the declaration to be wrong.
  if (narrowed.length === 0) return UNKNOWN;
  const isReassigned = descendants(frameOf(node), node.kind).some(
    (store) =>
      store.ctx === "store" &&
      earliest < store.index &&
      store.index < node.index &&
      (store.kind === "Attribute" && node.kind === "Attribute"
        ? store.attr === node.attr
        : referenceKey(store) === subject),
  );
  if (isReassigned && values.some(claimOf))
    return distinct([...narrowed, ...values.filter((value) => !isNoneValue(value))]);
  return isReassigned || narrowed.every(isNoneValue) ? orUnknown(narrowed) : distinct(narrowed);
}

/** Under `match shape:` and `case Circle():`, `shape` is a circle. Other patterns leave it unknown. */
export function inMatchCase(inference: Inference, node: Expression, values: Values): Values {
  if (allOfKind(node.root, "Match").length === 0 || !values.some(claimOf)) return values;
  const subject = referenceKey(node);
  for (
    let outer = enclosing(node, "MatchCase");
    outer && subject !== undefined;
    outer = enclosing(outer, "MatchCase")
  ) {
    const matched = outer.parent.kind === "Match" ? outer.parent.subject : undefined;
    if (!matched || !(matched.kind === "Tuple" ? matched.elts : [matched]).some((part) => isSubject(part, subject)))
      continue;
    const { pattern } = outer;
    return pattern.kind === "MatchClass"
      ? unionOver(values, (value) =>
          isNoneValue(value)
            ? []
            : instancesAmong(
                inference,
                isKnown(value) && isInstanceOfAny(inference, value, infer(inference, pattern.cls)) === true
                  ? UNKNOWN_VALUE
                  : value,
                pattern.cls,
              ),
        )
      : UNKNOWN;
  }
  return values;
}

/** Equal for two spellings of one place, such as `self.rows[0].total`. */
export function referenceKey(node: Node): string | undefined {
  let suffix = "";
  let current: Node = node.kind === "NamedExpr" ? node.target : node;
  for (; current.kind === "Attribute" || current.kind === "Subscript"; current = current.value) {
    suffix = (current.kind === "Attribute" ? `.${current.attr}` : `[${textOf(current.slice)}]`) + suffix;
  }
  return current.kind === "Name" ? current.id + suffix : undefined;
}

function isSubject(node: Expression | undefined, subject: string): boolean {
  return node !== undefined && referenceKey(node) === subject;
}

function isBuiltinCall(inference: Inference, { func }: Call, name: string): boolean {
  return inference.moduleOf(func).file.scopes.isBuiltin(func, name);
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
  const takesType = (side: Expression) =>
    side.kind === "Attribute"
      ? side.attr === "__class__" && isSubject(side.value, subject)
      : descendants(side, "Call").some(
          (call) => isBuiltinCall(inference, call, "type") && isSubject(call.args[0], subject),
        );
  if (takesType(test.left) || takesType(right)) return "opaque";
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
  const classes = classesTestedFor(inference, test, subject);
  if (classes) return isInstanceOfAny(inference, value, infer(inference, classes));
  if (!isSubject(first, subject)) return undefined;
  if (isBuiltinCall(inference, test, "callable"))
    return supports(inference, value, "__call__") ?? (claimOf(value) && "opaque");
  if (isBuiltinCall(inference, test, "hasattr") && isString(second)) {
    if (hasAttribute(inference, value, second.value) === true) return undefined;
    return value.kind === "constant" || value.kind === "sequence" || value.kind === "dict" ? false : "opaque";
  }
  // Inferring a callee such as `shape.matches` would tie the test into a circle with its subject.
  const callees = staticCallee(inference, test.func) ?? UNKNOWN;
  // In `if registry.add(self):`, nothing suggests that `self` is being sorted by type.
  if (callees.includes(UNKNOWN_VALUE) && value.kind === "instance" && value.origin === "open") return undefined;
  return callees.some((callee) => maySortByType(inference, callee)) ? "opaque" : undefined;
}

const TYPE_TESTS = new Set(["isinstance", "issubclass", "hasattr", "getattr", "callable", "type"]);
/** The stubs of these do not declare them as guards. */
const STDLIB_TYPE_TESTS =
  /^(?:inspect\.is|asyncio\..*\.is|dataclasses\.is_|typing\.is_|builtins\.(?:issubclass|getattr|hasattr)$)/;

/** `inspect.isclass`, a `TypeGuard`, or a function whose code looks at types, itself or through one that we cannot see. */
function maySortByType(inference: Inference, callee: Value): boolean {
  const fn = callee.kind === "method" ? callee.fn : callee;
  if (fn.kind !== "function") return fn.kind !== "class";
  if (overloadsOf(inference, fn).some(({ returns }) => returns().kind === "guard")) return true;
  if (!fn.node) return STDLIB_TYPE_TESTS.test(fn.qualifiedName);
  const parameters = new Set(fn.node.parameters.map(({ name }) => name));
  const handsOn = ({ func, args: [first], parent }: Call) =>
    first?.kind === "Name" &&
    parameters.has(first.id) &&
    (TYPE_TESTS.has(finalName(func) ?? "") || parent.kind === "Return" || parent.kind === "BoolOp");
  return descendants(fn.node, "Call").some(handsOn);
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
  // `size: float` admits an `int`, and `data: bytes` a `bytearray`.
  const isPromoted = claimOf(value) !== undefined && /^builtins\.(?:float|complex|bytes)$/.test(type.qualifiedName);
  if (candidates.some((cls) => cls && mro.includes(cls))) return isPromoted ? "opaque" : true;
  if (isNoneValue(value)) return false;
  const mayBeSubclass = value.kind === "instance" && value.origin !== "exact";
  const areNominal = candidates.every((cls) => cls && isNominal(inference, cls));
  return mayBeSubclass || hasUnknownBase(inference, type) || !areNominal ? "opaque" : false;
}

/** Abstract base classes of the standard library, and protocols, accept classes that do not inherit from them. */
function isNominal(inference: Inference, cls: ClassValue): boolean {
  if (cls.node) return !isProtocol(inference, cls);
  return mroOf(inference, cls).every(
    (base) => !/^(?:_collections_abc|typing|abc|numbers|os|io)\./.test(base.qualifiedName),
  );
}
