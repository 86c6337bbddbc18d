import type { FunctionDef } from "../../syntax/ast.js";
import { descendants } from "../../syntax/navigate.js";
import { isNamed, isPositional } from "../../syntax/shapes.js";
import { defineRule, type ProjectFacts } from "../define-rule.js";
import { isOverloadStub, isProtocolMethod } from "../support/abstract.js";
import { classOfMethod, mayOverrideMethod } from "../support/inheritance.js";
import { isFormerSpecialMethod, isSpecialMethod } from "../support/special-methods.js";
import { isUnimplemented } from "../support/unimplemented.js";

function usesReceiver(node: FunctionDef, name: string, { scopes }: ProjectFacts): boolean {
  if (scopes.scopeInside(node).variables.get(name)?.references.length) return true;
  return descendants(node, "Call").some(({ func, args }) => isNamed(func, "super") && args.length === 0);
}

export default defineRule({
  id: "R6301",
  name: "no-self-use",
  reach: "project",
  rationale: "A method that never looks at its instance is a function, and is easier to test and reuse as one.",
  message: (args: { name: string; receiver: string }) =>
    `\`${args.name}\` never uses \`${args.receiver}\`: make it a function or a static method`,
  visit: {
    FunctionDef(node, context) {
      const { model, report } = context;
      const owner = classOfMethod(node);
      const [receiver] = node.parameters;
      if (!owner || !receiver || !isPositional(receiver)) return;
      if (isSpecialMethod(node.name) || isFormerSpecialMethod(node.name)) return;
      if (usesReceiver(node, receiver.name, context) || model.roleOf(model.functionOf(node)) !== "method") return;
      if (isUnimplemented(model, node) || isOverloadStub(model, node) || isProtocolMethod(model, node)) return;
      if (!mayOverrideMethod(model, node)) report(node, { name: node.name, receiver: receiver.name });
    },
  },
});
