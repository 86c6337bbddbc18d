import { defineRule } from "../define-rule.js";
import { reportingParameters } from "./support/parameters.js";

export default defineRule({
  id: "W9019",
  name: "useless-param-doc",
  reach: "project",
  rationale: "A parameter whose name marks it as unused is of no concern to callers.",
  message: (args: { names: string }) =>
    `The docstring describes ${args.names}, which the name marks as unused: remove that`,
  visit: reportingParameters("describedIgnored"),
});
