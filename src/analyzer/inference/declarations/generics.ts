// Type arguments: those of a value as one of its ancestors sees them, and those that a call's arguments decide.

import { awaitedValues, callValue, yieldedValues } from "../calls/calls.js";
import { mroOf, stubBasesOf, typeOf } from "../classes/classes.js";
import { type Inference, query } from "../inference.js";
import { dictViewOf, orderedItemsOf } from "../operators/iteration.js";
import { unionOver } from "../values/value-sets.js";
import {
  type ClassValue,
  claimOf,
  type Item,
  instanceOf,
  isKnown,
  itemOf,
  type KnownValue,
  NO_ARGUMENTS,
  UNKNOWN,
  UNKNOWN_ARGUMENTS,
  type Value,
  type Values,
} from "../values/values.js";
import { accepts } from "./accepts.js";
import { typeOfAnnotation } from "./annotations.js";
import { type DeclaredInstance, type DeclaredType, UNKNOWN_TYPE, unionType, variablesIn } from "./declared-type.js";
import { stubClass, typeOfStub } from "./stubs.js";
import { asClaimed, declaredClassOf, lazyItem, type TypeScope, valuesOfType } from "./type-values.js";

/** How far into `list[dict[str, list[T]]]` a variable is looked for. */
const MAX_SOLVING_DEPTH = 4;
/** The items of a longer display are data, and say little about its type. */
const MAX_SAMPLED_ITEMS = 64;

const baseTypesOf = query([], (inference, cls: ClassValue): readonly DeclaredInstance[] => {
  const types = cls.stub
    ? cls.stub.entry.bases.map((base) => typeOfStub(inference, base))
    : (cls.node?.bases ?? []).map((base) => typeOfAnnotation(inference, base));
  return types.filter((type) => type.kind === "instance");
});

export const typeParametersOf = query([], (inference, cls: ClassValue): readonly string[] => {
  if (!cls.node) return cls.stub?.entry.typeParameters ?? [];
  if (cls.node.typeParams.length > 0) return cls.node.typeParams.map(({ name }) => name.id);
  if (!cls.node.bases.some(({ kind }) => kind === "Subscript")) return [];
  const bases = baseTypesOf(inference, cls);
  const listing = bases.find(
    ({ cls: base, args }) => args.length > 0 && /^typing\.(?:Generic|Protocol)$/.test(base.qualifiedName),
  );
  return variablesIn(listing ? [listing] : bases) ?? [];
});

/** With the bases that only stubs have: `list` is a `Sequence`. */
export const declaredAncestorsOf = query(
  new Set<ClassValue>(),
  (inference, cls: ClassValue): ReadonlySet<ClassValue> => {
    const ancestors = new Set(mroOf(inference, cls));
    for (const each of ancestors) for (const base of stubBasesOf(inference, each)) ancestors.add(base);
    return ancestors;
  },
);

/** By the type parameters of the value's own class. A display that may have been changed has only its declared ones. */
export function ownTypeArguments(inference: Inference, value: KnownValue): readonly Item[] | undefined {
  const unionOf = (items: readonly Item[] | undefined) =>
    lazyItem(inference, () =>
      items && items.length <= MAX_SAMPLED_ITEMS ? unionOver(items, (item) => item.values()) : UNKNOWN,
    );
  switch (value.kind) {
    case "instance": {
      if (value.typeArguments || !value.items) return value.typeArguments;
      const view = dictViewOf(value);
      if (view) return ownTypeArguments(inference, view.dict);
      return value.cls.qualifiedName === "builtins.tuple" ? [unionOf(value.items)] : undefined;
    }
    case "sequence":
      return value.typeArguments ?? (value.mayHaveChanged ? undefined : (value.elements ?? [unionOf(value.items)]));
    case "dict":
      if (value.typeArguments || value.mayHaveChanged) return value.typeArguments;
      return (
        value.elements ?? [
          unionOf(value.entries?.map(({ key }) => key)),
          unionOf(value.entries?.map((entry) => entry.value)),
        ]
      );
    case "generator":
    case "async-generator":
      return [lazyItem(inference, () => yieldedValues(inference, value))];
    case "coroutine":
      return [itemOf(UNKNOWN), itemOf(UNKNOWN), lazyItem(inference, () => awaitedValues(inference, [value]))];
    default:
      return undefined;
  }
}

/** What the type parameters of `ancestor` stand for in `value`. Undefined when it is no ancestor. */
export function scopeOfAncestor(inference: Inference, value: KnownValue, ancestor: ClassValue): TypeScope | undefined {
  const own = value.kind === "class" ? value : typeOf(inference, value);
  if (!own || !declaredAncestorsOf(inference, own).has(ancestor)) return undefined;
  let cls = own;
  const scopeOf = (owner: ClassValue, valuesAt: (index: number) => Values | undefined): TypeScope => ({
    claim: claimOf(value),
    receiver: value,
    valuesOf: (variable) => {
      const index = typeParametersOf(inference, owner).indexOf(variable);
      return index < 0 ? undefined : (valuesAt(index) ?? UNKNOWN);
    },
  });
  let scope = scopeOf(cls, (index) => ownTypeArguments(inference, value)?.[index]?.values());
  for (let steps = 0; cls !== ancestor; steps++) {
    const base: DeclaredInstance | undefined = baseTypesOf(inference, cls).find((it) =>
      declaredAncestorsOf(inference, it.cls).has(ancestor),
    );
    if (!base || steps > MAX_GENERIC_BASES) return scopeOf(ancestor, () => UNKNOWN);
    const heir: TypeScope = { ...scope, claim: scope.claim ?? "library" };
    const args = base.items ? [unionType(base.items)] : base.args;
    scope = scopeOf(base.cls, (index) => valuesOfType(inference, args[index] ?? UNKNOWN_TYPE, heir));
    cls = base.cls;
  }
  return scope;
}

/** Type arguments are followed up this many generations. */
const MAX_GENERIC_BASES = 16;

/** `Order` for a `list[Order]`, the class `Iterable` and the index 0. */
export function typeArgumentAs(
  inference: Inference,
  value: KnownValue,
  ancestor: ClassValue,
  index: number,
): Values | undefined {
  const variable = typeParametersOf(inference, ancestor)[index];
  const values = variable === undefined ? undefined : scopeOfAncestor(inference, value, ancestor)?.valuesOf(variable);
  return values && asClaimed(inference, values, claimOf(value) ?? "library");
}

/** What passing `values` for a parameter of `type` says about one variable. Empty when the type does not have it. */
export function solveVariable(
  inference: Inference,
  variable: string,
  type: DeclaredType,
  values: () => Values,
  depth = 0,
): readonly Value[] {
  if (type.kind === "variable") return type.name === variable ? values() : [];
  if (variablesIn([type])?.includes(variable) === false) return [];
  if (depth > MAX_SOLVING_DEPTH) return UNKNOWN;
  const solveIn = (part: DeclaredType, partValues: () => Values) =>
    solveVariable(inference, variable, part, partValues, depth + 1);
  return values().flatMap((value) => {
    if (!isKnown(value)) return UNKNOWN;
    switch (type.kind) {
      case "union": {
        // In `T | list[T] | None`, the variable by itself gets only what the others do not take.
        const shaped = type.members.find(
          (member) => member.kind !== "variable" && accepts(inference, member, value) !== false,
        );
        const member = shaped ?? type.members.find(({ kind }) => kind === "variable");
        return member && (!shaped || accepts(inference, shaped, value)) ? solveIn(member, () => [value]) : UNKNOWN;
      }
      case "class":
        return solveIn(type.of, () =>
          value.kind === "class"
            ? [instanceOf(value)]
            : declaredClassOf(value)
              ? callValue(inference, value, NO_ARGUMENTS, undefined)
              : UNKNOWN,
        );
      case "callable":
        return solveIn(type.of, () => callValue(inference, value, UNKNOWN_ARGUMENTS, undefined));
      case "instance":
        if (type.items) {
          const items = orderedItemsOf(inference, value);
          return type.items.flatMap((part, index) => solveIn(part, () => items?.[index]?.values() ?? UNKNOWN));
        }
        return type.args.flatMap((part, index) =>
          solveIn(part, () => typeArgumentAs(inference, value, nominalFor(inference, type.cls), index) ?? UNKNOWN),
        );
      default:
        return UNKNOWN;
    }
  });
}

/** `dict` takes a `SupportsKeysAndGetItem[K, V]`, which no class names as its base. */
function nominalFor(inference: Inference, protocol: ClassValue): ClassValue {
  const name = NOMINAL_TWINS.get(protocol.qualifiedName);
  return (name && stubClass(inference, ["typing", name])) || protocol;
}

const NOMINAL_TWINS = new Map([
  ["_typeshed.SupportsKeysAndGetItem", "Mapping"],
  ["_typeshed.SupportsLenAndGetItem", "Sequence"],
]);
