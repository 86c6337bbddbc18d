// Whether a value can be passed where a type is declared. This picks overloads and finds arguments that cannot work, so
// it asks what a value is: there is no variance, and doubt is an answer.
import { isDunder } from "../../syntax/shapes.js";

import { hasUnknownBase, isProtocol, isSubclass, isValueClass, metaclassOf, typeOf } from "../classes/classes.js";
import type { Inference } from "../inference.js";
import { hasAttribute } from "../members/attributes.js";
import { ownMemberNames } from "../members/members.js";
import { supports } from "../members/protocols.js";
import { builtinTypeName } from "../operators/operators.js";
import { isKnown, isNoneValue, type KnownValue, UNKNOWN, type Value, type Values } from "../values/values.js";
import type { DeclaredInstance, DeclaredType } from "./declared-type.js";
import { declaredAncestorsOf, typeArgumentAs } from "./generics.js";

/** How far into `list[list[list[int]]]` the items are compared. */
const MAX_ITEM_DEPTH = 2;

/** What typing lets stand in for a builtin, though it is no subclass. */
const PROMOTIONS = new Map([
  ["builtins.float", ["builtins.int"]],
  ["builtins.complex", ["builtins.int", "builtins.float"]],
  ["builtins.bytes", ["builtins.bytearray", "builtins.memoryview"]],
]);

/** Undefined when we cannot tell. */
export function accepts(inference: Inference, type: DeclaredType, value: Value, depth = 0): boolean | undefined {
  if (type.kind === "unknown") return true;
  if (type.kind === "variable") return depth > MAX_ITEM_DEPTH || accepts(inference, type.bound(), value, depth + 1);
  if (!isKnown(value)) return undefined;
  switch (type.kind) {
    case "union":
      return anyOf(type.members.map((member) => accepts(inference, member, value, depth)));
    case "none":
      return isNoneValue(value);
    case "literal":
      if (value.kind === "constant") return value.type === type.value.type && value.value === type.value.value;
      return builtinTypeName(value) === type.value.type ? undefined : false;
    case "callable":
      return supports(inference, value, "__call__");
    case "class":
      return value.kind === "class" || (value.kind === "constant" ? false : undefined);
    case "instance":
      return acceptsInstance(inference, type, value, depth);
    default:
      return undefined;
  }
}

/** True if all the values are accepted, false if none is. */
export function acceptsAll(inference: Inference, type: DeclaredType, values: Values, depth = 0): boolean | undefined {
  const answers = values.map((value) => accepts(inference, type, value, depth));
  return answers.every((answer) => answer === answers[0]) ? answers[0] : undefined;
}

function anyOf(answers: readonly (boolean | undefined)[]): boolean | undefined {
  return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
}

function acceptsInstance(
  inference: Inference,
  { cls: wanted, args }: DeclaredInstance,
  value: KnownValue,
  depth: number,
): boolean | undefined {
  const cls = typeOf(inference, value);
  if (!cls || (value.kind === "function" && value.isWrapped)) return undefined;
  const ancestors = declaredAncestorsOf(inference, cls);
  if (ancestors.has(wanted)) {
    const [itemType] = args;
    if (
      !itemType ||
      itemType.kind === "unknown" ||
      (itemType.kind === "variable" && itemType.bound().kind === "unknown") ||
      depth >= MAX_ITEM_DEPTH
    )
      return true;
    return acceptsAll(inference, itemType, typeArgumentAs(inference, value, wanted, 0) ?? UNKNOWN, depth + 1);
  }
  if (PROMOTIONS.get(wanted.qualifiedName)?.some((name) => isSubclass(inference, cls, name))) return true;
  if (hasUnknownBase(inference, cls)) return undefined;
  // Any dict may have the keys of a `TypedDict`, and `ABC.register` adopts classes that do not inherit.
  if (isSubclass(inference, wanted, "typing.TypedDict"))
    return isSubclass(inference, cls, "builtins.dict") ? undefined : false;
  const mayBeSubclass = value.kind === "instance" && value.origin !== "exact" && !isValueClass(inference, cls);
  if (isProtocol(inference, wanted)) {
    const members = ownMemberNames(inference, wanted).filter((name) => !PROTOCOL_MACHINERY.has(name));
    const fits = members.every(
      (name) => (isDunder(name) ? supports(inference, value, name) : hasAttribute(inference, value, name)) !== false,
    );
    if (!fits) return mayBeSubclass ? undefined : false;
    // Two protocols may differ only in what a member is declared as: `is_async: Literal[True]`.
    const hasData = wanted.node?.body.some(({ kind }) => kind === "AnnAssign");
    return args.length > 0 || members.length === 0 || hasData ? undefined : true;
  }
  if (isNoneValue(value)) return false;
  const mayAdopt =
    metaclassOf(inference, wanted)?.qualifiedName !== "builtins.type" ||
    (wanted.stub?.module === "typing" && !cls.stub);
  return mayBeSubclass ||
    mayAdopt ||
    (declaredAncestorsOf(inference, wanted).has(cls) && value.kind === "instance" && value.origin !== "exact")
    ? undefined
    : false;
}

const PROTOCOL_MACHINERY = new Set(["__slots__", "__class_getitem__", "__doc__"]);
