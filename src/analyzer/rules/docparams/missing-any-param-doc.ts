import { defineRule } from "../define-rule.js";
import { reportingParameters } from "./support/parameters.js";

export default defineRule({
  id: "W9021",
  name: "missing-any-param-doc",
  reach: "project",
  rationale: "With no word on any parameter, callers must read the body to learn what to pass.",
  message: (args: { names: string }) => `No parameter is documented: describe ${args.names}`,
  visit: reportingParameters("whollyUndocumented"),
});
