import type { Dict, List, SetDisplay, Tuple } from "../../syntax/ast.js";
import type { Activation } from "../calls/activation.js";
import { infer, lazily } from "../expressions.js";
import type { Inference } from "../inference.js";
import { onlyValue } from "./value-sets.js";
import { type DictEntry, type DictValue, type Item, type SequenceValue, sequence, type Values } from "./values.js";

/** Keeps `a = [*a, *a]`, repeated, from doubling without end. */
export const MAX_BUILT_ITEMS = 1000;

/** The items of the one list, tuple or set that `values` stands for, if they can be trusted. */
export function settledItems(values: Values | undefined): readonly Item[] | undefined {
  const value = onlyValue(values);
  return value?.kind === "sequence" && !value.mayHaveChanged ? value.items : undefined;
}

export function settledEntries(values: Values | undefined): readonly DictEntry[] | undefined {
  const value = onlyValue(values);
  return value?.kind === "dict" && !value.mayHaveChanged ? value.entries : undefined;
}

const SEQUENCE_TYPES = { List: "list", Tuple: "tuple", Set: "set" } as const;

export function inferSequence(
  inference: Inference,
  node: List | Tuple | SetDisplay,
  activation: Activation | undefined,
): SequenceValue {
  const type = SEQUENCE_TYPES[node.kind];
  const items: Item[] = [];
  for (const element of node.elts) {
    if (element.kind !== "Starred") {
      items.push(lazily(inference, element, activation));
      continue;
    }
    const spread = settledItems(infer(inference, element.value, activation));
    if (!spread || spread.length > MAX_BUILT_ITEMS) return sequence(type, undefined, node);
    items.push(...spread);
  }
  return sequence(type, items, node);
}

export function inferDict(inference: Inference, node: Dict, activation: Activation | undefined): DictValue {
  const entries: DictEntry[] = [];
  for (const { key, value } of node.entries) {
    if (key) {
      entries.push({ key: lazily(inference, key, activation), value: lazily(inference, value, activation) });
      continue;
    }
    const spread = settledEntries(infer(inference, value, activation));
    if (!spread || spread.length > MAX_BUILT_ITEMS) return { kind: "dict", node, entries: undefined };
    entries.push(...spread);
  }
  return { kind: "dict", node, entries };
}
