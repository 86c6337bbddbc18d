// From declared types to the values that they promise.

import type { Expression } from "../../syntax/ast.js";
import { enclosing } from "../../syntax/navigate.js";
import { classValueOf, typeOf } from "../classes/classes.js";
import { type Inference, query } from "../inference.js";
import { callableClass } from "../libraries/typing.js";
import { onlyValue, orDeclared, unionOver } from "../values/value-sets.js";
import {
  type Claim,
  type ClassValue,
  claimOf,
  type InstanceValue,
  type Item,
  instanceOf,
  isKnown,
  isNoneValue,
  type KnownValue,
  NONE,
  UNKNOWN,
  UNKNOWN_VALUE,
  type Value,
  type Values,
} from "../values/values.js";
import { typeOfAnnotation } from "./annotations.js";
import { type DeclaredType, unionType } from "./declared-type.js";
import { ownTypeArguments } from "./generics.js";
import { stubClass } from "./stubs.js";

/** What the variables of a type stand for where it is read. */
export interface TypeScope {
  readonly claim: Claim | undefined;
  /** The instance or class that `Self` means. */
  readonly receiver: KnownValue | undefined;
  readonly valuesOf: (variable: string) => Values | undefined;
}

export const NO_SCOPE: TypeScope = { claim: undefined, receiver: undefined, valuesOf: () => undefined };

/** An item that is worked out once, and is unknown if it leads back to itself, as in `rows = sorted(rows)` in a loop. */
export function lazyItem(inference: Inference, compute: () => Values): Item {
  const item: Item = {
    node: undefined,
    values: () => inference.solver.answer(inference.itemAnswers, item, UNKNOWN, compute),
  };
  return item;
}

export function declaredInstance(
  cls: ClassValue,
  claim: Claim | undefined,
  typeArguments?: readonly Item[],
  items?: readonly Item[],
): InstanceValue {
  return { kind: "instance", cls, origin: "declared", claim, typeArguments, items };
}

export function valuesOfType(inference: Inference, type: DeclaredType, scope: TypeScope): Values {
  const { claim, receiver } = scope;
  const later = (part: DeclaredType) =>
    lazyItem(inference, () => valuesOfType(inference, part, { ...scope, claim: claim ?? "library" }));
  const ofClass = (cls: ClassValue | undefined, args?: readonly Item[]) =>
    cls ? [declaredInstance(cls, claim, args)] : UNKNOWN;
  switch (type.kind) {
    case "none":
      return [claim ? { ...NONE, claim } : NONE];
    case "guard":
      return ofClass(stubClass(inference, ["builtins", "bool"]));
    case "literal":
      return ofClass(stubClass(inference, ["builtins", type.value.type]));
    case "union":
      return unionOver(type.members, (member) => valuesOfType(inference, member, scope));
    case "variable":
      return asClaimed(inference, scope.valuesOf(type.name) ?? UNKNOWN, claim ?? "library");
    case "class":
      return type.of.kind === "unknown"
        ? UNKNOWN
        : [claimedBy(stubClass(inference, ["builtins", "type"]), claim, later(type.of))];
    case "callable":
      return [claimedBy(callableClass(inference), claim, later(type.of))];
    case "self":
      if (receiver?.kind === "class") return ofClass(receiver);
      if (receiver?.kind !== "instance") return UNKNOWN;
      return claim || receiver.cls.stub
        ? ofClass(receiver.cls, receiver.typeArguments)
        : [instanceOf(receiver.cls, receiver.origin)];
    case "instance": {
      const { cls, args, items } = type;
      if (cls.stub?.entry.isInvented || cls.stub?.module.startsWith("_typeshed")) return UNKNOWN;
      return [declaredInstance(cls, claim, args.length > 0 ? args.map(later) : undefined, items?.map(later))];
    }
    default:
      return UNKNOWN;
  }
}

function claimedBy(cls: ClassValue | undefined, claim: Claim | undefined, argument: Item): Value {
  return cls ? declaredInstance(cls, claim ?? "library", [argument]) : UNKNOWN_VALUE;
}

/** The class or classes behind a value that is declared as `type[Order]`. */
export function declaredClassOf(value: KnownValue): ClassValue | undefined {
  if (value.kind !== "instance" || value.cls.qualifiedName !== "builtins.type") return undefined;
  const instance = onlyValue(value.typeArguments?.[0]?.values());
  return instance?.kind === "instance" ? instance.cls : undefined;
}

/** Values that were reached through a claim are no surer than it: `0` becomes "an `int`", and a function unknown. */
export function asClaimed(inference: Inference, values: Values, claim: Claim): Values {
  if (values === UNKNOWN || values.every(claimOf)) return values;
  return unionOver(values, (value): Values => {
    if (claimOf(value)) return [value];
    switch (value.kind) {
      case "generator":
      case "async-generator":
      case "coroutine":
        return [{ ...value, claim }];
      case "manager":
        return [{ kind: "manager", generator: { ...value.generator, claim } }];
      case "instance":
        return [declaredInstance(value.cls, claim, value.typeArguments, value.cls.stub ? value.items : undefined)];
      case "constant":
      case "sequence":
      case "dict": {
        if (value.kind === "constant" && value.value === undefined) return [{ ...value, claim }];
        const cls = typeOf(inference, value);
        const items = value.kind === "sequence" && value.type === "tuple" ? value.items : undefined;
        const claimed = (item: Item) => lazyItem(inference, () => asClaimed(inference, item.values(), claim));
        return cls ? [declaredInstance(cls, claim, ownTypeArguments(inference, value), items?.map(claimed))] : UNKNOWN;
      }
      default:
        return UNKNOWN;
    }
  });
}

/** The values of an annotation that is read inside the code that it belongs to. */
export const annotatedValues = query(UNKNOWN, (inference, annotation: Expression): Values => {
  const owner = enclosing(annotation, "ClassDef");
  const type = typeOfAnnotation(inference, annotation);
  const receiver = owner && classValueOf(inference, owner);
  return valuesOfType(inference, withBounds(type), { ...NO_SCOPE, claim: annotation, receiver });
});

/** Inside its function, all that is known of `item: T` is the bound of `T`. */
function withBounds(type: DeclaredType): DeclaredType {
  if (type.kind === "variable") return type.bound();
  return type.kind === "union" && type.members.some(({ kind }) => kind === "variable")
    ? unionType(type.members.map((it) => (it.kind === "variable" ? it.bound() : it)))
    : type;
}

/**
 * What was inferred for something that also has a declared type. The declaration stands in for what is unknown, gives
 * `[]` its item type, and overrules the `None` of `size: int = None`.
 */
export function underDeclaration(inference: Inference, inferred: Values, declared: Values): Values {
  if (declared === UNKNOWN) return inferred;
  const allowsNone = declared.some((value) => !isKnown(value) || isNoneValue(value));
  const kept =
    allowsNone || !inferred.some(isNoneValue) || inferred.length === 1
      ? inferred
      : inferred.filter((value) => !isNoneValue(value));
  const [generic, another] = declared.filter((value) => value.kind === "instance" && value.typeArguments);
  if (generic?.kind !== "instance" || another) return orDeclared(kept, () => declared);
  const { cls, typeArguments } = generic;
  const refined = kept.map((value): Value => {
    if (value.kind !== "instance" && value.kind !== "sequence" && value.kind !== "dict") return value;
    // `defaultdict(list)` has the type parameters of the `dict` or `Mapping` that it is declared as.
    const own = typeOf(inference, value);
    const isAlike =
      own === cls || (own?.stub && cls.stub && own.stub.entry.typeParameters?.length === typeArguments?.length);
    return isAlike ? { ...value, typeArguments } : value;
  });
  return orDeclared(refined, () => declared);
}
