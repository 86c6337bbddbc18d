import type { Expression } from "../../syntax/ast.js";
import { previousSibling } from "../../syntax/navigate.js";
import { isNamed, isString } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { onlyItem } from "./support/expressions.js";

export default defineRule({
  id: "R1713",
  name: "consider-using-join",
  reach: "module",
  rationale: "Adding to a string in a loop may copy it every time, where `join` builds it once.",
  message: (args: { name: string }) => `Build \`${args.name}\` with \`str.join\` instead of adding to it in a loop`,
  visit: {
    For(node, { report, options }) {
      const addition = onlyItem(node.body);
      if (addition?.kind !== "AugAssign" || addition.op !== "+" || addition.target.kind !== "Name") return;
      const item = addedItem(addition.value, options["suggest-join-with-non-empty-separator"]);
      if (node.target.kind !== "Name" || !isNamed(item, node.target.id)) return;
      const name = addition.target.id;
      const start = previousSibling(node);
      if (start?.kind !== "Assign" || !isString(start.value)) return;
      if (start.targets.some((target) => isNamed(target, name))) report(addition, { name });
    },
  },
});

/** The value itself, or the one field of an f-string. */
function addedItem(value: Expression, allowsSeparator: boolean): Expression | undefined {
  if (value.kind !== "JoinedStr") return value;
  if (value.values.length > 1 && !allowsSeparator) return undefined;
  return onlyItem(value.values.filter((part) => part.kind === "FormattedValue"))?.value;
}
