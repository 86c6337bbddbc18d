import { defineRule } from "../define-rule.js";
import { placesOf } from "./support/context.js";

export default defineRule({
  id: "E0240",
  name: "inconsistent-mro",
  reach: "project",
  rationale: "Python raises `TypeError` when no order of the ancestors puts every class before its own bases.",
  message: (args: { name: string }) =>
    `The bases of \`${args.name}\` have no consistent order: list each class before those that it inherits from`,
  visit: {
    ClassDef(node, context) {
      const { model } = context;
      const cls = model.classOf(node);
      if (node.bases.length < 2 || model.hierarchyOf(cls).problem !== "inconsistent") return;
      if (model.context.isErrorExpected(node, "TypeError")) return;
      const related = placesOf(context, ...model.basesOf(cls).map((base) => base?.node));
      context.report(node, { name: node.name }, { related });
    },
  },
});
