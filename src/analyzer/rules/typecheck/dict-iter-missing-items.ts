import { onlyConstant } from "../../inference/values/value-sets.js";
import type { DictEntry } from "../../inference/values/values.js";
import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "E1141",
  name: "dict-iter-missing-items",
  reach: "project",
  rationale: "A loop over a dict yields only its keys, so unpacking a key and a value fails.",
  message: ({ name }: { name: string }) => `Looping over \`${name}\` gives keys alone: write \`${name}.items()\``,
  fixSafety: "unsafe",
  visit: {
    For(node, { model, report }) {
      const { target, iter } = node;
      if (target.kind !== "Tuple" || target.elts.length !== 2 || iter.kind !== "Name") return;
      const dict = model.inferOne(iter);
      if (dict?.kind !== "dict" || !dict.entries?.length) return;
      // Keys that are pairs themselves unpack well.
      const isNoPair = ({ key }: DictEntry) => {
        const constant = onlyConstant(key.values());
        return constant !== undefined && !(typeof constant.value === "string" && constant.value.length === 2);
      };
      if (dict.entries.some(isNoPair))
        report(node, { name: iter.id }, { fix: [{ start: iter.end, end: iter.end, text: ".items()" }] });
    },
  },
});
