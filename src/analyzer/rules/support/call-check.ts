// Matches a call's arguments to its callee's parameters, for the rules that each report one kind of mismatch.

import type { Place } from "../../finding.js";
import type { Callee } from "../../inference/calls/callees.js";
import { isPlaceholderBody } from "../../inference/calls/calls.js";
import type { Model } from "../../inference/model.js";
import { onlyValue } from "../../inference/values/value-sets.js";
import { isKnown, NO_ARGUMENTS, type Signature } from "../../inference/values/values.js";
import type { Call, Expression, Node } from "../../syntax/ast.js";
import { dottedName, isPositional } from "../../syntax/shapes.js";
import type { ProjectContext, ProjectFacts, Selector, Visitors } from "../define-rule.js";
import { isProtocolMethod } from "./abstract.js";
import { subclassesOf } from "./far-definitions.js";
import { wrappedCallee } from "./wrappers.js";

export type MismatchKind =
  "missing" | "missing-keyword" | "too-many" | "unexpected" | "redundant" | "positional-only" | "superseded";

export interface Mismatch {
  readonly kind: MismatchKind;
  /** The parameter or keyword; empty for `too-many`. */
  readonly name: string;
}

export interface CallCheck {
  readonly callee: Callee;
  readonly mismatches: readonly Mismatch[];
  /** Where the callee is defined, when that is in the project. */
  readonly related: readonly Place[] | undefined;
}

interface Given {
  readonly positional: number;
  readonly keywords: readonly string[];
  readonly hasUnknownPositional: boolean;
  readonly hasUnknownKeywords: boolean;
}

export const MISMATCHED_CALLS: Selector<ProjectFacts> = {
  kind: "Call",
  keyOf: (call, facts) => Boolean(checkCall(call, facts)?.mismatches.length),
  keys: [true],
};

/** Reports each mismatch of one kind on its call. */
export function reportMismatches(kind: MismatchKind): Visitors<ProjectContext<{ callee: string; name: string }>> {
  return {
    only: MISMATCHED_CALLS,
    Call(call, context) {
      const check = checkCall(call, context);
      if (!check) return;
      for (const mismatch of check.mismatches) {
        if (mismatch.kind !== kind) continue;
        context.report(call, { callee: check.callee.name, name: mismatch.name }, { related: check.related });
      }
    },
  };
}

/** Undefined when the callee's signature is not known for sure. */
export function checkCall(call: Call, facts: ProjectFacts): CallCheck | undefined {
  const { model, options, project } = facts;
  const plain = soleCallee(model, call.func);
  const wrapped = plain ? undefined : wrappedCallee(call.func, facts);
  const callee = plain ?? wrapped?.callee;
  if (!callee || !isTrusted(callee)) return undefined;
  const { node } = callee.fn;
  if (node?.kind === "FunctionDef" && node.decorators.length > 0) {
    const mutators = options["signature-mutators"];
    const isMutator = (name: string) => mutators.some((mutator) => name === mutator || name.endsWith(`.${mutator}`));
    const isMutated = (name: string) => name === "typing.overload" || isMutator(name);
    if (node.decorators.some((decorator) => model.decoratorNames(decorator).some(isMutated))) return undefined;
  }
  const given = givenTo(callee, call, model);
  if (!given) return undefined;
  // Stubs often mark a parameter positional-only merely to keep its name private.
  const isLenient = callee.fn.stub !== undefined;
  const isFine = callee.signatures.some((signature) => takesPlainly(signature, given));
  let fewest = isFine ? [] : fewestMismatches(callee.signatures, given, isLenient);
  if (wrapped) {
    // Only what the wrapper refuses as well is sure to fail.
    const refused = fewestMismatches(wrapped.wrapper, given, false);
    fewest = fewest.filter(({ kind, name }) => refused.some((other) => other.kind === kind && other.name === name));
  }
  if (fewest.length === 0 || isExcused(call, callee, facts)) return { callee, mismatches: [], related: undefined };
  const related = node && [{ path: project.moduleOf(node.root).path, line: node.line }];
  return { callee, mismatches: fewest, related };
}

/** The file assigns something else to the attribute that is called, or gives the callee other defaults. */
function isPatched({ func, root }: Call, { model }: ProjectFacts): boolean {
  const stores = model.outsideStores(root);
  const path = dottedName(func);
  if (path === undefined) return false;
  const isReplaced = func.kind === "Attribute" && stores.get(func.attr)?.some((store) => dottedName(store) === path);
  return isReplaced || (stores.get("__defaults__") ?? []).some((store) => dottedName(store)?.startsWith(`${path}.`));
}

function isExcused(call: Call, { fn }: Callee, facts: ProjectFacts): boolean {
  const { context } = facts.model;
  // A definition under `if TYPE_CHECKING:` never gets the call.
  if (isPatched(call, facts) || (fn.node && context.isUnderTypeChecking(fn.node))) return true;
  if (context.isVouchedFor(call, "call-arg", "call-overload", "reportCallIssue")) return true;
  if (context.isErrorExpected(call, "TypeError") || (fn.stub && context.isForOtherEnvironment(call))) return true;
  // Through `cls` or `self`, an abstract static method stands for its overrides, which need not be written as methods.
  if (
    fn.owner &&
    fn.node?.kind === "FunctionDef" &&
    facts.model.roleOf(fn) === "staticmethod" &&
    facts.model.isDecoratedWith(fn.node, "abc.abstractmethod")
  )
    return true;
  // An abstract method only sketches the signature of the overrides that really get the call.
  const method = facts.model.inferOne(call.func);
  const isSketch =
    fn.node?.kind === "FunctionDef" && (isPlaceholderBody(fn.node) || fn.node.body.at(-1)?.kind === "Raise");
  if (
    !isSketch ||
    method?.kind !== "method" ||
    method.receiver.kind !== "instance" ||
    method.receiver.origin === "exact"
  )
    return false;

  // A hook that does nothing is a default that really runs, so its own class must be able to call it.
  const isOwnCall = call.func.kind === "Attribute" && facts.model.methodOfReceiver(call.func.value) !== undefined;
  if (isOwnCall && method.receiver.cls === fn.owner && isEmptyHook(fn.node, facts.model)) return false;
  return subclassesOf(method.receiver.cls, facts).some((cls) => {
    const override = onlyValue(facts.model.findMember(cls, fn.name)?.values());
    if (override?.kind !== "function") return false;
    const given = givenTo({ isBound: true, supplied: NO_ARGUMENTS }, call, facts.model);
    return (
      given &&
      facts.model.signaturesOf(override).some((signature) => mismatchesOf(signature, given, false).length === 0)
    );
  });
}

function isEmptyHook(node: Node | undefined, model: Model): boolean {
  return (
    node?.kind === "FunctionDef" &&
    node.decorators.length === 0 &&
    isPlaceholderBody(node) &&
    !isProtocolMethod(model, node)
  );
}

/** The callee, when all that the expression may be take the same arguments. */
function soleCallee(model: Model, func: Expression): Callee | undefined {
  const values = model.infer(func);
  const only = onlyValue(values);
  if (only) return model.calleeOf(only);
  if (!values.every(isKnown)) return undefined;
  const [first, ...others] = values.map((value) => model.calleeOf(value));
  if (!first) return undefined;
  const shapeOf = (callee: Callee | undefined) =>
    callee?.supplied.call ? callee : JSON.stringify(callee && [callee.isBound, callee.signatures]);
  return others.every((other) => shapeOf(other) === shapeOf(first)) ? first : undefined;
}

/** The abstract classes only sketch their heirs, and the stubs of the rest forbid calls that work. */
const LOOSELY_STUBBED =
  /^(?:typing|_collections_abc|_typeshed|tkinter|importlib\.resources|enum\.auto|unittest\.(?:mock|case\.SkipTest))\./;

/** Functions written in C often accept more than their stubs say. */
function isTrusted({ fn }: Callee): boolean {
  if (!fn.stub || fn.qualifiedName === "builtins.isinstance") return true;
  return !fn.stub.isNative && !LOOSELY_STUBBED.test(fn.qualifiedName);
}

function givenTo(
  { isBound, supplied }: Pick<Callee, "isBound" | "supplied">,
  call: Call,
  model: Model,
): Given | undefined {
  const args = model.argumentsOf(call);
  if (args.hasUnknownPositional || args.hasUnknownKeywords) {
    const isContainer = (node: Expression, kind: string) => model.inferOne(node)?.kind === kind;
    const arePlain =
      call.args.every((argument) => argument.kind !== "Starred" || isContainer(argument.value, "sequence")) &&
      call.keywords.every(({ name, value }) => name !== undefined || isContainer(value, "dict"));
    if (!arePlain) return undefined;
  }
  return {
    positional: Number(isBound) + supplied.positional.length + args.positional.length,
    keywords:
      supplied.keywords.size + args.keywords.size === 0
        ? []
        : [...new Set([...supplied.keywords.keys(), ...args.keywords.keys()])],
    hasUnknownPositional: supplied.hasUnknownPositional || args.hasUnknownPositional,
    hasUnknownKeywords: supplied.hasUnknownKeywords || args.hasUnknownKeywords,
  };
}

/** The commonest case, told without building anything: no keywords, and as many arguments as the callee can take. */
function takesPlainly(signature: Signature, { positional, keywords }: Given): boolean {
  if (keywords.length > 0) return false;
  let left = positional;
  for (const { mode, hasDefault } of signature) {
    if (mode === "*") left = 0;
    else if (left > 0 && (mode === "positional" || mode === "positional-only")) left--;
    else if (!hasDefault && mode !== "**") return false;
  }
  return left === 0;
}

function fewestMismatches(signatures: readonly Signature[], given: Given, isLenient: boolean): Mismatch[] {
  const all = signatures.map((signature) => mismatchesOf(signature, given, isLenient));
  return all.sort((a, b) => a.length - b.length)[0] ?? [];
}

function mismatchesOf(signature: Signature, given: Given, isLenient: boolean): Mismatch[] {
  const mismatches: Mismatch[] = [];
  const slots = signature.filter(isPositional);
  const takesMoreKeywords = signature.some(({ mode }) => mode === "**");
  const filled = new Set(slots.slice(0, given.positional));
  if (given.positional > slots.length && !signature.some(({ mode }) => mode === "*")) {
    mismatches.push({ kind: "too-many", name: "" });
  }
  for (const name of given.keywords) {
    const parameter = signature.find((other) => other.name === name && other.mode !== "*" && other.mode !== "**");
    if (!parameter) {
      // Stubs leave out private parameters.
      const mayBeHidden = isLenient && name.startsWith("_");
      if (!takesMoreKeywords && !mayBeHidden) mismatches.push({ kind: "unexpected", name });
    } else if (parameter.mode === "positional-only" && takesMoreKeywords) {
      if (!isLenient) mismatches.push({ kind: "superseded", name });
    } else {
      if (parameter.mode === "positional-only" && !isLenient) mismatches.push({ kind: "positional-only", name });
      if (filled.has(parameter)) mismatches.push({ kind: "redundant", name });
      filled.add(parameter);
    }
  }
  if (given.hasUnknownKeywords) return mismatches;
  for (const parameter of signature) {
    if (parameter.hasDefault || filled.has(parameter)) continue;
    const { name } = parameter;
    if (parameter.mode === "keyword-only") mismatches.push({ kind: "missing-keyword", name });
    else if (isPositional(parameter) && !given.hasUnknownPositional) mismatches.push({ kind: "missing", name });
  }
  return mismatches;
}
