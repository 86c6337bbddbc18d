import { deprecatedFunctions } from "../../stdlib/deprecations.js";
import { defineRule } from "../define-rule.js";
import { calleeNames, deprecationMessage, firstDeprecated } from "./support/deprecated.js";

export default defineRule({
  id: "W4902",
  name: "deprecated-method",
  reach: "project",
  rationale: "A deprecated function or method will be removed from a later Python.",
  message: deprecationMessage,
  visit: {
    Call(node, context) {
      const { func } = node;
      if (func.kind === "Attribute" ? !deprecatedFunctions.mentions(func.attr) : func.kind !== "Name") return;
      const found = firstDeprecated(deprecatedFunctions, calleeNames(func, context), context);
      if (found && !context.model.context.isVersionGuarded(node)) context.report(node, found);
    },
  },
});
