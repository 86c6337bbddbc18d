import type { Expression } from "../../syntax/ast.js";
import { textOf } from "../../syntax/navigate.js";
import { dottedName } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { excerptOf } from "../support/excerpt.js";
import { constantKey, repeatedItems } from "./support/constant-key.js";

function keyOf(node: Expression): string | undefined {
  if (node.kind === "Constant") return constantKey(node);
  return node.kind === "Attribute" ? dottedName(node) : undefined;
}

export default defineRule({
  id: "W0109",
  name: "duplicate-key",
  reach: "statement",
  rationale: "Of two equal keys in a dict, the later silently replaces the earlier's value.",
  message: (args: { key: string }) => `The key \`${args.key}\` appears more than once: keep one entry`,
  visit: {
    Dict(node, { report }) {
      if (node.entries.length < 2) return;
      const keys = node.entries.flatMap(({ key }) => key ?? []);
      for (const key of repeatedItems(keys, keyOf)) {
        // With the same value each time, nothing is lost.
        const values = node.entries
          .filter((it) => it.key && keyOf(it.key) === keyOf(key))
          .map((it) => textOf(it.value));
        report(node, { key: excerptOf(key) }, { grade: new Set(values).size > 1 ? "likely" : "advice" });
      }
    },
  },
});
