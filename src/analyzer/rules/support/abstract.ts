// Definitions that only declare: abstract methods, overload stubs and protocols.
import type { Model } from "../../inference/model.js";
import type { ClassValue, Member, Value } from "../../inference/values/values.js";
import type { ClassDef, FunctionDef } from "../../syntax/ast.js";
import { classOfMethod } from "./inheritance.js";

const ABSTRACT_DECORATORS = ["method", "property", "classmethod", "staticmethod"].map((kind) => `abc.abstract${kind}`);

/** Elsewhere the stubs also call a method abstract when it merely raises `NotImplementedError`. */
const HAS_TRUE_ABSTRACT_METHODS = /^(?:_collections_abc|numbers|contextlib|os|selectors)\./;

const ABSTRACT_ONLY_IN_STUBS = new Set(["numbers.Number.__hash__"]);

export function isAbstractMethod(model: Model, node: FunctionDef): boolean {
  return model.isDecoratedWith(node, ...ABSTRACT_DECORATORS);
}

export function isOverloadStub(model: Model, node: FunctionDef): boolean {
  return model.isDecoratedWith(node, "typing.overload");
}

/** A class that merely inherits from a protocol is none itself. */
export function isProtocolClass(model: Model, node: ClassDef): boolean {
  return model.basesOf(model.classOf(node)).some((base) => base?.qualifiedName === "typing.Protocol");
}

export function isProtocolMethod(model: Model, node: FunctionDef): boolean {
  const owner = classOfMethod(node);
  return owner !== undefined && isProtocolClass(model, owner);
}

function isAbstractValue(model: Model, value: Value): boolean {
  const fn = value.kind === "property" ? value.getter : value;
  if (fn?.kind !== "function") return false;
  if (ABSTRACT_ONLY_IN_STUBS.has(fn.qualifiedName)) return false;
  if (fn.stub) return fn.stub.entry.isAbstract === true && HAS_TRUE_ABSTRACT_METHODS.test(fn.qualifiedName);
  return fn.node?.kind === "FunctionDef" && isAbstractMethod(model, fn.node);
}

function isAbstractMember(model: Model, member: Member): boolean {
  const last = member.bindings.at(-1);
  if (last?.kind === "function" && last.node.decorators.length === 0) return false;
  return member.values().every((value) => isAbstractValue(model, value));
}

/**
 * The abstract methods and properties, the class's own included, that nothing before them in the method resolution
 * order replaces. A base that we cannot see may implement any of them.
 */
export function unimplementedAbstractMembers(model: Model, cls: ClassValue): readonly Member[] {
  return model.remember(findUnimplemented, cls);
}

function findUnimplemented(model: Model, cls: ClassValue): Member[] {
  const seen = new Set<string>();
  const abstract: Member[] = [];
  for (const owner of model.hierarchyOf(cls).mro) {
    for (const name of model.ownMemberNames(owner)) {
      const member = seen.has(name) ? undefined : model.ownMember(owner, name);
      if (!member || (owner.node && member.bindings.every(({ kind }) => kind === "annotation"))) continue;
      seen.add(name);
      if (!isAbstractMember(model, member)) continue;
      // A decorator may have written the method, as `dataclass(order=True)` does.
      const isWritten =
        name.startsWith("__") &&
        model.findMember(cls, name)?.bindings.length === 0 &&
        model.findMember(cls, name)?.owner.node;
      if (!isWritten) abstract.push(member);
    }
  }
  return abstract;
}
