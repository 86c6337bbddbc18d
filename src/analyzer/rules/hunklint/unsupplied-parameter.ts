import { defineRule } from "../define-rule.js";
import { DECORATED_FUNCTIONS } from "../support/selectors.js";

export default defineRule({
  id: "E6861",
  name: "unsupplied-parameter",
  reach: "project",
  rationale: "A framework passes only what is declared to it, so a call with any other required parameter fails.",
  message: (args: { supplier: string; name: string; owner: string }) =>
    `No ${args.supplier} gives \`${args.owner}\` its \`${args.name}\`: declare one, or remove the parameter`,
  visit: {
    only: DECORATED_FUNCTIONS,
    FunctionDef(node, { model, report }) {
      for (const mistake of model.context.libraries.mistakesInFunction(node)) {
        const { at, name, owner } = mistake;
        if (mistake.kind === "unsupplied-parameter") report(at, { supplier: mistake.supplier, name, owner });
      }
    },
  },
});
