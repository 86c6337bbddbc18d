// One view of a class's methods, whether the project or the standard library defines them.
import type { Model } from "../../../inference/model.js";
import type { ClassValue, FunctionValue, Signature } from "../../../inference/values/values.js";
import type { FunctionDef } from "../../../syntax/ast.js";
import { descendants } from "../../../syntax/navigate.js";
import { bodyAfterDocstring } from "../../../syntax/shapes.js";
import { isAbstractMethod } from "../../support/abstract.js";
import { ancestorClasses, classOfMethod } from "../../support/inheritance.js";
import { isPropertyGetter } from "./decorations.js";

export interface Method {
  readonly owner: ClassValue;
  readonly name: string;
  /** Undefined in the standard library. */
  readonly node: FunctionDef | undefined;
  /** With the receiver's. Undefined for a method written in C. */
  readonly parameters: Signature | undefined;
  readonly isAsync: boolean;
  readonly takesClass: boolean;
  readonly isProperty: boolean;
}

export function labelOf({ owner, name }: Pick<Method, "owner" | "name">): string {
  return `${owner.name}.${name}`;
}

export function writtenMethod(model: Model, owner: ClassValue, node: FunctionDef): Method {
  const fn = model.functionOf(node);
  return {
    owner,
    name: node.name,
    node,
    parameters: model.signaturesOf(fn)[0],
    isAsync: node.isAsync,
    takesClass: model.roleOf(fn) === "classmethod",
    isProperty: isPropertyGetter(model, node),
  };
}

/** `typing.IO` describes streams for type checkers, and nothing enforces its methods or their parameters' names. */
export function isStreamSketch({ qualifiedName }: ClassValue): boolean {
  return qualifiedName === "typing.IO";
}

function libraryMethod(owner: ClassValue, name: string, fn: FunctionValue): Method | undefined {
  if (!fn.stub || fn.stub.entry.isInvented || fn.stub.entry.isSecondName || isStreamSketch(owner)) return undefined;
  const { entry, isNative } = fn.stub;
  return {
    owner,
    name,
    node: undefined,
    parameters: isNative ? undefined : (entry.written ?? entry.signatures[0]?.parameters),
    isAsync: entry.isAsync === true,
    takesClass: entry.role === "classmethod",
    isProperty: entry.role === "property",
  };
}

/** What the class first binds under the name, when that is a `def`. */
export function ownMethod(model: Model, owner: ClassValue, name: string): Method | undefined {
  const member = model.ownMember(owner, name);
  const binding = member?.bindings[0];
  if (owner.node) return binding?.kind === "function" ? writtenMethod(model, owner, binding.node) : undefined;
  const value = member?.values()[0];
  const fn = value?.kind === "property" ? value.getter : value;
  return fn?.kind === "function" ? libraryMethod(owner, name, fn) : undefined;
}

/** The nearest method of the same name in a visible ancestor, `object` included. */
export function overriddenMethod(model: Model, node: FunctionDef): Method | undefined {
  const owner = classOfMethod(node);
  if (!owner || (owner.bases.length === 0 && !node.name.startsWith("__"))) return undefined;
  return model.remember(findOverridden, node)[0];
}

function findOverridden(model: Model, node: FunctionDef): Method[] {
  const owner = classOfMethod(node);
  for (const ancestor of [...(owner ? ancestorClasses(model, owner) : []), model.stdlibClass("builtins", "object")]) {
    const found = ancestor && ownMethod(model, ancestor, node.name);
    if (found) return [found];
  }
  return [];
}

/** Marked abstract, or starting with `raise NotImplementedError`. */
export function isLeftToSubclasses(model: Model, node: FunctionDef): boolean {
  const [first] = bodyAfterDocstring(node);
  const raised = first?.kind === "Raise" && first.exc ? descendants(first.exc, "Name") : [];
  return raised.some(({ id }) => id === "NotImplementedError") || isAbstractMethod(model, node);
}
