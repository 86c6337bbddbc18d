import { defineRule } from "../define-rule.js";
import { placesOf } from "./support/context.js";

export default defineRule({
  id: "E0244",
  name: "invalid-enum-extension",
  reach: "project",
  rationale: "Python raises `TypeError` for a subclass of an enumeration that has members.",
  message: (args: { base: string }) =>
    `The enumeration \`${args.base}\` has members and cannot be extended: share a base without members instead`,
  visit: {
    ClassDef(node, context) {
      const { model } = context;
      for (const base of model.basesOf(model.classOf(node))) {
        if (!base?.node || !model.isSubclass(base, "enum.Enum") || model.enumMemberNames(base).length === 0) continue;
        if (!model.metaclassOf(base)?.stub || model.context.isErrorExpected(node, "TypeError")) continue;
        context.report(node, { base: base.name }, { related: placesOf(context, base.node) });
      }
    },
  },
});
