// Whether a call's arguments fit its callee, and how we know that they do not.

import { gather } from "../../gather.js";
import type { Call, Expression } from "../../syntax/ast.js";
import { descendants, frameOf } from "../../syntax/navigate.js";
import { dottedName, finalName, isDunder, isString } from "../../syntax/shapes.js";
import { isProtocol, isValueClass } from "../classes/classes.js";
import { concreteClassesOf, subclassDefines, subclassesOf } from "../classes/subclasses.js";
import { isContradicted } from "../declarations/contradictions.js";
import { declaredClassOf } from "../declarations/type-values.js";
import { isForOtherInstallation } from "../dependencies/release-tests.js";
import { implementedCallee, isInDependency } from "../dependencies/stubs.js";
import { infer } from "../expressions.js";
import { isForOtherEnvironment } from "../flow/environment.js";
import { isErrorExpected } from "../flow/handlers.js";
import { originsOf } from "../flow/origins.js";
import { isOnlyForTypeCheckers, isTypeIgnored, isUnderTypeChecking, isVouchedFor } from "../flow/type-checking.js";
import { formerFrame, formerUses } from "../former.js";
import { type Inference, query } from "../inference.js";
import { awaitsLibraryError } from "../libraries/written.js";
import { methodOfReceiver, outsideStores } from "../members/attribute-stores.js";
import { findMember } from "../members/members.js";
import { isTestedAround, keepsDecorators, type Proof } from "../members/missing-member.js";
import { classBehind } from "../members/outside-stores.js";
import { onlyValue } from "../values/value-sets.js";
import {
  type Arguments,
  type Claim,
  type ClassValue,
  claimOf,
  isKnown,
  isNoneValue,
  type KnownValue,
  NO_ARGUMENTS,
  UNKNOWN,
  UNKNOWN_VALUE,
  type Values,
} from "../values/values.js";
import { argumentsOf, joinArguments } from "./arguments.js";
import { bindArguments, type Mismatch, raises, withReceiver } from "./binder.js";
import { type Callee, calleeOf } from "./callees.js";
import { isPlaceholderBody, resultsOf } from "./calls.js";
import { decorationOf, isDecoratedWith } from "./decorators.js";
import { functionValueOf, roleOf } from "./functions.js";
import { signaturesOf } from "./signatures.js";

export interface CallCheck {
  readonly callee: Callee;
  readonly mismatches: readonly Mismatch[];
  readonly proof: Proof;
  /** What the callee's type rests on, unless it was inferred. */
  readonly claim: Claim | undefined;
}

interface Attempt {
  readonly value: KnownValue;
  readonly callee: Callee;
  readonly mismatches: readonly Mismatch[];
}

/** Undefined when the callee's signature is not known for sure. */
export const checkCall = query(undefined, (inference, call: Call): CallCheck | undefined => {
  const values = infer(inference, call.func);
  if (values === UNKNOWN) return undefined;
  const attempts = attemptsOf(inference, call, values);
  const [first] = attempts;
  if (!first) return checkWrappedCall(inference, call);
  const failing = attempts.filter(({ mismatches }) => mismatches.length > 0);
  const result = ({ callee, mismatches, value }: Attempt, proof: Proof): CallCheck => ({
    callee,
    mismatches,
    proof,
    claim: claimOf(value),
  });
  const isWhole = attempts.length === values.filter((value) => !isNoneValue(value)).length;
  const fine =
    isWhole && first.callee.doubt === undefined ? result({ ...first, mismatches: [] }, "inferred") : undefined;
  if (failing.length === 0 || isExcused(inference, call, failing)) return fine;

  const isSure = (attempt: Attempt) => !attempt.callee.doubt && !mayReachOverride(inference, call, attempt);
  if (isWhole && failing.length === attempts.length && failing.every(isSure)) {
    const isCommon = (mismatch: Mismatch) =>
      failing.every(({ mismatches }) => mismatches.some(({ kind }) => kind === mismatch.kind));
    return result(
      { ...first, mismatches: first.mismatches.filter(isCommon) },
      claimOf(first.value) ? "declared" : "inferred",
    );
  }
  const broken = failing.find((attempt) => wasBrokenByChange(inference, call, attempt));
  return broken ? result(broken, "changed") : fine;
});

function attemptsOf(inference: Inference, call: Call, values: Values): Attempt[] {
  return gather(values, (value): Attempt[] => {
    const declared =
      isKnown(value) && !isBehindOpaqueDecorator(inference, value) ? calleeOf(inference, value) : undefined;
    const callee = declared && implementedCallee(inference, declared);
    if (!callee || !isKnown(value) || !isTrusted(inference, call, value, callee)) return [];
    const given = givenArguments(inference, callee, call);
    const isOpaque = given.hasUnknownPositional || given.hasUnknownKeywords;
    return isOpaque && !unpacksPlainly(inference, call)
      ? []
      : [{ value, callee, mismatches: fewestMismatches(callee, given) }];
  });
}

/** With the receiver and what a `partial` has supplied. */
export function givenArguments(
  inference: Inference,
  { isBound, supplied }: Pick<Callee, "isBound" | "supplied">,
  call: Call,
): Arguments {
  const args = argumentsOf(inference, call);
  return withReceiver(
    isBound ? UNKNOWN_VALUE : undefined,
    supplied === NO_ARGUMENTS ? args : joinArguments(supplied, args),
  );
}

function unpacksPlainly(inference: Inference, { args, keywords }: Call): boolean {
  const isContainer = (node: Expression, kind: string) => infer(inference, node).every((value) => value.kind === kind);
  return (
    args.every((it) => it.kind !== "Starred" || isContainer(it.value, "sequence")) &&
    keywords.every(({ name, value }) => name !== undefined || isContainer(value, "dict"))
  );
}

function fewestMismatches(
  { signatures, fn }: Pick<Callee, "signatures" | "fn">,
  given: Arguments,
): readonly Mismatch[] {
  // Stubs leave out private parameters, and often mark one positional-only merely to keep its name private.
  const isReal = ({ kind, name }: Mismatch) =>
    !fn.stub ||
    (kind !== "positional-only" &&
      kind !== "superseded" &&
      !(kind === "unexpected" && name.startsWith("_")) &&
      !(kind === "redundant" && name === "self"));
  let fewest: readonly Mismatch[] | undefined;
  for (const signature of signatures) {
    const { mismatches } = bindArguments(signature, given);
    const real = mismatches.length > 0 ? mismatches.filter(isReal) : mismatches;
    if (real.length === 0) return real;
    if (!fewest || real.length < fewest.length) fewest = real;
  }
  return fewest ?? [];
}

/** The abstract classes only sketch their heirs, and the stubs of the rest forbid calls that work. */
const LOOSELY_STUBBED =
  /^(?:typing|_collections_abc|_typeshed|_?tkinter|_?ctypes|_?ast|importlib\.resources|enum\.auto|builtins\.(?:object|type|super)|unittest\.(?:mock|case\.SkipTest))\./;

function isTrusted(inference: Inference, call: Call, value: KnownValue, { fn }: Callee): boolean {
  if (!fn.stub)
    return (
      fn.node !== undefined ||
      fn.name !== "__init__" ||
      fn.owner?.stub === undefined ||
      namesItsClass(inference, call, value)
    );
  if (LOOSELY_STUBBED.test(fn.qualifiedName)) return false;
  const receiver = value.kind === "method" ? value.receiver : undefined;
  // What is declared as a `socket` or a `Logger` may be of a subclass that takes other arguments.
  const mayBeSubclass =
    receiver?.kind === "instance" && receiver.origin === "declared" && !isValueClass(inference, receiver.cls);
  return (
    !(mayBeSubclass && (fn.stub.isNative || receiver.claim)) &&
    !(fn.stub.isNative && isDunder(fn.name) && value.kind !== "class")
  );
}

/** `cls(size)` in a class without `__init__` is there for the subclasses that have one. */
function namesItsClass(inference: Inference, { func }: Call, value: KnownValue): boolean {
  return (
    value.kind === "class" &&
    originsOf(inference, func).some((origin) => typeof origin !== "string" && origin.node === value.node)
  );
}

/** The file assigns something else to the attribute that is called, or gives the callee other defaults. */
function isPatched(inference: Inference, { func, root }: Call): boolean {
  const stores = outsideStores(inference, root);
  const path = dottedName(func);
  if (path === undefined) return false;
  const isReplaced = func.kind === "Attribute" && stores.get(func.attr)?.some((store) => dottedName(store) === path);
  return isReplaced || (stores.get("__defaults__") ?? []).some((store) => dottedName(store)?.startsWith(`${path}.`));
}

/** `with patch("shop.Cart.__init__"):` and `monkeypatch.setattr(cart, "total", ...)`, in the function that makes the call. */
function isMocked(inference: Inference, call: Call, { fn }: Callee): boolean {
  const namesIt = (node: Expression) =>
    isString(node) && (node.value === fn.name || node.value.endsWith(`.${fn.name}`));
  const isPatcher = ({ func }: Call) =>
    finalName(func) === "setattr" ||
    originsOf(inference, func).some((origin) => typeof origin === "string" && /\bmock\.patch\b/.test(origin));
  return descendants(frameOf(call), "Call").some((other) => other.args.some(namesIt) && isPatcher(other));
}

function isExcused(inference: Inference, call: Call, failing: readonly Attempt[]): boolean {
  if (
    failing.some(({ callee }) => isMocked(inference, call, callee)) ||
    isPatched(inference, call) ||
    isErrorExpected(inference, call, "TypeError")
  )
    return true;
  if (isVouchedFor(inference, call, ["call-arg", "call-overload", "reportCallIssue"])) return true;
  return failing.some(({ value, callee: { fn, isValidating } }) => {
    if (isValidating && awaitsLibraryError(call)) return true;
    if (fn.stub && isForOtherEnvironment(inference, call)) return true;
    if (isInDependency(inference, fn.node) && isForOtherInstallation(inference, call)) return true;
    if (claimOf(value) && (isTypeIgnored(inference, call) || isOnlyForTypeCheckers(inference, call))) return true;
    if (fn.node?.kind !== "FunctionDef") return false;
    // A definition under `if TYPE_CHECKING:` never gets the call, and an implementer may take more than its protocol.
    if (isUnderTypeChecking(inference, fn.node) || (claimOf(value) && fn.owner && isProtocol(inference, fn.owner)))
      return true;
    // Through `cls` or `self`, an abstract static method stands for its overrides, which need not be written as methods.
    return roleOf(inference, fn) === "staticmethod" && isDecoratedWith(inference, fn.node, ["abc.abstractmethod"]);
  });
}

/** The class whose subclasses may get the call in its place. */
function openClassOf(value: KnownValue): ClassValue | undefined {
  if (value.kind === "instance") return declaredClassOf(value) ?? (value.origin === "exact" ? undefined : value.cls);
  if (value.kind !== "method") return undefined;
  return value.receiver.kind === "class" ? (value.claim ? value.receiver : undefined) : openClassOf(value.receiver);
}

/** Whether the class has another method of that name, which the arguments fit or may. */
function overrideFits(inference: Inference, call: Call, cls: ClassValue, { fn }: Callee): boolean {
  const values = findMember(inference, cls, fn.name)?.values() ?? UNKNOWN;
  return values.some((override) => {
    if (override.kind !== "function") return true;
    const given = givenArguments(
      inference,
      { isBound: roleOf(inference, override) !== "staticmethod", supplied: NO_ARGUMENTS },
      call,
    );
    return (
      override.node !== fn.node &&
      !fewestMismatches({ fn: override, signatures: signaturesOf(inference, override) }, given).some(raises)
    );
  });
}

function mayReachOverride(inference: Inference, call: Call, { value, callee }: Attempt): boolean {
  const cls = openClassOf(value);
  const { node, owner, name } = callee.fn;
  if (!cls) return false;
  if (claimOf(value)) {
    const fitsOther = (other: KnownValue) =>
      overrideFits(inference, call, classBehind(inference, other) ?? cls, callee);
    if (value.kind === "method" && isContradicted(inference, value.receiver, fitsOther)) return true;
    if (cls.stub) return subclassDefines(inference, cls, name);
  } else {
    // An abstract method only sketches the signature of the overrides that really get the call.
    if (node?.kind !== "FunctionDef" || !(isPlaceholderBody(node) || node.body.at(-1)?.kind === "Raise")) return false;
    // A hook that does nothing is a default that really runs, so its own class must be able to call it.
    const isOwnCall = call.func.kind === "Attribute" && methodOfReceiver(inference, call.func.value) !== undefined;
    if (
      isOwnCall &&
      cls === owner &&
      node.decorators.length === 0 &&
      isPlaceholderBody(node) &&
      !isProtocol(inference, cls)
    )
      return false;
  }
  return subclassesOf(inference, cls).some((child) => overrideFits(inference, call, child, callee));
}

/** Whether the same call fitted the same function before the change, and some class that has instances still runs it. */
function wasBrokenByChange(inference: Inference, call: Call, { value, callee, mismatches }: Attempt): boolean {
  const { fn } = callee;
  if (!inference.former || fn.stub || !mismatches.some(raises)) return false;
  const namesakes = formerUses(inference, call)
    .flatMap(({ inference: before, node }) => attemptsOf(before, node, infer(before, node.func)))
    .filter((it) => it.callee.fn.qualifiedName === fn.qualifiedName);
  // Overloads share a name, and so may two branches. A call that never fitted one of them has not been broken.
  const twin = fn.node && formerFrame(inference, fn.node)?.node;
  const own = namesakes.filter((it) => it.callee.fn.node === twin);
  const earlier = own.length > 0 ? own : namesakes;
  if (earlier.length === 0 || earlier.some((it) => it.mismatches.some(raises))) return false;
  if (callee.doubt && fn.owner && !keepsDecorators(inference, fn.owner)) return false;
  const cls = openClassOf(value);
  if (
    call.func.kind === "Attribute" &&
    (cls || infer(inference, call.func).length > 1) &&
    isTestedAround(inference, call.func)
  )
    return false;
  return !cls || concreteClassesOf(inference, cls).some((each) => !overrideFits(inference, call, each, callee));
}

function isBehindOpaqueDecorator(inference: Inference, value: KnownValue): boolean {
  const fn = value.kind === "method" ? value.fn : value;
  return (
    fn.kind === "function" &&
    fn.isWrapped === true &&
    fn.node?.kind === "FunctionDef" &&
    fn.node.decorators.length > 0 &&
    decorationOf(inference, fn.node) === "opaque"
  );
}

/** A decorator of the project that returns one function of its own: what both that and the original refuse must fail. */
function checkWrappedCall(inference: Inference, call: Call): CallCheck | undefined {
  const { func } = call;
  const [binding, another] =
    (func.kind === "Name" && inference.moduleOf(func).file.scopes.resolve(func)?.bindings) || [];
  const outermost = binding?.kind === "function" && !another ? binding.node.decorators[0] : undefined;
  const decorator = outermost && onlyValue(infer(inference, outermost));
  if (binding?.kind !== "function" || decorator?.kind !== "function" || !decorator.node || decorator.isWrapped)
    return undefined;
  const wrapper = onlyValue(resultsOf(inference, decorator));
  if (wrapper?.kind !== "function" || !wrapper.node || wrapper.isWrapped || frameOf(wrapper.node) !== decorator.node)
    return undefined;
  const [inner, outer] = attemptsOf(inference, call, [functionValueOf(inference, binding.node), wrapper]);
  if (!inner || !outer) return undefined;
  const mismatches = inner.mismatches.filter(({ kind, name }) =>
    outer.mismatches.some((other) => other.kind === kind && other.name === name),
  );
  return {
    callee: inner.callee,
    mismatches: isExcused(inference, call, [inner]) ? [] : mismatches,
    proof: "inferred",
    claim: undefined,
  };
}
