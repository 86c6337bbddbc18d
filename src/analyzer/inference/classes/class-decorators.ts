// What the decorators of a class add to it.

import type { Call, ClassDef, Expression, FunctionDef, Lambda } from "../../syntax/ast.js";
import { descendants, frameOf } from "../../syntax/navigate.js";
import { isNamed, isString } from "../../syntax/shapes.js";
import { callValue } from "../calls/calls.js";
import { decoratorNames, isDecoratedWith, isKnownClassDecorator } from "../calls/decorators.js";
import { infer } from "../expressions.js";
import { type Inference, query } from "../inference.js";
import { findMember } from "../members/members.js";
import { isBrokenImport } from "../names/modules.js";
import { mapKnown, onlyValue, qualifiedNameOf } from "../values/value-sets.js";
import { type ClassValue, claimOf, isNoneValue, itemOf, type Value, withPositional } from "../values/values.js";
import { classValueOf } from "./classes.js";

/** A decorator that leans on more functions than this is a framework, and may do anything. */
const MAX_HELPERS = 6;
const CLASS_REWRITERS = /^(?:dataclasses|types)\.|^builtins\.(?:type|vars|exec)$/;

/** The attributes that the decorators may set. Undefined when they may set any, or replace the class. */
export const decoratorAdditions = query(undefined, (inference, node: ClassDef): ReadonlySet<string> | undefined => {
  const cls = classValueOf(inference, node);
  const added = new Set<string>();
  for (const decorator of node.decorators) {
    if (decoratorNames(inference, decorator).some(isKnownClassDecorator) || isMissing(inference, decorator)) continue;
    if (isRegistration(inference, decorator)) continue;
    if (!returnsClass(inference, decorator, cls) || !collectStores(inference, decorator, added)) return undefined;
  }
  return added;
});

/** `@Sequence.register` makes the class a virtual subclass, and hands it back as it is. */
function isRegistration(inference: Inference, decorator: Expression): boolean {
  if (decorator.kind !== "Attribute" || decorator.attr !== "register") return false;
  const isAbstractBase = (owner: Value) =>
    owner.kind === "external"
      ? /\.[A-Z][a-z]\w*$/.test(owner.qualifiedName)
      : owner.kind === "class" && !findMember(inference, owner, "register");
  return infer(inference, decorator.value).every(isAbstractBase);
}

/** A decorator that is gone, or has only its overloads left, is an error of its own and adds nothing to the class. */
function isMissing(inference: Inference, decorator: Expression): boolean {
  const name = decorator.kind === "Call" ? decorator.func : decorator;
  const fn = onlyValue(infer(inference, name));
  if (fn?.kind === "function" && fn.node?.kind === "FunctionDef")
    return isDecoratedWith(inference, fn.node, ["typing.overload"]);
  const bindings = name.kind === "Name" ? inference.moduleOf(name).file.scopes.resolve(name)?.bindings : undefined;
  return bindings?.every((binding) => binding.kind === "import" && isBrokenImport(inference, binding.node)) ?? false;
}

/** A decorator that works with and without brackets also has a branch that returns another decorator. */
function returnsClass(inference: Inference, decorator: Expression, cls: ClassValue): boolean {
  const results = mapKnown(infer(inference, decorator), (value) =>
    isNoneValue(value) ? [] : callValue(inference, value, withPositional(itemOf([cls])), undefined),
  );
  // Deep in helpers the class is lost from sight. `collectStores` then makes sure that they make no other.
  const mayBeItself = (value: Value) => value === cls || value.kind === "unknown" || claimOf(value) !== undefined;
  return (
    results.some(mayBeItself) &&
    results.every(
      (value) => mayBeItself(value) || isNoneValue(value) || value.kind === "partial" || value.kind === "function",
    )
  );
}

/** Gathers the attributes that the decorator's code assigns. False when it hands the class to code that we cannot follow. */
function collectStores(inference: Inference, decorator: Expression, added: Set<string>): boolean {
  const functions = new Set<FunctionDef | Lambda>();
  const follow = (callee: Expression): boolean =>
    infer(inference, callee).every((value) => {
      const fn = value.kind === "method" ? value.fn : value;
      if (fn.kind === "function" && fn.node) return functions.add(fn.node).size <= MAX_HELPERS;
      return (fn.kind === "function" || fn.kind === "class") && fn.stub && !isClassRewriter(fn);
    });
  if (!follow(decorator.kind === "Call" ? decorator.func : decorator)) return false;
  for (const node of functions) {
    if (descendants(node, "ClassDef").length > 0) return false;
    for (const { ctx, attr } of descendants(node, "Attribute")) if (ctx === "store") added.add(attr);
    const parameters = new Set(descendants(node, "Parameter").map(({ name }) => name));
    const isParameter = (argument: Expression) => argument.kind === "Name" && parameters.has(argument.id);
    // `return cls()` puts an instance in the place of the class.
    const passesParameter = ({ func, args, keywords }: Call) =>
      isParameter(func) || args.some(isParameter) || keywords.some(({ value }) => isParameter(value));
    // `return model(is_input=True)` leaves the work to another decorator.
    const delegates = (call: Call) =>
      call.parent.kind === "Return" && (frameOf(call) === node || infer(inference, call.func).some(isClassRewriter));
    for (const call of descendants(node, "Call")) {
      const name = call.args[1];
      if (!isNamed(call.func, "setattr")) {
        if ((passesParameter(call) || delegates(call)) && !isCollecting(call) && !follow(call.func)) return false;
      } else if (isString(name)) added.add(name.value);
      else return false;
    }
  }
  return !added.has("__bases__") && !added.has("__getattr__");
}

function isClassRewriter(callee: Value): boolean {
  return CLASS_REWRITERS.test(qualifiedNameOf(callee) ?? "");
}

/** Registries put the class into a list or set that we may not be able to see. */
function isCollecting({ func }: Call): boolean {
  return func.kind === "Attribute" && ["append", "add", "insert", "setdefault", "get"].includes(func.attr);
}

/** Whether a decorator may have given the class this attribute. */
export function mayBeAddedByDecorator(inference: Inference, cls: ClassValue, name: string): boolean {
  return cls.node?.decorators.length ? (decoratorAdditions(inference, cls.node)?.has(name) ?? true) : false;
}
