// Operands whose types cannot work together, and comparisons that their types decide.

import type { BinaryOperator, Compare, CompareOperator, Expression, Node } from "../../syntax/ast.js";
import { overloadsOf, parameterType } from "../calls/signatures.js";
import { hierarchyOf, isSubclass, isValueClass, typeOf } from "../classes/classes.js";
import { accepts } from "../declarations/accepts.js";
import { isContradicted } from "../declarations/contradictions.js";
import { type DeclaredType, membersOf, unionType } from "../declarations/declared-type.js";
import { infer } from "../expressions.js";
import { isForOtherEnvironment } from "../flow/environment.js";
import { isErrorExpected } from "../flow/handlers.js";
import { isOnlyForTypeCheckers, isTypeIgnored } from "../flow/type-checking.js";
import type { Inference } from "../inference.js";
import { enumMemberNames } from "../libraries/enums.js";
import { callableClass } from "../libraries/typing.js";
import { findMember } from "../members/members.js";
import { type Family, familyOf, isContainerFamily } from "../values/families.js";
import { mapKnown, onlyValue } from "../values/value-sets.js";
import {
  type ClassValue,
  claimOf,
  isKnown,
  isNoneValue,
  type KnownValue,
  UNKNOWN,
  type Values,
} from "../values/values.js";
import { iteratedValues } from "./iteration.js";
import { BINARY_METHODS } from "./operators.js";

export interface Operands {
  readonly left: KnownValue;
  readonly right: KnownValue;
}

const ORDERINGS: Readonly<Partial<Record<string, readonly [string, string]>>> = {
  "<": ["__lt__", "__gt__"],
  ">": ["__gt__", "__lt__"],
  "<=": ["__le__", "__ge__"],
  ">=": ["__ge__", "__le__"],
};

/** Empty unless all are known. A possible `None` has a message of its own. */
function operandValues(values: Values): readonly KnownValue[] {
  return values.every(isKnown) ? values.filter((value) => !isNoneValue(value)) : [];
}

function judgePairs(
  inference: Inference,
  at: Node,
  lefts: Values,
  rights: () => Values,
  fails: (pair: Operands) => boolean,
): Operands | undefined {
  const known = operandValues(lefts);
  const pairs =
    known.length === 0 ? [] : operandValues(rights()).flatMap((right) => known.map((left) => ({ left, right })));
  const [first] = pairs;
  if (!first || !pairs.every(fails) || isTypeIgnored(inference, at) || isOnlyForTypeCheckers(inference, at))
    return undefined;
  const isDoubted =
    isContradicted(inference, first.left, (left) => !fails({ ...first, left })) ||
    isContradicted(inference, first.right, (right) => !fails({ ...first, right }));
  return isDoubted ? undefined : first;
}

/** Set when `left op right` raises `TypeError` whatever values of their types the two have. */
export function unsupportedOperands(
  inference: Inference,
  at: Node,
  left: Expression,
  op: BinaryOperator | CompareOperator,
  right: Expression,
): Operands | undefined {
  const stem = isBinaryOperator(op) ? BINARY_METHODS[op] : undefined;
  const [direct, reflected] = stem ? [`__${stem}__`, `__r${stem}__`] : (ORDERINGS[op] ?? []);
  const isMembership = op === "in" || op === "not in";
  if (!isMembership && (!direct || !reflected)) return undefined;
  const fails = (pair: Operands) => {
    const families = [familyOf(inference, pair.left), familyOf(inference, pair.right)];
    if (isMembership) return families[1] === "text" && families[0] !== undefined && families[0] !== "text";
    // `items: list` is often given a tuple, and `size: int` an array.
    if ([pair.left, pair.right].some(claimOf) && families.some(isContainerFamily) && !families.includes("text"))
      return false;
    const inPlace = at.kind === "AugAssign" ? declines(inference, pair.left, `__i${stem}__`, pair.right) : true;
    return (
      inPlace &&
      declines(inference, pair.left, direct ?? "", pair.right) &&
      declines(inference, pair.right, reflected ?? "", pair.left)
    );
  };
  const found = judgePairs(inference, at, infer(inference, left), () => infer(inference, right), fails);
  return found && !isErrorExpected(inference, at, "TypeError") && !isForOtherEnvironment(inference, at)
    ? found
    : undefined;
}

function isBinaryOperator(op: string): op is BinaryOperator {
  return Object.hasOwn(BINARY_METHODS, op);
}

/** Whether a value class of the standard library lacks the method, or declares it only for other operands. */
function declines(inference: Inference, receiver: KnownValue, method: string, operand: KnownValue): boolean {
  const cls = receiver.kind === "class" || receiver.kind === "super" ? undefined : typeOf(inference, receiver);
  if (!cls || !isValueClass(inference, cls) || receiver.kind === "coroutine" || receiver.kind === "module")
    return false;
  if (receiver.kind === "instance" && receiver.origin === "open") return false;
  const member = findMember(inference, cls, method);
  if (!member) return true;
  const fn = onlyValue(member.values());
  if (fn?.kind !== "function") return false;
  return overloadsOf(inference, fn).every(
    ({ parameters: [, parameter] }) =>
      parameter && accepts(inference, withoutArguments(parameterType(inference, parameter)), operand) === false,
  );
}

/** `{1} | {"a"}` works, whatever the two sets are declared to hold. */
function withoutArguments(type: DeclaredType): DeclaredType {
  return unionType(
    membersOf(type).map((member) => (member.kind === "instance" ? { ...member, args: [], items: undefined } : member)),
  );
}

/** Set when no value of the left side can equal one of the right, or for `in`, one of its items. */
export function disjointOperands(
  inference: Inference,
  at: Compare,
  left: Expression,
  op: CompareOperator,
  right: Expression,
): Operands | undefined {
  const isMembership = op === "in" || op === "not in";
  if (!isMembership && op !== "==" && op !== "!=") return undefined;
  const itemsOf = (value: KnownValue) =>
    isContainerFamily(familyOf(inference, value))
      ? iteratedValues(inference, value)
      : isNoneValue(value)
        ? []
        : UNKNOWN;
  const rights = () => (isMembership ? mapKnown(infer(inference, right), itemsOf) : infer(inference, right));
  return judgePairs(inference, at, infer(inference, left), rights, (pair) => {
    const [a, b] = [pair.left, pair.right].map((value) => equalityClassOf(inference, value));
    // `items: list` is often given a tuple, and a row of numbers may be an array, which compares item by item.
    const isLoose =
      [pair.left, pair.right].some((it) => claimOf(it) && claimOf(it) !== "library") &&
      [a, b].every((it) => typeof it === "string" && it !== "callable" && isContainerFamily(it));
    return a !== undefined && b !== undefined && a !== b && !isLoose;
  });
}

/** Values can be equal only within one of these: a builtin family, or an enum that mixes in no other type. */
function equalityClassOf(inference: Inference, value: KnownValue): Family | ClassValue | "callable" | undefined {
  if (value.kind === "instance" && value.cls === callableClass(inference)) return "callable";
  if (value.kind !== "instance" || !value.cls.node) return familyOf(inference, value);
  const { mro, hasUnknownBase } = hierarchyOf(inference, value.cls);
  const isPlainEnum =
    !hasUnknownBase &&
    isSubclass(inference, value.cls, "enum.Enum") &&
    mro.every((base) => base.node || ["enum.Enum", "builtins.object"].includes(base.qualifiedName));
  const hasMembers = isPlainEnum && enumMemberNames(inference, value.cls).length > 0;
  return hasMembers && !findMember(inference, value.cls, "__eq__")?.owner.node ? value.cls : undefined;
}
