// What becomes of the coroutine that a call makes, and whether what is awaited can be.

import type { Call, Expression, Node, Return } from "../../syntax/ast.js";
import { childrenOf, frameOf } from "../../syntax/navigate.js";
import { concreteClassesOf, subclassDefines, subclassesOf } from "../classes/subclasses.js";
import { accepts } from "../declarations/accepts.js";
import { typeOfAnnotation } from "../declarations/annotations.js";
import { infer } from "../expressions.js";
import { isErrorExpected } from "../flow/handlers.js";
import { isTypeIgnored } from "../flow/type-checking.js";
import { formerUses, type Twin } from "../former.js";
import type { Inference } from "../inference.js";
import { outsideStores } from "../members/attribute-stores.js";
import { findMember } from "../members/members.js";
import { classBehind } from "../members/outside-stores.js";
import { type Unsupported, unsupportedUse } from "../members/protocols.js";
import { noneTestAt } from "../none/exclusions.js";
import { familyOf } from "../values/families.js";
import {
  type Claim,
  type ClassValue,
  type FunctionValue,
  isKnown,
  isNoneValue,
  type KnownValue,
  type Value,
} from "../values/values.js";
import { refusesCoroutine } from "./argument-types.js";
import { isPlaceholderBody, returnedValues } from "./calls.js";

/** `dropped`: nothing keeps it. `tested`: only its truth is taken. `used`: it stands where its result was meant. */
export type CoroutineFate = "dropped" | "tested" | "used" | "returned";

export interface UnawaitedCoroutine {
  readonly fn: FunctionValue;
  readonly fate: CoroutineFate;
  readonly claim: Claim | undefined;
  /** An implementer of a protocol or abstract method may start the work itself, and return a task. */
  readonly isCertain: boolean;
}

export function unawaitedCoroutine(inference: Inference, call: Call): UnawaitedCoroutine | undefined {
  if (call.parent.kind === "Await") return undefined;
  const callees = infer(inference, call.func).filter((value) => !isNoneValue(value));
  const functions = callees.map((callee) => (callee.kind === "method" ? callee.fn : callee));
  const [fn] = functions;
  if (fn?.kind !== "function" || !functions.every(isCoroutineFunction)) return undefined;
  const results = infer(inference, call);
  const [coroutine] = results;
  if (coroutine?.kind !== "coroutine" || !results.every(({ kind }) => kind === "coroutine")) return undefined;
  const fate = fateOf(inference, call, coroutine, true);
  if (!fate || callees.some((callee) => isKnown(callee) && mayBeReplaced(inference, call, callee))) return undefined;
  // A test that passes the wrong arguments on purpose never gets as far as a coroutine.
  if (
    isTypeIgnored(inference, call) ||
    ["TypeError", "RuntimeWarning"].some((error) => isErrorExpected(inference, call, error))
  )
    return undefined;
  const isSketch =
    fn.node?.kind === "FunctionDef" &&
    fn.owner !== undefined &&
    isPlaceholderBody(fn.node) &&
    subclassesOf(inference, fn.owner).length === 0;
  return { fn, fate, claim: coroutine.claim, isCertain: fate !== "returned" && !(isSketch && coroutine.claim) };
}

function isCoroutineFunction(value: Value): boolean {
  return (
    value.kind === "function" &&
    (value.node ? value.node.kind === "FunctionDef" && value.node.isAsync : value.stub?.entry.isAsync === true)
  );
}

/** Another class that has instances overrides it in another way, or a test puts a mock in its place. */
function mayBeReplaced(inference: Inference, call: Call, callee: KnownValue): boolean {
  if (callee.kind !== "method") return false;
  const { fn, receiver } = callee;
  if (outsideStores(inference, call.root).has(fn.name)) return true;
  const cls =
    receiver.kind === "instance" && receiver.origin === "exact" ? undefined : classBehind(inference, receiver);
  if (
    !cls?.node ||
    (call.func.kind === "Attribute" && infer(inference, call.func.value).some(({ kind }) => kind === "super"))
  )
    return false;
  const isAlike = (each: ClassValue) =>
    findMember(inference, each, fn.name)
      ?.values()
      .every((value) => isCoroutineFunction(value) === isCoroutineFunction(fn));
  const family = concreteClassesOf(inference, cls);
  // Once a change has made the method async, a class that still inherits it drops the coroutine.
  const earlier = formerUses(inference, call)
    .flatMap((twin) => infer(twin.inference, twin.node.func))
    .filter((it) => it.kind === "method");
  const wasOther = earlier.length > 0 && earlier.every((it) => isCoroutineFunction(it.fn) !== isCoroutineFunction(fn));
  return wasOther ? !family.some(isAlike) : !family.every(isAlike);
}

/** Undefined when the coroutine may yet be run. */
function fateOf(
  inference: Inference,
  node: Expression,
  coroutine: KnownValue,
  followsName: boolean,
): CoroutineFate | undefined {
  const { parent } = node;
  switch (parent.kind) {
    case "Expr":
      return "dropped";
    case "If":
    case "While":
    case "Assert":
    case "IfExp":
      return parent.test === node ? "tested" : undefined;
    case "UnaryOp":
      return parent.op === "not" ? "tested" : "used";
    case "BoolOp":
      return (parent.op === "and" && parent.values.at(-1) !== node) || noneTestAt(parent) ? "tested" : undefined;
    case "Comprehension":
      return parent.ifs.includes(node) ? "tested" : undefined;
    case "Compare":
      return parent.comparisons.every(({ op }) => op.startsWith("is")) && !followsName ? undefined : "used";
    case "BinOp":
    case "AugAssign":
      return [...childrenOf(parent)].some((other) => other !== node && isExpressionOfBuiltin(inference, other))
        ? "used"
        : undefined;
    case "FormattedValue":
      return "used";
    case "Keyword":
    case "Call": {
      const call = parent.kind === "Keyword" ? parent.parent : parent;
      return call.kind === "Call" && refusesCoroutine(inference, call, node, coroutine) ? "used" : undefined;
    }
    case "Return":
      return isReturnedByMistake(inference, parent, coroutine) ? "returned" : undefined;
    case "Assign":
    case "AnnAssign":
      return followsName
        ? fateOfVariable(inference, parent.kind === "Assign" ? parent.targets : [parent.target], coroutine)
        : undefined;
    default:
      return undefined;
  }
}

function isExpressionOfBuiltin(inference: Inference, node: Node): boolean {
  return (
    (node.kind === "Constant" || node.kind === "Name" || node.kind === "Attribute") &&
    infer(inference, node).every((value) => familyOf(inference, value))
  );
}

function fateOfVariable(
  inference: Inference,
  [target, another]: readonly Expression[],
  coroutine: KnownValue,
): CoroutineFate | undefined {
  const variable =
    target?.kind === "Name" && !another
      ? inference.moduleOf(target).file.scopes.bindingAt(target)?.variable
      : undefined;
  if (variable?.scope.kind !== "function") return undefined;
  const fates = variable.references.map((reference) => fateOf(inference, reference, coroutine, false));
  return fates.includes(undefined) ? undefined : (fates.find((fate) => fate === "returned") ?? fates[0] ?? "dropped");
}

/** The function declares another result, or is async itself, so that its caller's `await` gives a coroutine. */
function isReturnedByMistake(inference: Inference, statement: Return, coroutine: KnownValue): boolean {
  const frame = frameOf(statement);
  if (frame.kind !== "FunctionDef") return false;
  if (!frame.returns) return frame.isAsync && frame.decorators.length === 0;
  const type = typeOfAnnotation(inference, frame.returns);
  if (accepts(inference, type, coroutine) !== false) return false;
  // `def fetch(self) -> Order: return self._fetch()` is often a loose annotation on a function that its callers await.
  const wasPlain = ({ inference: before, node }: Twin<Expression>) =>
    infer(before, node).every(({ kind }) => kind !== "coroutine");
  const twins = statement.value ? formerUses(inference, statement.value) : [];
  return frame.isAsync || (twins.length > 0 && twins.every(wasPlain));
}

/** What `await node` is given, when that surely cannot be awaited. */
export function unawaitableValue(inference: Inference, node: Expression): Unsupported | undefined {
  const values = infer(inference, node);
  const [first] = values;
  // A generator under `types.coroutine` can be awaited, though its type does not say so.
  if (!first || !isKnown(first) || values.some(({ kind }) => kind === "coroutine" || kind === "generator"))
    return undefined;
  const callees = node.kind === "Call" ? infer(inference, node.func) : [];
  const mayBeOther = (callee: Value) =>
    node.kind === "Call" && isKnown(callee) && mayBeReplaced(inference, node, callee);
  if (!isNoneValue(first)) {
    const found = unsupportedUse(inference, node, ["__await__"]);
    return found && !callees.some(mayBeOther) ? found : undefined;
  }
  const hasCode = (callee: Value) => {
    const fn = callee.kind === "method" ? callee.fn : callee;
    return (
      fn.kind === "function" &&
      !fn.isWrapped &&
      (fn.node?.kind === "FunctionDef"
        ? !isPlaceholderBody(fn.node) && returnedValues(inference, fn.node).every(isNoneValue)
        : fn.stub?.isNative)
    );
  };
  return callees.length > 0 &&
    callees.every(hasCode) &&
    !callees.some((callee) => mayBeOther(callee) || isOverridden(inference, callee)) &&
    !isTypeIgnored(inference, node) &&
    !isErrorExpected(inference, node, "TypeError")
    ? { value: first, proof: "inferred" }
    : undefined;
}

/** An override of a hook that returns nothing may return a future. */
function isOverridden(inference: Inference, callee: Value): boolean {
  const cls = callee.kind === "method" ? classBehind(inference, callee.receiver) : undefined;
  return callee.kind === "method" && cls?.node !== undefined && subclassDefines(inference, cls, callee.fn.name);
}
