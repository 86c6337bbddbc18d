import { onlyString } from "../../inference/values/value-sets.js";
import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "E1132",
  name: "repeated-keyword",
  reach: "project",
  rationale: "A keyword that arrives twice raises `TypeError`.",
  message: ({ name }: { name: string }) => `The keyword \`${name}\` is passed twice: keep one`,
  visit: {
    Call(node, { model, report }) {
      if (node.keywords.length < 2 || node.keywords.every(({ name }) => name !== undefined)) return;
      const seen = new Set<string>();
      const repeated = new Set<string>();
      for (const { name, value } of node.keywords) {
        const dict = name === undefined ? model.inferOne(value) : undefined;
        const entries = dict?.kind === "dict" && !dict.mayHaveChanged ? (dict.entries ?? []) : [];
        for (const key of new Set([name, ...entries.map((entry) => onlyString(entry.key.values()))])) {
          if (key !== undefined) (seen.has(key) ? repeated : seen).add(key);
        }
      }
      if (repeated.size > 0 && model.context.isErrorExpected(node, "TypeError")) return;
      for (const name of repeated) report(node, { name });
    },
  },
});
