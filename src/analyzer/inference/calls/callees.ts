// Which function receives a call's arguments.

import { mayBeAddedByDecorator } from "../classes/class-decorators.js";
import { hasUnknownBase, isSubclass, metaclassOf, mroOf } from "../classes/classes.js";
import { hasCustomConstruction } from "../classes/metaclasses.js";
import { declaredClassOf } from "../declarations/type-values.js";
import type { Inference } from "../inference.js";
import { askLibraries } from "../libraries/index.js";
import { outsideStores, receiverStores } from "../members/attribute-stores.js";
import { bind } from "../members/descriptors.js";
import { findMember } from "../members/members.js";
import { onlyValue } from "../values/value-sets.js";
import {
  type Arguments,
  type ClassValue,
  type FunctionValue,
  type KnownValue,
  type Member,
  NO_ARGUMENTS,
  type Signature,
} from "../values/values.js";
import { joinArguments } from "./arguments.js";
import { signaturesOf } from "./signatures.js";

export interface Callee {
  readonly fn: FunctionValue;
  /** What the caller would call it: a constructor goes by its class's name. */
  readonly name: string;
  readonly signatures: readonly Signature[];
  /** Whether Python fills the first parameter with the instance or class. */
  readonly isBound: boolean;
  /** What a `partial` has supplied already. */
  readonly supplied: Arguments;
  /** A decorator that we cannot see may have replaced the constructor. */
  readonly doubt?: "decorator";
  /** A library checks the arguments, and raises an error of its own in the place of `TypeError`. */
  readonly isValidating?: true;
}

function calleeFor(inference: Inference, fn: FunctionValue, isBound: boolean, name = fn.name): Callee {
  return { fn, name, signatures: signaturesOf(inference, fn), isBound, supplied: NO_ARGUMENTS };
}

export function calleeOf(inference: Inference, value: KnownValue): Callee | undefined {
  switch (value.kind) {
    case "function":
      return calleeFor(inference, value, false);
    case "method":
      return calleeFor(inference, value.fn, true);
    case "class":
      return constructorOf(inference, value);
    case "partial": {
      const inner = calleeOf(inference, value.callee);
      return inner && { ...inner, supplied: joinArguments(inner.supplied, value.args) };
    }
    case "instance": {
      const declaredClass = declaredClassOf(value);
      if (declaredClass) return constructorOf(inference, declaredClass);
      const member = findMember(inference, value.cls, "__call__");
      const fn = onlyValue(member?.values());
      const bound = member && fn?.kind === "function" ? onlyValue(bind(inference, fn, value, member)) : undefined;
      return bound && calleeOf(inference, bound);
    }
    default:
      return undefined;
  }
}

function takesAnything(inference: Inference, member: Member): boolean {
  const fn = onlyValue(member.values());
  return (
    fn?.kind === "function" &&
    signaturesOf(inference, fn).every((signature) => signature.some(({ mode }) => mode === "*"))
  );
}

function constructorOf(inference: Inference, cls: ClassValue): Callee | undefined {
  const modelled = modelledConstructorOf(inference, cls);
  if (modelled) return modelled;
  const callee = writtenConstructorOf(inference, cls);
  const mayBeReplaced = (base: ClassValue) =>
    ["__init__", "__new__"].some((name) => mayBeAddedByDecorator(inference, base, name));
  const mro = mroOf(inference, cls);
  const definer = callee?.fn.owner ? mro.indexOf(callee.fn.owner) : -1;
  if (!callee || !mro.slice(0, definer + 1 || undefined).some(mayBeReplaced)) return callee;
  return callee.fn.node && { ...callee, doubt: "decorator" };
}

function modelledConstructorOf(inference: Inference, cls: ClassValue): Callee | undefined {
  const { node } = cls;
  const fields = node && askLibraries(inference, cls, (library) => library.constructorOf?.(inference, node));
  if (!fields) return undefined;
  const generated: Signature = [{ name: "__model_self__", mode: "positional-only" }, ...fields];
  const fn: FunctionValue = {
    kind: "function",
    name: "__init__",
    qualifiedName: `${cls.qualifiedName}.__init__`,
    owner: cls,
    generated,
  };
  return { ...calleeFor(inference, fn, true, cls.name), isValidating: true };
}

/** `object` takes no arguments, whatever its stub says for the sake of cooperative subclasses. */
function bareConstructor(inference: Inference, cls: ClassValue): Callee | undefined {
  const mro = mroOf(inference, cls);
  const isPlain = (base: ClassValue) =>
    base.node || ["builtins.object", "abc.ABC", "typing.Generic"].includes(base.qualifiedName);
  if (hasUnknownBase(inference, cls) || hasCustomConstruction(inference, cls) || !cls.node || !mro.every(isPlain))
    return undefined;
  if (
    mro.some(
      ({ node }) =>
        node &&
        (outsideStores(inference, node.root).has("__init__") || receiverStores(inference, node).has("__init__")),
    )
  )
    return undefined;
  const generated = [{ name: "self", mode: "positional-only" } as const];
  return calleeFor(
    inference,
    {
      kind: "function",
      name: "__init__",
      qualifiedName: `${cls.qualifiedName}.__init__`,
      owner: mro.at(-1),
      generated,
    },
    true,
    cls.name,
  );
}

function writtenConstructorOf(inference: Inference, cls: ClassValue): Callee | undefined {
  const metaclass = metaclassOf(inference, cls);
  // Calling these makes a class.
  if (!metaclass || isSubclass(inference, cls, "enum.Enum") || cls.qualifiedName === "typing.NamedTuple")
    return undefined;
  const swapsConstructor = ({ node }: ClassValue) =>
    node !== undefined && ["__init__", "__new__"].some((name) => receiverStores(inference, node).has(name));
  if (metaclass.node && mroOf(inference, metaclass).some(swapsConstructor)) return undefined;
  const interceptor = metaclass.node && findMember(inference, metaclass, "__call__");
  if (interceptor?.owner.node)
    return takesAnything(inference, interceptor) ? undefined : boundCallee(inference, interceptor, cls);
  const [allocator, initializer] = ["__new__", "__init__"].map((name) => {
    const member = findMember(inference, cls, name);
    return member?.owner.qualifiedName === "builtins.object" ? undefined : member;
  });
  const prefersAllocator =
    allocator &&
    (!initializer || (!takesAnything(inference, allocator) && (!allocator.owner.stub || initializer.owner.stub)));
  const member = prefersAllocator ? allocator : initializer;
  if (!member) return bareConstructor(inference, cls);
  if (member.owner !== cls && hasUnknownBase(inference, cls) && (member.owner.stub || cls.node?.bases.length !== 1))
    return undefined;
  return boundCallee(inference, member, cls);
}

function boundCallee(inference: Inference, member: Member, cls: ClassValue): Callee | undefined {
  const fn = onlyValue(member.values());
  return fn?.kind === "function" ? calleeFor(inference, fn, true, cls.name) : undefined;
}
