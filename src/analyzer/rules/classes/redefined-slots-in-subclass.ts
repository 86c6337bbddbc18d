import { defineRule } from "../define-rule.js";
import { placesOf } from "./support/context.js";
import { slotItems } from "./support/slots.js";

export default defineRule({
  id: "W0244",
  name: "redefined-slots-in-subclass",
  reach: "project",
  rationale: "A repeated slot takes room in every instance and hides the parent's.",
  message: (args: { names: string }) => `A parent class already has a slot for ${args.names}: list only new names`,
  visit: {
    ClassDef(node, context) {
      const { model } = context;
      const items = node.bases.length > 0 ? slotItems(node, context) : [];
      if (items.length === 0) return;
      const ancestors = model.hierarchyOf(model.classOf(node)).mro.slice(1);
      const ownerOf = (name: string | undefined) =>
        ancestors.find((cls) => model.slotsOf(cls)?.some((it) => it === name));
      const repeated = items.filter(({ name }) => ownerOf(name));
      const [first] = repeated;
      if (!first) return;
      const names = repeated.map(({ name }) => `\`${name}\``).join(", ");
      const related = placesOf(context, ownerOf(first.name)?.node);
      context.report(first.place === node ? node : first.place.parent, { names }, { related });
    },
  },
});
