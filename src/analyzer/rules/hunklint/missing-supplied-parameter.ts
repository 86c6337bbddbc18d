import { defineRule } from "../define-rule.js";
import { DECORATED_FUNCTIONS } from "../support/selectors.js";

export default defineRule({
  id: "E6860",
  name: "missing-supplied-parameter",
  reach: "project",
  rationale: "A framework passes its values by name, and fails when the function has no parameter of that name.",
  message: (args: { supplier: string; name: string; owner: string }) =>
    `${args.supplier} passes \`${args.name}\`, which \`${args.owner}\` does not take: add the parameter, or make the names agree`,
  visit: {
    only: DECORATED_FUNCTIONS,
    FunctionDef(node, { model, report }) {
      for (const mistake of model.context.libraries.mistakesInFunction(node)) {
        const { at, name, owner } = mistake;
        if (mistake.kind === "missing-parameter") report(at, { supplier: mistake.supplier, name, owner });
      }
    },
  },
});
