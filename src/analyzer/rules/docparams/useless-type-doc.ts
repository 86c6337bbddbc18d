import { defineRule } from "../define-rule.js";
import { reportingParameters } from "./support/parameters.js";

export default defineRule({
  id: "W9020",
  name: "useless-type-doc",
  reach: "project",
  rationale: "The type of a parameter whose name marks it as unused is of no concern to callers.",
  message: (args: { names: string }) =>
    `The docstring gives a type for ${args.names}, which the name marks as unused: remove that`,
  visit: reportingParameters("typedIgnored"),
});
