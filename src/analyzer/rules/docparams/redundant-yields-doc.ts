import { isGenerator } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { isOverloadStub } from "../support/abstract.js";
import { isUnimplemented } from "../support/unimplemented.js";
import { isChecked } from "./support/checked-functions.js";
import { isDocumented } from "./support/documentation.js";
import { readDocstring } from "./support/read-docstring.js";

export default defineRule({
  id: "W9010",
  name: "redundant-yields-doc",
  reach: "project",
  rationale: "A docstring that describes yielded values presents a plain function as a generator.",
  message: (args: { name: string }) => `\`${args.name}\` never yields, but its docstring says it does: remove that`,
  visit: {
    FunctionDef(node, { model, options, report }) {
      if (!isDocumented(readDocstring(node, options).yields) || !isChecked(node, options) || isGenerator(node)) return;
      if (!isUnimplemented(model, node) && !isOverloadStub(model, node)) report(node, { name: node.name });
    },
  },
});
