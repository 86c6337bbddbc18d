import type { Model } from "../../inference/model.js";
import { onlyValue } from "../../inference/values/value-sets.js";
import type { Item } from "../../inference/values/values.js";
import { defineRule } from "../define-rule.js";
import {
  type Counts,
  describeCounts,
  isDictLike,
  lengthOf,
  mismatch,
  targetsOf,
  unpackedValue,
} from "./support/unpacking.js";

export default defineRule({
  id: "W0644",
  name: "unbalanced-dict-unpacking",
  reach: "project",
  rationale: "Unpacking a dict, or its keys, values or items, fails unless there are as many values as targets.",
  message: (counts: Counts) => `This unpacks ${describeCounts(counts)}: match the targets to what the dict gives`,
  visit: {
    Assign(node, { model, report }) {
      const value = unpackedValue(node, model);
      if (!value || !isDictLike(value, model)) return;
      const counts = mismatch(targetsOf(node.targets[0]) ?? [], lengthOf(value, model));
      if (counts) report(node, counts);
    },
    For(node, { model, report }) {
      const targets = targetsOf(node.target);
      const value = targets && onlyValue(model.infer(node.iter));
      if (!targets || !value || !isDictLike(value, model)) return;
      // Two targets over a bare dict are `dict-iter-missing-items`.
      if (value.kind === "dict" && targets.length === 2) return;
      const isItems = model.dictViewOf(value)?.view === "items";
      if (isItems && !mismatch(targets, 2)) return;
      for (const item of model.itemsOf(value) ?? []) {
        const size = sizeOf(item, model);
        const counts = size === "scalar" ? { targets: targets.length, values: 1 } : mismatch(targets, size);
        if (counts) return report(node, counts);
      }
    },
  },
});

function sizeOf(item: Item, model: Model): number | "scalar" | undefined {
  const value = onlyValue(item.values());
  if (value?.kind !== "constant") return value && lengthOf(value, model);
  return typeof value.value === "string" ? [...value.value].length : "scalar";
}
