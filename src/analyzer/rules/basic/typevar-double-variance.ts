import { defineRule } from "../define-rule.js";
import { typeVariablesDeclaredBy, varianceFlag } from "./support/type-variables.js";

export default defineRule({
  id: "C0131",
  name: "typevar-double-variance",
  reach: "project",
  rationale: "`TypeVar` raises a `ValueError` when it is asked for both variances.",
  message: (args: { name: string }) =>
    `\`${args.name}\` asks for two variances at once: keep \`covariant\` or \`contravariant\``,
  visit: {
    Assign(node, { model, report }) {
      for (const { target, call } of typeVariablesDeclaredBy(model, node)) {
        if (varianceFlag(call, "covariant") && varianceFlag(call, "contravariant")) report(target, { name: target.id });
      }
    },
  },
});
