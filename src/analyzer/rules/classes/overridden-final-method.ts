import { defineRule } from "../define-rule.js";
import { isPrivateName, placesOf } from "./support/context.js";
import { labelOf, overriddenMethod } from "./support/methods.js";

export default defineRule({
  id: "W0239",
  name: "overridden-final-method",
  reach: "project",
  rationale: "A method marked `@final` is one that its class relies on staying as it is.",
  message: (args: { overridden: string }) => `\`${args.overridden}\` is marked \`@final\`: do not override it`,
  visit: {
    FunctionDef(node, context) {
      const { model } = context;
      const overridden = isPrivateName(node.name) ? undefined : overriddenMethod(model, node);
      if (!overridden?.node || !model.isDecoratedWith(overridden.node, "typing.final")) return;
      context.report(node, { overridden: labelOf(overridden) }, { related: placesOf(context, overridden.node) });
    },
  },
});
