import { deprecatedAttributes } from "../../stdlib/deprecations.js";
import { defineRule } from "../define-rule.js";
import { attributeNames, deprecationMessage, firstDeprecated } from "./support/deprecated.js";

export default defineRule({
  id: "W4906",
  name: "deprecated-attribute",
  reach: "project",
  rationale: "A deprecated attribute will be removed from a later Python.",
  message: deprecationMessage,
  visit: {
    Attribute(node, context) {
      if (node.ctx !== "load" || !deprecatedAttributes.mentions(node.attr)) return;
      const found = firstDeprecated(deprecatedAttributes, attributeNames(node, context), context);
      if (found && !context.model.context.isVersionGuarded(node)) context.report(node, found);
    },
  },
});
