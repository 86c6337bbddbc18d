import { binderOf } from "../../scopes/bindings.js";
import { isPositional } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { classOfMethod } from "../support/inheritance.js";
import type { Named } from "./support/context.js";

export default defineRule({
  id: "W0642",
  name: "self-cls-assignment",
  reach: "project",
  rationale: "Assigning to `self` or `cls` changes only the local name, never the object that the caller holds.",
  message: ({ name }: Named) => `Assigning to \`${name}\` does not change the method's receiver: use another name`,
  visit: {
    FunctionDef(node, { scopes, model, report }) {
      const [first] = node.parameters;
      const variable = first && isPositional(first) ? scopes.bindingAt(first)?.variable : undefined;
      if (!variable || variable.bindings.length === 1 || !classOfMethod(node)) return;
      if (model.roleOf(model.functionOf(node)) === "staticmethod") return;
      for (const binding of variable.bindings) {
        const statement = binderOf(binding.node);
        if (statement.kind === "Assign") report(statement, { name: variable.name });
      }
    },
  },
});
