import { descendants } from "../../syntax/navigate.js";
import { isGenerator } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { isOverloadStub } from "../support/abstract.js";
import { isUnimplemented } from "../support/unimplemented.js";
import { isChecked } from "./support/checked-functions.js";
import { isDocumented } from "./support/documentation.js";
import { readDocstring } from "./support/read-docstring.js";
import { givesValue } from "./support/results.js";

export default defineRule({
  id: "W9008",
  name: "redundant-returns-doc",
  reach: "project",
  rationale: "A docstring that describes a result leads callers to use one, and they get `None`.",
  message: (args: { name: string }) =>
    `\`${args.name}\` returns no value, but its docstring describes one: remove that`,
  visit: {
    FunctionDef(node, { model, options, report }) {
      const { returns, yields } = readDocstring(node, options);
      if (!isDocumented(returns) || !isChecked(node, options) || (!yields && isGenerator(node))) return;
      if (descendants(node, "Return").some(givesValue) || isUnimplemented(model, node)) return;
      if (!isOverloadStub(model, node)) report(node, { name: node.name });
    },
  },
});
