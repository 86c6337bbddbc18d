import type { Model } from "../../../inference/model.js";
import type { KnownValue } from "../../../inference/values/values.js";
import type { Expression } from "../../../syntax/ast.js";
import type { ProjectContext, Visitors } from "../../define-rule.js";

/** Visitors for the tests of `if` statements, conditional expressions and comprehensions. */
export function visitConditions<Context>(check: (test: Expression, context: Context) => void): Visitors<Context> {
  return {
    If: ({ test }, context) => check(test, context),
    IfExp: ({ test }, context) => check(test, context),
    Comprehension({ ifs }, context) {
      for (const test of ifs) check(test, context);
    },
  };
}

/** Whether `visitConditions` gets to the node. */
export function isWholeCondition(node: Expression): boolean {
  const { parent } = node;
  if (parent.kind === "Comprehension") return parent.ifs.includes(node);
  return (parent.kind === "If" || parent.kind === "IfExp") && parent.test === node;
}

/** What a bare name or attribute surely stands for. */
export function namedValue(
  node: Expression,
  { model, scopes }: Pick<ProjectContext<never>, "model" | "scopes">,
): KnownValue | undefined {
  const [binding, another] = (node.kind === "Name" && scopes.resolve(node)?.bindings) || [];
  // Outside a class, where it could make a property, a decorator leaves something to call.
  if (binding?.kind === "function" && !another && binding.scope.kind !== "class") return model.functionOf(binding.node);
  return node.kind === "Name" || node.kind === "Attribute" ? model.inferOne(node) : undefined;
}

/** A method that is reached through its class, and so still wants its `self`. */
export function isUnboundMethod(model: Model, value: KnownValue): boolean {
  return value.kind === "function" && value.owner !== undefined && model.roleOf(value) !== "staticmethod";
}
