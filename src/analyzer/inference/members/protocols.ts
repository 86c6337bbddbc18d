import type { Expression } from "../../syntax/ast.js";
import { enclosing } from "../../syntax/navigate.js";
import { mayBeAddedByDecorator } from "../classes/class-decorators.js";
import { classValueOf, hasUnknownBase, isProtocol, isValueClass, mroOf, typeOf } from "../classes/classes.js";
import { subclassDefines } from "../classes/subclasses.js";
import { isContradicted, isOnlyDeclared } from "../declarations/contradictions.js";
import { mayHaveUnseenOperator } from "../dependencies/library-members.js";
import { infer } from "../expressions.js";
import { isErrorExpected } from "../flow/handlers.js";
import { isInTests } from "../flow/tests.js";
import { isOnlyForTypeCheckers, isTypeIgnored } from "../flow/type-checking.js";
import type { Inference } from "../inference.js";
import { type ClassValue, claimOf, isKnown, isNoneValue, type KnownValue } from "../values/values.js";
import { methodOfReceiver, receiverStores } from "./attribute-stores.js";
import { hasAbstractMethods } from "./joined-classes.js";
import { findMember } from "./members.js";
import type { Proof } from "./missing-member.js";
import { hasComputedStores } from "./outside-stores.js";

/** Whether the value's type has a special method, which is where Python looks. Undefined when we cannot tell. */
export function supports(inference: Inference, value: KnownValue, method: string): boolean | undefined {
  if (value.kind === "super") return undefined;
  if (method === "__call__" && ["function", "method", "class", "partial"].includes(value.kind)) return true;
  if (value.kind === "function" && value.isWrapped) return undefined;
  const type = typeOf(inference, value);
  if (!type) return undefined;
  const member = findMember(inference, type, method);
  if (member) {
    if (member.owner.stub && member.owner !== type && hasUnknownBase(inference, type)) return undefined;
    return !member.values().every(isNoneValue);
  }
  const subject = value.kind === "class" ? value : type;
  if (
    hasUnknownBase(inference, type) ||
    hasUnknownBase(inference, subject) ||
    mayBeAddedByDecorator(inference, subject, method)
  )
    return undefined;
  if ((subject.made && !subject.made.members) || mayHaveUnseenOperator(inference, value)) return undefined;
  const mayBeSubclass =
    value.kind === "instance" &&
    value.origin === "declared" &&
    (type.stub ? !isValueClass(inference, type) : isProtocol(inference, type));
  return mayBeSubclass ? undefined : false;
}

export interface Unsupported {
  readonly value: KnownValue;
  readonly proof: Proof;
}

/** Set when nothing that the expression may be has any of the special methods. A possible `None` is not judged here. */
export function unsupportedUse(
  inference: Inference,
  node: Expression,
  methods: readonly string[],
): Unsupported | undefined {
  const all = infer(inference, node);
  const values = all.length > 1 && all.some(claimOf) ? all.filter((value) => !isNoneValue(value)) : all;
  const [first] = values;
  if (!first || !isKnown(first) || !values.every(isKnown)) return undefined;
  const lacksAll = (value: KnownValue) => methods.every((method) => supports(inference, value, method) === false);
  const type = typeOf(inference, first);
  if (!values.every((value) => lacksAll(value) && (claimOf(value) || typeOf(inference, value) === type)))
    return undefined;
  if (
    isErrorExpected(inference, node, "TypeError") ||
    values.some((value) => mayGetSpecialMethod(inference, node, value, methods))
  )
    return undefined;
  if (!values.some(claimOf)) return { value: first, proof: "inferred" };
  const isDoubtful = (value: KnownValue) =>
    isNoneValue(value) || isContradicted(inference, value, (other) => !lacksAll(other));
  if (
    isInTests(inference, node) ||
    isTypeIgnored(inference, node) ||
    isOnlyForTypeCheckers(inference, node) ||
    values.some(isDoubtful)
  )
    return undefined;
  return { value: first, proof: values.some((value) => isOnlyDeclared(inference, value)) ? "doubtful" : "declared" };
}

function mayGetSpecialMethod(
  inference: Inference,
  node: Expression,
  value: KnownValue,
  methods: readonly string[],
): boolean {
  // A base's `kind = None` or `parser = Parser()` is there for its subclasses to replace.
  const isStandIn =
    value.kind === "instance" ? value.origin === "open" : value.kind === "constant" && node.kind !== "Constant";
  const owner = isStandIn ? enclosing(node, "ClassDef") : undefined;
  if (owner && isLeftToSubclasses(inference, classValueOf(inference, owner), node)) return true;
  if (value.kind !== "instance") return false;
  const { cls } = value;
  // Some frameworks patch classes that have `__getattr__`, and an instance that sets its `__class__` can become anything.
  const changesClass = (base: ClassValue) =>
    base.node !== undefined && receiverStores(inference, base.node).has("__class__");
  if (
    findMember(inference, cls, "__getattr__") ||
    mroOf(inference, cls).some(changesClass) ||
    hasComputedStores(inference, value)
  )
    return true;
  if (value.origin === "exact" || (cls.stub && !value.claim)) return false;
  return methods.some((method) => subclassDefines(inference, cls, method));
}

function isLeftToSubclasses(inference: Inference, cls: ClassValue, node: Expression): boolean {
  const isOwnAttribute = node.kind === "Attribute" && methodOfReceiver(inference, node.value) !== undefined;
  return hasAbstractMethods(inference, cls) || (isOwnAttribute && subclassDefines(inference, cls, node.attr));
}
