import { defineRule } from "../define-rule.js";
import { annotationWrapper } from "../support/instance-attributes.js";
import { closedSlotsOf } from "./support/slots.js";

export default defineRule({
  id: "E0245",
  name: "declare-non-slot",
  reach: "project",
  rationale: "Instances of a class with `__slots__` have no room for a declared attribute that the slots leave out.",
  message: (args: { name: string }) => `\`${args.name}\` is declared but has no slot: add it to \`__slots__\``,
  visit: {
    ClassDef(node, context) {
      const { model } = context;
      const cls = model.classOf(node);
      // With empty slots, a class only describes what its subclasses store.
      const slots = model.slotsOf(cls)?.length ? closedSlotsOf(model, cls) : undefined;
      if (!slots || model.findMember(cls, "__getattr__")) return;
      for (const statement of node.body) {
        if (statement.kind !== "AnnAssign" || statement.value || statement.target.kind !== "Name") continue;
        const name = statement.target.id;
        if (
          slots.includes(name) ||
          ["ClassVar", "InitVar", "KW_ONLY"].includes(annotationWrapper(statement.annotation) ?? "")
        )
          continue;
        const isDefined = model
          .hierarchyOf(cls)
          .mro.some((owner) => model.ownMember(owner, name)?.bindings.some(({ kind }) => kind !== "annotation"));
        if (!isDefined && !context.model.subclassDefines(cls, name)) context.report(statement.target, { name });
      }
    },
  },
});
