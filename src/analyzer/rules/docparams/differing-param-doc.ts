import { defineRule } from "../define-rule.js";
import { reportingParameters } from "./support/parameters.js";

export default defineRule({
  id: "W9017",
  name: "differing-param-doc",
  reach: "project",
  rationale: "A docstring that describes a parameter which does not exist was left behind by a change.",
  message: (args: { names: string }) =>
    `The docstring describes ${args.names}, which the signature does not have: correct or remove that`,
  visit: reportingParameters("describedStrangers"),
});
