import { textOf } from "../../syntax/navigate.js";
import { isNamed, isString } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { withParentheses } from "../support/edits.js";
import { rewrite } from "../support/expression-edits.js";
import { slotsValues } from "./support/slots.js";

export default defineRule({
  id: "C0205",
  name: "single-string-used-for-slots",
  reach: "project",
  rationale: "A lone string works as one slot, but code that loops over `__slots__` sees its letters.",
  message: (args: { name: string }) => `\`${args.name}.__slots__\` is a single string: put it in a tuple`,
  fixSafety: "unsafe",
  visit: {
    ClassDef(node, context) {
      if (!slotsValues(node, context).some((value) => value.kind === "constant" && value.type === "str")) return;
      const statement = node.body.find((it) => it.kind === "Assign" && isNamed(it.targets[0], "__slots__"));
      const value = statement?.kind === "Assign" ? statement.value : undefined;
      const fix = isString(value) ? rewrite(value, withParentheses(value), `(${textOf(value)},)`) : undefined;
      context.report(node, { name: node.name }, { fix });
    },
  },
});
