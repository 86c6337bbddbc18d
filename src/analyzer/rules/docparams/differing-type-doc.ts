import { defineRule } from "../define-rule.js";
import { reportingParameters } from "./support/parameters.js";

export default defineRule({
  id: "W9018",
  name: "differing-type-doc",
  reach: "project",
  rationale: "A type for a parameter which does not exist was left behind by a change.",
  message: (args: { names: string }) =>
    `The docstring gives a type for ${args.names}, which the signature does not have: correct or remove that`,
  visit: reportingParameters("typedStrangers"),
});
