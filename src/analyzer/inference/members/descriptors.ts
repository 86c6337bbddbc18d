// What a member of a class body gives when it is read, through an instance or through the class.

import { gather } from "../../gather.js";
import type { Activation } from "../calls/activation.js";
import { callFunction, callSpecialMethod } from "../calls/calls.js";
import { receiverOf, roleOf } from "../calls/functions.js";
import { hasUnknownBase, typeOf } from "../classes/classes.js";
import { hasCustomConstruction } from "../classes/metaclasses.js";
import type { Inference } from "../inference.js";
import { askLibraries } from "../libraries/index.js";
import { orUnknown, unionOver } from "../values/value-sets.js";
import {
  type ClassValue,
  itemOf,
  type KnownValue,
  type Member,
  NO_ARGUMENTS,
  NONE,
  UNKNOWN,
  type Value,
  type Values,
  withPositional,
} from "../values/values.js";
import { genericStubVariable } from "./declared-attributes.js";
import { findMember } from "./members.js";

export function modelledValues(
  inference: Inference,
  member: Member,
  through: "instance" | "class",
): Values | undefined {
  return askLibraries(inference, member.owner, (library) => library.memberValues?.(inference, member, through));
}

export function instanceView(
  inference: Inference,
  member: Member,
  receiver: KnownValue,
  activation: Activation | undefined,
): readonly Value[] {
  const modelled = modelledValues(inference, member, "instance");
  if (modelled) return modelled;
  if (member.bindings.length > 0 && member.bindings.every(({ kind }) => kind === "annotation")) return UNKNOWN;
  const generic = genericStubVariable(inference, member, receiver);
  if (generic) return generic;
  const values = gather(member.values(), (value) => bind(inference, value, receiver, member, activation));
  // Frameworks turn the field objects in a class body into descriptors.
  const isField = member.owner.node && values.some((value) => value.kind === "instance" && value.cls.node);
  return isField && (hasUnknownBase(inference, member.owner) || hasCustomConstruction(inference, member.owner))
    ? orUnknown(values)
    : values;
}

/** Applies the descriptor protocol to a class attribute that is read through an instance. */
export function bind(
  inference: Inference,
  value: Value,
  receiver: KnownValue,
  member: Member,
  activation?: Activation,
): Values {
  if (value.kind === "property")
    return value.getter ? callFunction(inference, value.getter, receiver, NO_ARGUMENTS, activation) : UNKNOWN;
  if (value.kind === "instance") return descriptorValues(inference, value, receiver, member, activation);
  if (value.kind !== "function") return [value];
  const role = roleOf(inference, value);
  if (role === "staticmethod" || value.name === "__new__" || (value.stub?.isNative && !value.owner)) return [value];
  const bound = role === "classmethod" ? typeOf(inference, receiver) : receiver;
  return bound ? [{ kind: "method", fn: value, receiver: bound }] : UNKNOWN;
}

function descriptorValues(
  inference: Inference,
  value: KnownValue & { kind: "instance" },
  receiver: KnownValue | undefined,
  member: Member,
  activation: Activation | undefined,
): Values {
  if (member.owner.stub) return [value];
  // Through these an object can put something else in its own place.
  if (
    hasUnknownBase(inference, value.cls) ||
    ["__set_name__", "__set__"].some((hook) => findMember(inference, value.cls, hook)?.owner.node)
  )
    return orUnknown([value]);
  const args = withPositional(itemOf([receiver ?? NONE]), itemOf([member.owner]));
  const values = callSpecialMethod(inference, value, "__get__", args, activation);
  return values ? orUnknown(values) : [value];
}

export function classView(
  inference: Inference,
  member: Member,
  cls: ClassValue,
  activation: Activation | undefined,
): Values {
  return (
    modelledValues(inference, member, "class") ??
    unionOver(member.values(), (value) => {
      if (value.kind === "instance") return descriptorValues(inference, value, undefined, member, activation);
      const getter = value.kind === "property" ? value.getter : undefined;
      if (getter?.node && receiverOf(inference, getter)?.kind === "class")
        return callFunction(inference, getter, cls, NO_ARGUMENTS, activation);
      if (value.kind !== "function" || value.name === "__new__" || roleOf(inference, value) !== "classmethod")
        return [value];
      return [{ kind: "method", fn: value, receiver: cls }];
    })
  );
}
