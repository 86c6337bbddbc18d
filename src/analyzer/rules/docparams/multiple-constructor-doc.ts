import { defineRule } from "../define-rule.js";
import { isOverloadStub } from "../support/abstract.js";
import { classConstructedBy } from "./support/checked-functions.js";
import { readDocstring } from "./support/read-docstring.js";

export default defineRule({
  id: "W9005",
  name: "multiple-constructor-doc",
  reach: "project",
  rationale: "Parameters that are documented in two places soon are documented differently.",
  message: (args: { name: string; method: string }) =>
    `Both \`${args.name}\` and its \`${args.method}\` document the parameters: keep one list`,
  visit: {
    FunctionDef(node, { model, options, report }) {
      const cls = classConstructedBy(node);
      if (
        cls &&
        !isOverloadStub(model, node) &&
        [cls, node].every((place) => readDocstring(place, options).parameters.length > 0)
      ) {
        report(cls, { name: cls.name, method: node.name });
      }
    },
  },
});
