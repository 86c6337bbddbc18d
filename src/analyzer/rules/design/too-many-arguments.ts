import { defineRule } from "../define-rule.js";
import { isIgnoredParameter, passedParameters } from "./support/parameters.js";

export default defineRule({
  id: "R0913",
  name: "too-many-arguments",
  reach: "project",
  rationale: "A long list of parameters is hard to call correctly, and often hides an object.",
  message: (args: { name: string; count: number; limit: number }) =>
    `\`${args.name}\` takes ${args.count} arguments, over the limit of ${args.limit}: group those that belong together`,
  visit: {
    FunctionDef(node, { model, options, report }) {
      const limit = options["max-args"];
      if (node.parameters.length <= limit) return;
      const count = passedParameters(model, node).filter((parameter) => !isIgnoredParameter(parameter, options)).length;
      if (count > limit) report(node, { name: node.name, count, limit });
    },
  },
});
