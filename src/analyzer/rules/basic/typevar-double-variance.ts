import { defineRule } from "../define-rule.js";
import { typeVariablesDeclaredBy, varianceFlag } from "./support/type-variables.js";

export default defineRule({
  id: "C0131",
  name: "typevar-double-variance",
  reach: "project",
  rationale: "`TypeVar` raises a `ValueError` when it is asked for both variances.",
  message: (args: { name: string }) => `\`${args.name}\` cannot be both covariant and contravariant: choose one`,
  visit: {
    Assign(node, { model, report }) {
      for (const { target, call } of typeVariablesDeclaredBy(model, node)) {
        if (varianceFlag(call, "covariant") && varianceFlag(call, "contravariant")) report(target, { name: target.id });
      }
    },
  },
});
