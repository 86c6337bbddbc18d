import { defineRule } from "../define-rule.js";
import { DECORATED_FUNCTIONS } from "../support/selectors.js";

export default defineRule({
  id: "E6862",
  name: "parameter-row-mismatch",
  reach: "project",
  rationale: "One row of the wrong length keeps pytest from collecting any test of the file.",
  message: (args: { names: string; expected: number; found: number }) =>
    `This row has ${args.found} ${args.found === 1 ? "value" : "values"}, but \`${args.names}\` needs ${args.expected}: give one for each name`,
  visit: {
    only: DECORATED_FUNCTIONS,
    FunctionDef(node, { model, report }) {
      for (const mistake of model.context.libraries.mistakesInFunction(node)) {
        if (mistake.kind === "row-length")
          report(mistake.at, { names: mistake.name, expected: mistake.expected, found: mistake.found });
      }
    },
  },
});
