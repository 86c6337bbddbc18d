// An annotation is a claim. Before a finding rests on one, the code is asked whether it shows the claim to be false.

import type { Expression, Parameter } from "../../syntax/ast.js";
import { allOfKind, enclosing, frameOf, ownNodes } from "../../syntax/navigate.js";
import { finalName, isNone } from "../../syntax/shapes.js";
import { bindArguments } from "../calls/binder.js";
import { givenArguments } from "../calls/call-check.js";
import { calleeOf } from "../calls/callees.js";
import { isPlaceholderBody, returnedValues } from "../calls/calls.js";
import { decorationOf } from "../calls/decorators.js";
import { writtenSignature } from "../calls/signatures.js";
import { classValueOf, hasUnknownBase } from "../classes/classes.js";
import { infer } from "../expressions.js";
import type { Inference } from "../inference.js";
import { isLibraryObject } from "../libraries/index.js";
import { receiverStores } from "../members/attribute-stores.js";
import { findMember } from "../members/members.js";
import { assignedValues } from "../names/targets.js";
import { onlyValue } from "../values/value-sets.js";
import {
  type ClassValue,
  claimOf,
  type Item,
  isKnown,
  isNoneValue,
  type KnownValue,
  type Value,
} from "../values/values.js";
import { accepts } from "./accepts.js";
import { typeOfAnnotation } from "./annotations.js";

/** A function with callers in more files than this is judged by those first ones. */
const MAX_CALLER_FILES = 20;
/** How many calls back a parameter is followed to the declaration that it repeats. */
const MAX_HANDOVERS = 2;
const MIN_FOREIGN_MEMBERS = 3;

/** Whether code is seen to put something that `fits` where the value's annotation stands. */
export function isContradicted(inference: Inference, value: KnownValue, fits: (value: KnownValue) => boolean): boolean {
  const claim = claimOf(value);
  if (!claim || claim === "library") return false;
  const declared = typeOfAnnotation(inference, claim);
  const isOther = (given: Value) =>
    isKnown(given) && !isNoneValue(given) && fits(given) && accepts(inference, declared, given) === false;
  return (
    givenValues(inference, claim).some(isOther) ||
    (value.kind === "instance" && isTakenOnTrust(inference, claim, value.cls))
  );
}

/** Authors write `list` or `dict` for whatever is like one, and no type checker objects when it comes from untyped code. */
function isTakenOnTrust(inference: Inference, { parent }: Expression, cls: ClassValue, depth = 0): boolean {
  if (cls.stub?.module !== "builtins") return false;
  if (parent.kind === "Parameter") {
    const isOnTrust = (given: Value) => {
      const claim = claimOf(given);
      return claim !== undefined && claim !== "library" && isTakenOnTrust(inference, claim, cls, depth + 1);
    };
    if (isReadAsAnotherType(inference, parent, cls)) return true;
    return (
      depth < MAX_HANDOVERS && argumentsFor(inference, parent).some((argument) => argument.values().some(isOnTrust))
    );
  }
  // `def get_all(db) -> list[Order]: return db.query(Order)`
  if (parent.kind === "FunctionDef")
    return ownNodes(parent, "Return").some(({ value }) => value && isLibraryObject(inference, value));
  if (parent.kind !== "AnnAssign" || !parent.value) return false;
  if (isLibraryObject(inference, parent.value)) return true;
  // `settings: dict | None = None` in a plain class, which only other code ever fills.
  const owner = frameOf(parent);
  const name = finalName(parent.target) ?? "";
  if (owner.kind !== "ClassDef" || !isNone(parent.value) || receiverStores(inference, owner).has(name)) return false;
  const isPlain = owner.decorators.length === 0 && !hasUnknownBase(inference, classValueOf(inference, owner));
  return isPlain && inference.project.search.modulesWhere(name, "stored").length > 0;
}

/** Whether values are seen to get where the annotation stands, and none of them shows its type. */
export function isUnbacked(inference: Inference, annotation: Expression, depth = 0): boolean {
  const { parent } = annotation;
  if (parent.kind !== "Parameter" && parent.kind !== "FunctionDef") return false;
  // A stub or an abstract method has nothing but its declaration.
  if (parent.kind === "FunctionDef" && isPlaceholderBody(parent)) return false;
  const backs = (given: Value) => {
    const claim = claimOf(given);
    if (!isKnown(given) || isNoneValue(given)) return false;
    return !claim || claim === "library" || depth >= MAX_HANDOVERS || !isUnbacked(inference, claim, depth + 1);
  };
  const given = givenValues(inference, annotation);
  if (given.length > 0) return !given.some(backs);
  // The framework behind a decorator passes what it likes.
  const fn = parent.parent;
  return parent.kind === "Parameter" && fn.kind === "FunctionDef" && decorationOf(inference, fn) !== "transparent";
}

/**
 * `def make(source) -> str: return namespace[name]`, where only the annotation speaks for a builtin type. So too for a
 * parameter that is declared as a number, which is often given an array.
 */
export function isOnlyDeclared(inference: Inference, value: KnownValue): boolean {
  const claim = claimOf(value);
  if (!claim || claim === "library" || value.kind !== "instance") return false;
  if (claim.parent.kind !== "FunctionDef" && !/^builtins\.(?:float|int)$/.test(value.cls.qualifiedName)) return false;
  return value.cls.stub?.module === "builtins" && isUnbacked(inference, claim);
}

/** One member that a `dict` lacks is a slip. With `old.title`, `old.tags` and `old.status`, it is no `dict`. */
function isReadAsAnotherType(inference: Inference, parameter: Parameter, cls: ClassValue): boolean {
  const references = inference.moduleOf(parameter).file.scopes.bindingAt(parameter)?.variable.references ?? [];
  const names = new Set(references.flatMap(({ parent }) => (parent.kind === "Attribute" ? [parent.attr] : [])));
  return names.size >= MIN_FOREIGN_MEMBERS && [...names].every((name) => !findMember(inference, cls, name));
}

function givenValues(inference: Inference, annotation: Expression): readonly Value[] {
  const { parent } = annotation;
  if (parent.kind === "FunctionDef") return returnedValues(inference, parent);
  if (parent.kind === "Parameter") return argumentsFor(inference, parent).flatMap((argument) => argument.values());
  if (parent.kind !== "AnnAssign") return [];
  const owner = enclosing(parent, "ClassDef");
  const stores = owner ? (receiverStores(inference, owner).get(finalName(parent.target) ?? "") ?? []) : [];
  return [parent.target, ...stores].flatMap((target) => assignedValues(inference, target));
}

/** What the calls in the project pass for the parameter. */
export function argumentsFor(inference: Inference, parameter: Parameter): Item[] {
  return argumentsByCall(inference, parameter).flat();
}

/** Whether the project has calls of the function, and none of them leaves the parameter to its default. */
export function isAlwaysPassed(inference: Inference, parameter: Parameter): boolean {
  const calls = argumentsByCall(inference, parameter);
  return calls.length > 0 && calls.every((given) => given.length > 0);
}

function argumentsByCall(inference: Inference, parameter: Parameter): Item[][] {
  const fn = parameter.parent;
  if (fn.kind !== "FunctionDef") return [];
  const frame = frameOf(fn);
  const name = fn.name === "__init__" && frame.kind === "ClassDef" ? frame.name : fn.name;
  const others = inference.project.search.modulesWhere(name, "called").slice(0, MAX_CALLER_FILES);
  // A name such as `create` is called in many files, and mostly means this function in its own.
  const calls = [...new Set([fn.root, ...others.map((module) => module.file.tree)])]
    .flatMap((tree) => allOfKind(tree, "Call"))
    .filter(({ func }) => finalName(func) === name);
  return calls.flatMap((call) => {
    const value = onlyValue(infer(inference, call.func));
    const callee = value && calleeOf(inference, value);
    if (callee?.fn.node !== fn) return [];
    const { arguments: bound } = bindArguments(
      writtenSignature(inference, fn),
      givenArguments(inference, callee, call),
    );
    return [bound.flatMap((it) => (it.parameter.name === parameter.name ? it.argument : []))];
  });
}
