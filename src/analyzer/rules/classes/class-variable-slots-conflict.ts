import { defineRule } from "../define-rule.js";
import { isErrorExpected } from "../support/expected-errors.js";
import { slotItems } from "./support/slots.js";

export default defineRule({
  id: "E0242",
  name: "class-variable-slots-conflict",
  reach: "project",
  rationale: "A slot is stored on the class under its name, so Python refuses a class that also defines that name.",
  message: (args: { name: string }) =>
    `\`${args.name}\` is both a slot and defined in the class body: drop one of them`,
  visit: {
    ClassDef(node, context) {
      const { model, scopes, flow } = context;
      for (const { name, place } of slotItems(node, context)) {
        // Python makes no descriptor for these two.
        if (name === undefined || name === "__dict__" || name === "__weakref__") continue;
        const variable = scopes.scopeInside(node).variables.get(name);
        if (!variable || flow.reachingEnd(variable, model.oracle).definitions.length === 0) continue;
        if (flow.reachingEnd(variable, model.oracle).mayBeUnbound || isErrorExpected(node, "ValueError")) continue;
        // A metaclass may take the value out before the class is made.
        const cls = model.classOf(node);
        if (model.metaclassOf(cls)?.stub && !model.hierarchyOf(cls).hasUnknownBase) context.report(place, { name });
      }
    },
  },
});
