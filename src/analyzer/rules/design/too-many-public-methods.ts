import { defineRule } from "../define-rule.js";
import { publicMethodNames } from "./support/methods.js";

export default defineRule({
  id: "R0904",
  name: "too-many-public-methods",
  reach: "project",
  rationale: "A wide interface is hard to learn, and usually serves several purposes.",
  message: (args: { name: string; count: number; limit: number }) =>
    `\`${args.name}\` has ${args.count} public methods, over the limit of ${args.limit}: split the class`,
  visit: {
    ClassDef(node, { model, options, report }) {
      const limit = options["max-public-methods"];
      const count = publicMethodNames(model, model.classOf(node)).length;
      if (count > limit) report(node, { name: node.name, count, limit });
    },
  },
});
