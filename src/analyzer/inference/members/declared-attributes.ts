// The annotation of an attribute: `size: int` in a class body, or `self.size: int = 0` in a method.

import type { Expression } from "../../syntax/ast.js";
import { callSpecialMethod } from "../calls/calls.js";
import { mroOf } from "../classes/classes.js";
import { typeOfAnnotation } from "../declarations/annotations.js";
import { scopeOfAncestor, typeParametersOf } from "../declarations/generics.js";
import { typeOfStub } from "../declarations/stubs.js";
import { annotatedValues, valuesOfType } from "../declarations/type-values.js";
import { type Inference, namedQuery } from "../inference.js";
import { orUnknown, unionOver } from "../values/value-sets.js";
import {
  type ClassValue,
  itemOf,
  type KnownValue,
  type Member,
  NONE,
  UNKNOWN,
  type Values,
  withPositional,
} from "../values/values.js";
import { receiverStores } from "./attribute-stores.js";
import { classVariables, findMember } from "./members.js";

interface AttributeDeclaration {
  readonly annotation: Expression;
  readonly owner: ClassValue;
  readonly isInClassBody: boolean;
}

/** The first along the method resolution order, unless a class before it binds the name without one. */
export const attributeDeclaration = namedQuery(
  undefined,
  (inference, cls: ClassValue, name): AttributeDeclaration | undefined => {
    for (const owner of mroOf(inference, cls)) {
      if (!owner.node) continue;
      const bindings = classVariables(inference, owner.node).get(name)?.bindings;
      const targets = [
        ...(bindings ?? []).map(({ node }) => node),
        ...(receiverStores(inference, owner.node).get(name) ?? []),
      ];
      for (const target of targets) {
        const { parent } = target;
        if (parent.kind === "AnnAssign")
          return { annotation: parent.annotation, owner, isInClassBody: target.kind === "Name" };
      }
      if (bindings) return undefined;
    }
    return undefined;
  },
);

/** What the annotation promises of `receiver.name`, with the receiver's type arguments filled in. */
export function declaredAttributeValues(
  inference: Inference,
  receiver: KnownValue,
  cls: ClassValue,
  name: string,
): Values | undefined {
  const declaration = attributeDeclaration(inference, cls, name);
  if (!declaration) return undefined;
  const { annotation, owner, isInClassBody } = declaration;
  const isGeneric =
    typeParametersOf(inference, owner).length > 0 &&
    (owner !== cls || (receiver.kind === "instance" && receiver.origin !== "open"));
  const scope = isGeneric ? scopeOfAncestor(inference, receiver, owner) : undefined;
  const values = scope
    ? valuesOfType(inference, typeOfAnnotation(inference, annotation), { ...scope, claim: annotation })
    : annotatedValues(inference, annotation);
  if (!isInClassBody) return values;
  // `title: Reactive[str]` declares a descriptor, and reading it gives what its `__get__` does.
  return unionOver(values, (value) => {
    if (value.kind !== "instance" || value.cls.stub?.module === "builtins") return [value];
    if (!findMember(inference, value.cls, "__get__")) return [value];
    const args = withPositional(itemOf([receiver.kind === "class" ? NONE : receiver]), itemOf([cls]));
    return orUnknown(callSpecialMethod(inference, value, "__get__", args, undefined) ?? UNKNOWN);
  });
}

/** `stdout: T` of a `CompletedProcess[str]`. */
export function genericStubVariable(
  inference: Inference,
  { owner, name }: Member,
  receiver: KnownValue,
): Values | undefined {
  const entry = receiver.kind === "instance" && receiver.typeArguments ? owner.stub?.entry.members[name] : undefined;
  const scope = entry?.kind === "variable" ? scopeOfAncestor(inference, receiver, owner) : undefined;
  return entry?.kind === "variable" && scope
    ? valuesOfType(inference, typeOfStub(inference, entry.type), scope)
    : undefined;
}
