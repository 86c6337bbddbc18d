// Arguments whose type cannot work. An annotation alone stops nothing at run time, so for the project's own functions
// the body must also use the parameter in a way that the value does not allow.

import type { Attribute, Call, Expression, Name } from "../../syntax/ast.js";
import { contains, enclosing, frameOf } from "../../syntax/navigate.js";
import { finalName, hasUnpacking } from "../../syntax/shapes.js";
import { accepts } from "../declarations/accepts.js";
import { isContradicted, isOnlyDeclared } from "../declarations/contradictions.js";
import { type DeclaredType, membersOf } from "../declarations/declared-type.js";
import { builtinInstance } from "../declarations/stubs.js";
import { infer } from "../expressions.js";
import { isForOtherEnvironment } from "../flow/environment.js";
import { isErrorExpected, mayBeCaught } from "../flow/handlers.js";
import { isTypeIgnored } from "../flow/type-checking.js";
import { type Inference, query } from "../inference.js";
import { lookup } from "../members/lookup.js";
import { noneTestAt } from "../none/exclusions.js";
import { iteratedValues } from "../operators/iteration.js";
import { familyOf, isContainerFamily } from "../values/families.js";
import {
  type FunctionValue,
  instanceOf,
  isKnown,
  isNoneValue,
  type KnownValue,
  NONE,
  type SignatureParameter,
  UNKNOWN,
  type Value,
} from "../values/values.js";
import { bindArguments } from "./binder.js";
import { checkCall, givenArguments } from "./call-check.js";
import type { Callee } from "./callees.js";
import { parameterType } from "./signatures.js";

export interface RefusedArgument {
  readonly node: Expression;
  readonly value: KnownValue;
  readonly callee: Callee;
  readonly parameter: SignatureParameter;
  /** For a function of the project, the place in its body that fails. */
  readonly failure: Attribute | undefined;
  /** It is the items that have the wrong type, as in `", ".join([1, 2])`. */
  readonly item: KnownValue | undefined;
}

/** An argument with the parameter that gets it in each overload that its call fits. */
interface Passed {
  readonly node: Expression;
  readonly callee: Callee;
  readonly parameters: readonly SignatureParameter[];
}

const NOTHING_PASSED: readonly Passed[] = [];

const passedArguments = query(NOTHING_PASSED, (inference, call: Call): readonly Passed[] => {
  const check =
    call.args.length + call.keywords.length > 0 && !hasUnpacking(call) ? checkCall(inference, call) : undefined;
  if (
    !check ||
    check.mismatches.length > 0 ||
    infer(inference, call.func).filter((value) => !isNoneValue(value)).length > 1
  )
    return NOTHING_PASSED;
  const { callee } = check;
  const { node, stub } = callee.fn;
  const signatures = stub ? stub.entry.signatures.map(({ parameters }) => parameters) : node ? callee.signatures : [];
  if (node && !node.parameters.some(({ annotation }) => annotation)) return NOTHING_PASSED;
  const given = givenArguments(inference, callee, call);
  const fitting = signatures
    .map((signature) => bindArguments(signature, given))
    .filter(({ mismatches }) => mismatches.length === 0);
  return (fitting[0]?.arguments ?? []).flatMap(({ argument }) => {
    const parameters = fitting.flatMap(
      (bound) => bound.arguments.find((it) => it.argument === argument)?.parameter ?? [],
    );
    const isTyped = parameters.every(({ type, annotation }) => type ?? annotation);
    return argument.node && contains(call, argument.node) && isTyped ? { node: argument.node, callee, parameters } : [];
  });
});

function refuses(inference: Inference, { parameters }: Passed, value: KnownValue): boolean {
  return parameters.every((parameter) => accepts(inference, parameterType(inference, parameter), value) === false);
}

/** The arguments that may be `None` where the callee cannot take that. */
export function argumentsRefusingNone(inference: Inference, call: Call): Expression[] {
  return passedArguments(inference, call).flatMap((passed) => {
    const { node, callee, parameters } = passed;
    if (
      !infer(inference, node).some(isNoneValue) ||
      parameters.some(({ hasDefault }) => hasDefault && !callee.fn.stub?.isNative) ||
      !refuses(inference, passed, NONE)
    )
      return [];
    const isFlag = parameters.some((parameter) => isOfClass(parameterType(inference, parameter), "builtins.bool"));
    return (callee.fn.stub ? !isFlag && !ASSERTS.test(callee.fn.qualifiedName) : failingUse(inference, passed, NONE))
      ? node
      : [];
  });
}

const ASSERTS = /^unittest\./;

/** Whether the parameter wants plain data, or the callee reads from it what a coroutine lacks. */
export function refusesCoroutine(
  inference: Inference,
  call: Call,
  argument: Expression,
  coroutine: KnownValue,
): boolean {
  const passed = passedArguments(inference, call).find(({ node }) => node === argument);
  if (!passed || !refuses(inference, passed, coroutine)) return false;
  const isData = (type: DeclaredType) =>
    type.kind === "none" || (type.kind === "instance" && familyOf(inference, instanceOf(type.cls)));
  const wantsData = passed.parameters.every((parameter) =>
    membersOf(parameterType(inference, parameter)).every(isData),
  );
  return (
    wantsData || passed.callee.fn.stub?.isNative === true || failingUse(inference, passed, coroutine) !== undefined
  );
}

export function refusedArguments(inference: Inference, call: Call): RefusedArgument[] {
  return passedArguments(inference, call).flatMap((passed): RefusedArgument[] => {
    const { node, callee, parameters } = passed;
    const [parameter] = parameters;
    if (!parameter || (callee.fn.stub && !checksTypes(callee.fn))) return [];
    const all = infer(inference, node);
    // A possible `None` and a coroutine have messages of their own.
    const values = node.kind === "Constant" ? all : all.filter((value) => !isNoneValue(value));
    const [value] = values;
    if (
      !value ||
      !isKnown(value) ||
      value.kind === "coroutine" ||
      !values.every((each) => isKnown(each) && refuses(inference, passed, each))
    )
      return [];
    if (
      isTypeIgnored(inference, call) ||
      mayBeCaughtByName(inference, call) ||
      isOnlyDeclared(inference, value) ||
      isContradicted(inference, value, (other) => !refuses(inference, passed, other))
    )
      return [];
    const failure = callee.fn.stub ? undefined : failingUse(inference, passed, value);
    const item = callee.fn.stub ? refusedItem(inference, passed, value) : undefined;
    const cannotWork = callee.fn.stub
      ? item || values.every((each) => isKnown(each) && isBeyondLeniency(inference, passed, each))
      : failure;
    return cannotWork ? [{ node, value, callee, parameter, failure, item }] : [];
  });
}

function mayBeCaughtByName(inference: Inference, call: Call): boolean {
  return (
    ["TypeError", "AttributeError"].some((error) => isErrorExpected(inference, call, error)) ||
    isForOtherEnvironment(inference, call)
  );
}

/** Code in C checks its arguments, and these hand theirs straight to it. */
function checksTypes({ stub, qualifiedName }: FunctionValue): boolean {
  return (
    stub?.isNative === true ||
    /^(?:(?:posix|generic)path\.|json\.loads$|base64\.|re\.(?:compile|escape)$)/.test(qualifiedName)
  );
}

function isOfClass(type: DeclaredType, qualifiedName: string): boolean {
  return membersOf(type).some((member) => member.kind === "instance" && member.cls.qualifiedName === qualifiedName);
}

/** Stubs are stricter than C: a flag takes anything, a `list` often any sequence, a `float` any number, a `Literal` other words. */
function isBeyondLeniency(inference: Inference, { parameters }: Passed, value: KnownValue): boolean {
  const family = familyOf(inference, value);
  if (!family && value.kind !== "function" && value.kind !== "method" && !isNoneValue(value)) return false;
  return parameters.every((parameter) => {
    const type = parameterType(inference, parameter);
    if (isOfClass(type, "builtins.bool") || (isNoneValue(value) && parameter.hasDefault)) return false;
    return membersOf(type.kind === "variable" ? type.bound() : type).every((member) => {
      if (member.kind === "literal")
        return family !== familyOf(inference, builtinInstance(inference, member.value.type));
      if (member.kind !== "instance")
        return member.kind === "none" || member.kind === "callable" || member.kind === "variable";
      const wanted = familyOf(inference, instanceOf(member.cls));
      if (isContainerFamily(family) && (isContainerFamily(wanted) || member.args.length > 0)) return false;
      return family !== wanted || (value.kind === "constant" && value.type === "float");
    });
  });
}

/** `str.join` wants text in its iterable, and `bytes.join` bytes. */
function refusedItem(inference: Inference, { callee }: Passed, value: KnownValue): KnownValue | undefined {
  const wanted =
    callee.fn.name === "join" && callee.fn.owner ? familyOf(inference, instanceOf(callee.fn.owner)) : undefined;
  const items = wanted ? iteratedValues(inference, value) : UNKNOWN;
  const isOther = (item: Value) => ![undefined, wanted].includes(familyOf(inference, item));
  return items.every(isOther) ? items.find(isKnown) : undefined;
}

/** `parameter.name` in the callee's body, where the value has no such attribute and nothing tests or replaces the parameter first. */
function failingUse(inference: Inference, { callee, parameters }: Passed, value: KnownValue): Attribute | undefined {
  const { node } = callee.fn;
  const written = node?.parameters.find(
    ({ name, mode }) => name === parameters[0]?.name && mode !== "*" && mode !== "**",
  );
  const variable = written && inference.moduleOf(written).file.scopes.bindingAt(written)?.variable;
  if (!variable || variable.bindings.length > 1) return undefined;
  const isProbed = (use: Name) =>
    noneTestAt(use) ||
    (use.parent.kind === "Call" && /^(?:isinstance|hasattr|type)$/.test(finalName(use.parent.func) ?? ""));
  if (variable.references.some(isProbed)) return undefined;
  const reads = variable.references.flatMap(({ parent }) =>
    parent.kind === "Attribute" && parent.ctx === "load" && frameOf(parent) === node ? parent : [],
  );
  const { flow } = inference.moduleOf(variable.scope.node).file;
  return reads.find(
    (read) =>
      flow.guardsAt(read).length === 0 &&
      !enclosing(read, "ExceptHandler") &&
      !mayBeCaught(inference, read, "AttributeError") &&
      lookup(inference, value, read.attr, read).status === "absent",
  );
}
