import { isPositional } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { isIgnoredParameter, passedParameters } from "./support/parameters.js";

export default defineRule({
  id: "R0917",
  name: "too-many-positional-arguments",
  reach: "project",
  rationale: "Many arguments passed by position are easily swapped.",
  message: (args: { name: string; count: number; limit: number }) =>
    `\`${args.name}\` takes ${args.count} positional arguments, over the limit of ${args.limit}: make some keyword-only with \`*\``,
  visit: {
    FunctionDef(node, { model, options, report }) {
      const limit = options["max-positional-arguments"];
      if (node.parameters.length <= limit) return;
      const count = passedParameters(model, node).filter(
        (parameter) => isPositional(parameter) && !isIgnoredParameter(parameter, options),
      ).length;
      if (count > limit) report(node, { name: node.name, count, limit });
    },
  },
});
