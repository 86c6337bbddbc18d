// Function values, and what their place and decorators make of them.
import type { FunctionDef, Lambda } from "../../syntax/ast.js";
import { descendants, frameOf } from "../../syntax/navigate.js";
import { isNamed, isPositional, isString } from "../../syntax/shapes.js";
import { classValueOf, metaclassOf, mroOf, qualify } from "../classes/classes.js";
import { type Inference, interned, query } from "../inference.js";
import { askLibraries } from "../libraries/index.js";
import { classVariables } from "../members/members.js";
import {
  type ClassValue,
  type FunctionRole,
  type FunctionValue,
  instanceOf,
  type KnownValue,
} from "../values/values.js";
import type { Activation } from "./activation.js";
import { decoratorRole } from "./decorators.js";

const plainValueOf = interned((inference, node: FunctionDef | Lambda): FunctionValue => {
  const frame = frameOf(node);
  const name = node.kind === "Lambda" ? "<lambda>" : node.name;
  const owner = frame.kind === "ClassDef" ? classValueOf(inference, frame) : undefined;
  return { kind: "function", name, qualifiedName: qualify(inference, node, name), owner, node };
});

/** The function as it is written, before its decorators. */
export function functionValueOf(inference: Inference, node: FunctionDef | Lambda, closure?: Activation): FunctionValue {
  const value = plainValueOf(inference, node);
  return closure ? { ...value, closure } : value;
}

const IMPLICIT_CLASS_METHODS = new Set(["__new__", "__init_subclass__", "__class_getitem__"]);

const writtenRole = query("method", (inference, node: FunctionDef): FunctionRole => {
  const frame = frameOf(node);
  if (frame.kind !== "ClassDef") return "function";
  const roles = node.decorators.flatMap((decorator) => decoratorRole(inference, decorator, node) ?? []);
  if (roles[0]) return roles.includes("property") ? "property" : roles[0];
  if (IMPLICIT_CLASS_METHODS.has(node.name)) return "classmethod";
  // `make = classmethod(make)`, as it was written before decorators.
  const statement = classVariables(inference, frame).get(node.name)?.bindings.at(-1)?.node.parent;
  const wrapper = statement?.kind === "Assign" && statement.value.kind === "Call" ? statement.value.func : undefined;
  return wrapper?.kind === "Name" && (wrapper.id === "classmethod" || wrapper.id === "staticmethod")
    ? wrapper.id
    : "method";
});

/** `__new__` counts as a class method, since it takes the class. A property's setter and deleter count as properties. */
export function roleOf(inference: Inference, fn: FunctionValue): FunctionRole {
  if (fn.role) return fn.role;
  if (fn.node?.kind === "FunctionDef") return writtenRole(inference, fn.node);
  if (!fn.owner) return "function";
  return fn.stub?.entry.role ?? (IMPLICIT_CLASS_METHODS.has(fn.name) ? "classmethod" : "method");
}

/** What a method's first parameter stands for when we know nothing of the call. */
export function receiverOf(inference: Inference, fn: FunctionValue): KnownValue | undefined {
  const { owner, node } = fn;
  if (!owner) return undefined;
  const role = roleOf(inference, fn);
  if (role === "staticmethod") return undefined;
  if (
    role === "classmethod" ||
    (node?.kind === "FunctionDef" && node.decorators.some((decorator) => isNamed(decorator, "classmethod")))
  )
    return owner;
  if (node?.kind === "FunctionDef" && !isTakenAsSelf(inference, node)) return undefined;
  return instanceOf(owner, "open");
}

/** Under an unseen decorator, or in a helper that the class body itself calls, only the name vouches for `self`. */
function isTakenAsSelf(inference: Inference, node: FunctionDef): boolean {
  const first = node.parameters.find(isPositional);
  if (first?.name === "self") return true;
  const variable = inference.moduleOf(node).file.scopes.bindingAt(node)?.variable;
  return (
    node.decorators.length === 0 &&
    variable?.references.length === 0 &&
    !mayBeRebound(inference, node) &&
    !isInOptionsClass(inference, node)
  );
}

/** Frameworks call the functions of an inner `class Config:` on the class itself. No code names it to make an instance. */
function isInOptionsClass(inference: Inference, node: FunctionDef): boolean {
  const cls = frameOf(node);
  if (cls.kind !== "ClassDef" || cls.bases.length > 0 || frameOf(cls).kind !== "ClassDef") return false;
  return inference.moduleOf(cls).file.scopes.bindingAt(cls)?.variable.references.length === 0;
}

/** An interface only describes methods, and a metaclass that names one may turn it into something else. */
export function mayBeRebound(inference: Inference, node: FunctionDef): boolean {
  const frame = frameOf(node);
  if (frame.kind !== "ClassDef" || (frame.bases.length === 0 && frame.keywords.length === 0)) return false;
  const cls = classValueOf(inference, frame);
  if (isInterface(inference, cls)) return true;
  const metaclass = node.parameters[0]?.name === "self" ? undefined : metaclassOf(inference, cls);
  const namesIt = (base: ClassValue) =>
    base.node && descendants(base.node, "Constant").some((it) => isString(it) && it.value === node.name);
  return metaclass !== undefined && mroOf(inference, metaclass).some(namesIt);
}

/** Its methods go without `self`, and calling it adapts an object. */
export const isInterface = query(false, (inference, cls: ClassValue): boolean => {
  const { node } = cls;
  return Boolean(node && askLibraries(inference, cls, (library) => library.isInterface?.(inference, node)));
});
