import { defineRule } from "../define-rule.js";
import { reportingParameters } from "./support/parameters.js";

export default defineRule({
  id: "W9016",
  name: "missing-type-doc",
  reach: "project",
  rationale: "Without a type in the signature or the docstring, callers must guess what to pass.",
  message: (args: { names: string }) => `No type is given for ${args.names}: add one to the signature or the docstring`,
  visit: reportingParameters("untyped"),
});
