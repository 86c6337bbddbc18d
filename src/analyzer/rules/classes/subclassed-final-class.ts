import { defineRule } from "../define-rule.js";
import { placesOf } from "./support/context.js";

export default defineRule({
  id: "W0240",
  name: "subclassed-final-class",
  reach: "project",
  rationale: "A class marked `@final` is not designed to have subclasses.",
  message: (args: { base: string }) => `\`${args.base}\` is marked \`@final\`: hold an instance instead of inheriting`,
  visit: {
    ClassDef(node, context) {
      const { model } = context;
      for (const base of model.basesOf(model.classOf(node))) {
        if (!base?.node || !model.isDecoratedWith(base.node, "typing.final")) continue;
        context.report(node, { base: base.name }, { related: placesOf(context, base.node) });
      }
    },
  },
});
