import type { Expression, Node } from "../../syntax/ast.js";
import { defineRule } from "../define-rule.js";
import { describeValue } from "../support/describe-value.js";
import { attributesNamed } from "../support/selectors.js";
import { mayBe } from "./support/special-results.js";

/** The expression that an assignment gives to `target`, where both sides are written out. */
function assignedTo(target: Node): Expression | undefined {
  const { parent } = target;
  if (parent.kind === "Assign" || parent.kind === "AnnAssign") return parent.value;
  if (parent.kind !== "Tuple" && parent.kind !== "List") return undefined;
  const whole = assignedTo(parent);
  if ((whole?.kind !== "Tuple" && whole?.kind !== "List") || whole.elts.length !== parent.elts.length) return undefined;
  const isShifted = [...parent.elts, ...whole.elts].some(({ kind }) => kind === "Starred");
  return isShifted ? undefined : whole.elts.find((_, index) => parent.elts[index] === target);
}

export default defineRule({
  id: "E0243",
  name: "invalid-class-object",
  reach: "project",
  rationale: "Setting `__class__` to anything but a class raises `TypeError`.",
  message: (args: { what: string }) => `\`__class__\` is set to ${args.what}: assign a class`,
  visit: {
    only: attributesNamed("__class__"),
    Attribute(node, { report, model }) {
      if (node.attr !== "__class__" || node.ctx !== "store" || model.context.isErrorExpected(node, "TypeError")) return;
      if (node.parent.kind === "Starred") return report(node, { what: "a list" });
      const assigned = assignedTo(node);
      const value = assigned && model.inferOne(assigned);
      if (value && value.kind !== "class" && !mayBe(model, value, "type"))
        report(node, { what: describeValue(model, value) });
    },
  },
});
