import { defineRule } from "../define-rule.js";
import { slotItems } from "./support/slots.js";

/** Python makes no descriptor for the first two, and takes the others out of the class body. */
const NEVER_IN_CONFLICT = new Set(["__dict__", "__weakref__", "__qualname__", "__classcell__"]);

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
        if (name === undefined || NEVER_IN_CONFLICT.has(name)) continue;
        const variable = scopes.scopeInside(node).variables.get(name);
        if (!variable || flow.reachingEnd(variable, model.oracle).definitions.length === 0) continue;
        if (flow.reachingEnd(variable, model.oracle).mayBeUnbound || model.context.isErrorExpected(node, "ValueError"))
          continue;
        // A metaclass may take the value out before the class is made.
        const cls = model.classOf(node);
        if (model.metaclassOf(cls)?.stub && !model.hierarchyOf(cls).hasUnknownBase) context.report(place, { name });
      }
    },
  },
});
