import type { Expression } from "../../syntax/ast.js";
import { defineRule } from "../define-rule.js";
import { removeListItem } from "../support/edits.js";
import { excerptOf } from "../support/excerpt.js";
import { constantKey, repeatedItems } from "./support/constant-key.js";

function keyWithType(item: Expression): string | undefined {
  const key = item.kind === "Constant" ? constantKey(item) : undefined;
  return item.kind === "Constant" && key !== undefined ? `${item.type} ${key}` : undefined;
}

export default defineRule({
  id: "W0130",
  name: "duplicate-value",
  reach: "statement",
  rationale: "A set keeps each value once, so a repeat is noise or a slip for another value.",
  message: (args: { value: string }) => `\`${args.value}\` is already in the set: remove the repeat`,
  fixSafety: "safe",
  visit: {
    Set(node, { report }) {
      const repeats = repeatedItems(node.elts, (item) => (item.kind === "Constant" ? constantKey(item) : undefined));
      const exact = new Set(repeats.length > 0 ? repeatedItems(node.elts, keyWithType) : []);
      for (const item of repeats) {
        // Whoever writes `{1, True, 1.0}` means to list one value of each type, and removing one would hide the slip.
        report(node, { value: excerptOf(item) }, { fix: exact.has(item) ? removeListItem(item) : undefined });
      }
    },
  },
});
