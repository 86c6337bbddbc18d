import { defineRule } from "../define-rule.js";
import { reportingParameters } from "./support/parameters.js";

export default defineRule({
  id: "W9015",
  name: "missing-param-doc",
  reach: "project",
  rationale: "A list of parameters that leaves one out looks complete, and is not.",
  message: (args: { names: string }) => `The docstring does not describe ${args.names}: add that`,
  visit: reportingParameters("undescribed"),
});
