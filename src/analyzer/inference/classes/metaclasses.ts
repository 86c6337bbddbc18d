// What a metaclass of the project puts into the classes that it makes.

import { isBuiltinName } from "../../stdlib/builtin-names.js";
import type { Call, ClassDef, Expression, FunctionDef, Lambda, Node } from "../../syntax/ast.js";
import { descendants } from "../../syntax/navigate.js";
import { finalName, isNamed, isString } from "../../syntax/shapes.js";
import { infer } from "../expressions.js";
import { type Inference, query } from "../inference.js";
import { writtenMember } from "../members/members.js";
import { mayHaveUnseen } from "../names/dynamic-modules.js";
import { isBrokenImport } from "../names/modules.js";
import type { ClassValue } from "../values/values.js";
import { hierarchyOf, metaclassOf, mroOf } from "./classes.js";

const HOOKS = ["__new__", "__init__", "__prepare__", "__call__"];
/** A metaclass that leans on more functions than this is a framework, and may do anything. */
const MAX_HELPERS = 12;
const REWRITERS = /^(?:dataclasses|types|functools)\.|^builtins\.(?:vars|exec|eval)$/;
const WRITERS = /^(?:update|setdefault|__setitem__)$/;
const READERS = /^(?:get|items|keys|values|pop|append|add)$/;

/** Whether a metaclass of the project, or one that we cannot see, takes part in making the class. */
export function hasCustomConstruction(inference: Inference, cls: ClassValue): boolean {
  const metaclass = metaclassOf(inference, cls);
  if (!metaclass || hierarchyOf(inference, metaclass).hasUnknownBase) return true;
  return mroOf(inference, metaclass).some(
    (base) => base.node && HOOKS.some((hook) => writtenMember(inference, base, hook)),
  );
}

/** Whether a metaclass hands `type` another namespace than the one that the class body filled, or writes into it. */
export function mayRewriteNamespace(inference: Inference, cls: ClassValue): boolean {
  if (!hasCustomConstruction(inference, cls)) return false;
  const metaclass = metaclassOf(inference, cls);
  return !metaclass || additionsOf(inference, metaclass) === undefined;
}

export function mayBeAddedByMetaclass(inference: Inference, cls: ClassValue, name: string): boolean {
  if (!hasCustomConstruction(inference, cls)) return false;
  const metaclass = metaclassOf(inference, cls);
  if (metaclass) return additionsOf(inference, metaclass)?.has(name) ?? true;
  // A metaclass that is gone is an error of its own, and adds nothing.
  const written = mroOf(inference, cls).flatMap(
    ({ node }) => node?.keywords.filter((it) => it.name === "metaclass") ?? [],
  );
  return !written.every(({ value }) => isGone(inference, value));
}

function isGone(inference: Inference, node: Expression): boolean {
  if (node.kind !== "Name") return false;
  const { scopes } = inference.moduleOf(node).file;
  const bindings = scopes.resolve(node)?.bindings;
  if (bindings)
    return bindings.every((binding) => binding.kind === "import" && isBrokenImport(inference, binding.node));
  return scopes.module.starImports.length === 0 && !isBuiltinName(node.id) && !mayHaveUnseen(node.root, node.id);
}

/** Every name that its code spells out. Undefined when it computes names, or leans on code that we cannot follow. */
const additionsOf = query(undefined, (inference, metaclass: ClassValue): ReadonlySet<string> | undefined => {
  const { mro, hasUnknownBase } = hierarchyOf(inference, metaclass);
  const isPlain = (base: ClassValue) =>
    base.node ? !writtenMember(inference, base, "__prepare__") : /^(?:builtins|abc)\./.test(base.qualifiedName);
  if (hasUnknownBase || !mro.every(isPlain)) return undefined;
  const code = new Set<ClassDef | FunctionDef | Lambda>(mro.flatMap(({ node }) => node ?? []));
  const names = new Set<string>();
  for (const node of code) {
    const subjects = subjectsIn(node);
    const isSubject = (it: Expression): boolean =>
      it.kind === "Name"
        ? subjects.has(it.id)
        : (it.kind === "Starred" || (it.kind === "Attribute" && it.attr === "__dict__")) && isSubject(it.value);
    for (const { ctx, attr } of descendants(node, "Attribute")) if (ctx === "store") names.add(attr);
    for (const constant of descendants(node, "Constant")) if (isString(constant)) names.add(constant.value);
    const writesKey = descendants(node, "Subscript").some(
      ({ ctx, value, slice }) => ctx === "store" && isSubject(value) && !isString(slice),
    );
    if (writesKey) return undefined;
    for (const call of descendants(node, "Call")) {
      const callee = finalName(call.func) ?? "";
      if (callee === "setattr" || callee === "__setattr__") {
        if (!isString(call.args.at(-2))) return undefined;
      } else if (isConstruction(call)) {
        if (!passesOnlyParameters(inference, call)) return undefined;
      } else if (!READERS.test(callee)) {
        // A method that is called on the class is the class's or the metaclass's own code, and is read as such.
        if (call.func.kind === "Attribute" && isSubject(call.func.value) && WRITERS.test(callee)) return undefined;
        const given = [...call.args, ...call.keywords.map(({ value }) => value)];
        if (given.some(isSubject) && !isOwnMethod(inference, metaclass, call) && !follow(inference, call, code))
          return undefined;
      }
    }
  }
  return names.has("__bases__") || names.has("__getattr__") ? undefined : names;
});

/** The names that may hold the class or its namespace: parameters, new classes, and other names for them. */
function subjectsIn(node: Node): Set<string> {
  const subjects = new Set(descendants(node, "Parameter").map(({ name }) => name));
  for (const { targets, value } of descendants(node, "Assign")) {
    const isSubject = value.kind === "Call" ? isConstruction(value) : value.kind === "Name" && subjects.has(value.id);
    if (isSubject) for (const target of targets) if (target.kind === "Name") subjects.add(target.id);
  }
  return subjects;
}

function isConstruction({ func, args }: Call): boolean {
  return HOOKS.includes(finalName(func) ?? "") || (isNamed(func, "type") && args.length > 1);
}

/** Other bases or another namespace would bring other names. */
function passesOnlyParameters(inference: Inference, { args }: Call): boolean {
  return args.every((argument) => {
    const name = argument.kind === "Starred" ? argument.value : argument;
    const variable = name.kind === "Name" ? inference.moduleOf(name).file.scopes.resolve(name) : undefined;
    return variable?.bindings.every(({ kind }) => kind === "parameter");
  });
}

function isOwnMethod(inference: Inference, metaclass: ClassValue, { func }: Call): boolean {
  return (
    func.kind === "Attribute" &&
    mroOf(inference, metaclass).some(
      (base) => base.node && writtenMember(inference, base, func.attr)?.bindings[0]?.kind === "function",
    )
  );
}

function follow(inference: Inference, { func }: Call, code: Set<Node>): boolean {
  return infer(inference, func).every((value) => {
    const fn = value.kind === "method" ? value.fn : value;
    if (fn.kind === "function" && fn.node) return code.add(fn.node).size <= MAX_HELPERS;
    return (fn.kind === "function" || fn.kind === "class") && fn.stub && !REWRITERS.test(fn.qualifiedName);
  });
}
