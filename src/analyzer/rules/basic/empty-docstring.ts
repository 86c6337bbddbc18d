import { isString } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { isOverloadStub } from "../support/abstract.js";
import { type Documentable, documentationOf, isDocumentable } from "./support/docstrings.js";

function isBlank(node: Documentable): boolean {
  const documentation = documentationOf(node);
  return isString(documentation) && !/\S/.test(documentation.value);
}

export default defineRule({
  id: "C0112",
  name: "empty-docstring",
  reach: "project",
  rationale: "An empty docstring passes for documentation and says nothing.",
  message: () => "The docstring is empty: fill it in",
  visit: {
    Module(node, { report }) {
      if (isBlank(node)) report(node);
    },
    ClassDef(node, { options, report }) {
      if (isBlank(node) && isDocumentable(node, options)) report(node);
    },
    FunctionDef(node, { model, options, report }) {
      if (isBlank(node) && isDocumentable(node, options) && !isOverloadStub(model, node)) report(node);
    },
  },
});
