import { yieldedValues } from "../calls/calls.js";
import { isSubclass } from "../classes/classes.js";
import type { Inference } from "../inference.js";
import { onlyValue, orUnknown, unionOver } from "../values/value-sets.js";
import {
  type DictValue,
  type Item,
  itemOf,
  type KnownValue,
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
  if (value.kind !== "instance" || !value.items) return undefined;
  const view = dictViewOf(value);
  if (!view) return isSubclass(inference, value.cls, "builtins.tuple") ? value.items : undefined;
  return view.dict.entries?.map((entry) => {
    if (view.view === "items") return itemOf([sequence("tuple", [entry.key, entry.value])]);
    return view.view === "keys" ? entry.key : entry.value;
  });
}

export function iteratedValues(inference: Inference, value: KnownValue): Values {
  if (value.kind === "generator") return yieldedValues(inference, value);
  const items = orderedItemsOf(inference, value);
  if (!items || items.length > MAX_ITERATED_ITEMS) return UNKNOWN;
  const values = unionOver(items, (item) => item.values());
  const container = dictViewOf(value)?.dict ?? value;
  return "mayHaveChanged" in container ? orUnknown(values) : values;
}
