import { defineRule } from "../define-rule.js";
import { placesOf } from "./support/context.js";
import { labelOf } from "./support/methods.js";
import { signatureChanges } from "./support/signature-changes.js";

export default defineRule({
  id: "W0222",
  name: "signature-differs",
  reach: "project",
  rationale: "A call that relies on the parent's default fails on an override that requires the argument.",
  message: (args: { overridden: string }) =>
    `This override requires an argument that is optional in \`${args.overridden}\`: give it a default`,
  visit: {
    FunctionDef(node, context) {
      const changes = signatureChanges(node, context);
      if (!changes?.losesDefaults) return;
      const { overridden } = changes;
      context.report(node, { overridden: labelOf(overridden) }, { related: placesOf(context, overridden.node) });
    },
  },
});
