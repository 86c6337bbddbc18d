import { defineRule } from "../define-rule.js";
import { typeVariablesDeclaredBy, varianceFlag } from "./support/type-variables.js";

export default defineRule({
  id: "C0105",
  name: "typevar-name-incorrect-variance",
  reach: "project",
  rationale: "The suffixes `_co` and `_contra` are how a reader learns a type variable's variance.",
  message: (args: { name: string; better: string | undefined }) =>
    args.better
      ? `The name \`${args.name}\` does not show the type variable's variance: call it \`${args.better}\``
      : `The name \`${args.name}\` cannot show two variances: choose one`,
  visit: {
    Assign(node, { model, report }) {
      for (const { target, call } of typeVariablesDeclaredBy(model, node)) {
        const isCovariant = varianceFlag(call, "covariant");
        const isContravariant = varianceFlag(call, "contravariant");
        if (isCovariant === undefined || isContravariant === undefined) continue;
        const name = target.id;
        const suffix = isCovariant ? "_co" : isContravariant ? "_contra" : "";
        const better = isCovariant && isContravariant ? undefined : name.replace(/_(?:co|contra)$/, "") + suffix;
        if (better !== name) report(target, { name, better });
      }
    },
  },
});
