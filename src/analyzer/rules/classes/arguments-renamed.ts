import { defineRule } from "../define-rule.js";
import { placesOf } from "./support/context.js";
import { labelOf } from "./support/methods.js";
import { signatureChanges } from "./support/signature-changes.js";

export default defineRule({
  id: "W0237",
  name: "arguments-renamed",
  reach: "project",
  rationale: "A call that passes the argument by the parent's name fails on the override.",
  message: (args: { overridden: string; from: string; to: string }) =>
    `\`${args.to}\` is called \`${args.from}\` in \`${args.overridden}\`: keep that name`,
  visit: {
    FunctionDef(node, context) {
      const changes = signatureChanges(node, context);
      if (!changes) return;
      const { overridden, renames } = changes;
      for (const rename of renames) {
        context.report(
          node,
          { overridden: labelOf(overridden), ...rename },
          { related: placesOf(context, overridden.node) },
        );
      }
    },
  },
});
