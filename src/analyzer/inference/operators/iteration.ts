import { callSpecialMethod, yieldedValues } from "../calls/calls.js";
import { isSubclass, typeOf } from "../classes/classes.js";
import { declaredAncestorsOf, typeArgumentAs } from "../declarations/generics.js";
import { stubClass } from "../declarations/stubs.js";
import { asClaimed, declaredInstance } from "../declarations/type-values.js";
import type { Inference } from "../inference.js";
import { declaredFieldItems } from "../libraries/named-tuples.js";
import { findMember } from "../members/members.js";
import { mapKnown, onlyValue, orDeclared, orUnknown, unionOver } from "../values/value-sets.js";
import {
  claimOf,
  type DictValue,
  type Item,
  itemOf,
  type KnownValue,
  NO_ARGUMENTS,
  sequence,
  UNKNOWN,
  type Values,
} from "../values/values.js";

/** The items of a longer container are data, and one of them says little about a loop over all. */
const MAX_ITERATED_ITEMS = 64;

export interface DictView {
  readonly view: "keys" | "values" | "items";
  readonly dict: DictValue;
}

const VIEWS = new Map<string, DictView["view"]>([
  ["dict_keys", "keys"],
  ["dict_values", "values"],
  ["dict_items", "items"],
]);

/** The dict behind the result of `keys()`, `values()` or `items()`. */
export function dictViewOf(value: KnownValue): DictView | undefined {
  if (value.kind !== "instance" || !value.cls.stub) return undefined;
  const view = VIEWS.get(value.cls.name);
  const dict = view && onlyValue(value.items?.[0]?.values());
  return view && dict?.kind === "dict" ? { view, dict } : undefined;
}

/** What iterating gives, item by item, as the container was when it was made. */
export function orderedItemsOf(inference: Inference, value: KnownValue): readonly Item[] | undefined {
  if (value.kind === "sequence") return value.items;
  if (value.kind === "dict") return value.entries?.map(({ key }) => key);
  if (value.kind !== "instance") return undefined;
  if (!value.items) return value.claim ? declaredFieldItems(inference, value.cls) : undefined;
  const view = dictViewOf(value);
  if (!view) return isSubclass(inference, value.cls, "builtins.tuple") ? value.items : undefined;
  return view.dict.entries?.map((entry) => {
    if (view.view === "items") return itemOf([sequence("tuple", [entry.key, entry.value])]);
    return view.view === "keys" ? entry.key : entry.value;
  });
}

export function iteratedValues(inference: Inference, value: KnownValue, isAsync = false): Values {
  if (value.kind === (isAsync ? "async-generator" : "generator")) return yieldedValues(inference, value);
  const items = isAsync ? undefined : orderedItemsOf(inference, value);
  if (!items || items.length > MAX_ITERATED_ITEMS) return declaredItemValues(inference, value, isAsync);
  const values = unionOver(items, (item) => item.values());
  const container = dictViewOf(value)?.dict ?? value;
  return orDeclared("mayHaveChanged" in container ? orUnknown(values) : values, () =>
    declaredItemValues(inference, value, isAsync),
  );
}

/** What the value's type says that a loop over it gives. */
export function declaredItemValues(inference: Inference, value: KnownValue, isAsync: boolean): Values {
  if (value.kind === "class")
    return isSubclass(inference, value, "enum.Enum") ? [declaredInstance(value, "library")] : UNKNOWN;
  const iterable = stubClass(inference, ["typing", isAsync ? "AsyncIterable" : "Iterable"]);
  const cls = typeOf(inference, value);
  const method = isAsync ? "__aiter__" : "__iter__";
  if (!iterable || !cls) return UNKNOWN;
  const inherited = findMember(inference, cls, method)?.owner.node
    ? undefined
    : typeArgumentAs(inference, value, iterable, 0);
  const values =
    inherited ??
    mapKnown(callSpecialMethod(inference, value, method, NO_ARGUMENTS, undefined) ?? UNKNOWN, (iterator) => {
      const next =
        iterator.kind === "instance" &&
        !isAsync &&
        (iterator.cls.node || !declaredAncestorsOf(inference, iterator.cls).has(iterable))
          ? callSpecialMethod(inference, iterator, "__next__", NO_ARGUMENTS, undefined)
          : undefined;
      return next ?? typeArgumentAs(inference, iterator, iterable, 0) ?? UNKNOWN;
    });
  return asClaimed(inference, values, claimOf(value) ?? "library");
}
