import { defineRule } from "../define-rule.js";
import { placesOf } from "./support/context.js";
import { labelOf } from "./support/methods.js";
import { signatureChanges } from "./support/signature-changes.js";

export default defineRule({
  id: "W0221",
  name: "arguments-differ",
  reach: "project",
  rationale: "Code written for the parent class calls the override with the parent's arguments, and then fails.",
  message: (args: { overridden: string; mismatch: string }) =>
    `Unlike \`${args.overridden}\`, this override ${args.mismatch}: accept the same arguments`,
  visit: {
    FunctionDef(node, context) {
      const changes = signatureChanges(node, context);
      if (!changes) return;
      const { overridden, mismatches } = changes;
      for (const mismatch of mismatches) {
        context.report(
          node,
          { overridden: labelOf(overridden), mismatch },
          { related: placesOf(context, overridden.node) },
        );
      }
    },
  },
});
