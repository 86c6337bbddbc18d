// Why an attribute may hold something else than the code of its class shows.

import type { Attribute } from "../../syntax/ast.js";
import { descendants, enclosing } from "../../syntax/navigate.js";
import { classValueOf, hasUnknownBase, mroOf } from "../classes/classes.js";
import { mayRewriteNamespace } from "../classes/metaclasses.js";
import type { Inference } from "../inference.js";
import { type ClassValue, isNoneValue, type Member, type Values } from "../values/values.js";
import { methodOfReceiver, outsideStores } from "./attribute-stores.js";
import { setsByName } from "./computed-stores.js";
import { modelledValues } from "./descriptors.js";
import { findMember } from "./members.js";

/** Code in the class's module assigns an attribute of this name otherwise than as `self.name = ...`. */
export function isStoredFromOutside(inference: Inference, mro: readonly ClassValue[], name: string): boolean {
  return mro.some(
    (cls) => cls.node && (outsideStores(inference, cls.node.root).has(name) || setsByName(inference, cls, name)),
  );
}

/** A base that we cannot see, or a metaclass, may make something else of `SMALL = "s", "Small"` in a class body. */
export function mayBeRewritten(inference: Inference, cls: ClassValue, member: Member | undefined): boolean {
  if (!member?.owner.node || member.bindings.length === 0 || member.bindings[0]?.kind === "function") return false;
  return (
    (hasUnknownBase(inference, cls) || mayRewriteNamespace(inference, cls)) &&
    !modelledValues(inference, member, "class")
  );
}

/** An ancestor's `self.part = self.make_part()` is inferred for the ancestor, though `cls` has its own `make_part`. */
export function dependsOnOverride(inference: Inference, store: Attribute, cls: ClassValue): boolean {
  const writer = enclosing(store, "ClassDef");
  const statement = store.parent;
  if (!writer || writer === cls.node || (statement.kind !== "Assign" && statement.kind !== "AnnAssign")) return false;
  const ancestor = classValueOf(inference, writer);
  return descendants(statement, "Attribute").some(
    ({ ctx, value, attr }) =>
      ctx === "load" &&
      methodOfReceiver(inference, value) &&
      findMember(inference, cls, attr)?.owner !== findMember(inference, ancestor, attr)?.owner,
  );
}

/** `serializer = lambda: {}` cannot even take `self`: it only holds the place for a subclass's value. */
export function isStandIn(member: Member | undefined): boolean {
  const statement = member?.bindings.at(-1)?.node.parent;
  return statement?.kind === "Assign" && statement.value.kind === "Lambda" && statement.value.parameters.length === 0;
}

/** An unseen base may come before the class that has the member. */
export function isShadowable(inference: Inference, cls: ClassValue, member: Member | undefined): boolean {
  if (!member || member.owner === cls || !hasUnknownBase(inference, cls)) return false;
  return (
    !member.owner.node ||
    mroOf(inference, cls).some((base) => base !== member.owner && (base.node?.bases.length ?? 0) > 1)
  );
}

/** `size: Size = 42` gives a default that some framework turns into a `Size`. */
export function isRawDefault(values: Values, declared: Values): boolean {
  return (
    values.every((value) => value.kind === "constant" && !isNoneValue(value)) &&
    declared.every((value) => value.kind === "instance" && value.cls.node !== undefined)
  );
}
