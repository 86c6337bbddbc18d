import { defineRule } from "../define-rule.js";
import { removeListItem } from "../support/edits.js";
import { excerptOf } from "../support/excerpt.js";
import { constantKey, repeatedItems } from "./support/constant-key.js";

export default defineRule({
  id: "W0130",
  name: "duplicate-value",
  reach: "statement",
  rationale: "A set keeps each value once, so a repeat is noise or a slip for another value.",
  message: (args: { value: string }) => `\`${args.value}\` is already in the set: remove the repeat`,
  fixSafety: "safe",
  visit: {
    Set(node, { report }) {
      for (const item of repeatedItems(node.elts, (element) =>
        element.kind === "Constant" ? constantKey(element) : undefined,
      )) {
        report(node, { value: excerptOf(item) }, { fix: removeListItem(item) });
      }
    },
  },
});
