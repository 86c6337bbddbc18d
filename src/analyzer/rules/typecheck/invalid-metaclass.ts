import type { Model } from "../../inference/model.js";
import { isKnown, type KnownValue } from "../../inference/values/values.js";
import { defineRule } from "../define-rule.js";
import { type Misuse, misuseOf } from "../support/protocol-use.js";

function canMakeClasses(value: KnownValue, model: Model): boolean {
  if (value.kind === "class") {
    const { hasUnknownBase, problem } = model.hierarchyOf(value);
    if (problem) return false;
    return (
      hasUnknownBase ||
      model.isSubclass(value, "builtins.type") ||
      model.findMember(value, "__new__")?.owner.node !== undefined
    );
  }
  if (value.kind !== "function") return model.supports(value, "__call__") !== false;
  // A factory must build its class. One that hands back a constant or a builtin ignores the class statement.
  return model
    .resultsOf(value)
    .some(
      (result) =>
        !isKnown(result) ||
        (result.kind === "class"
          ? !result.stub || model.isSubclass(result, "builtins.type")
          : result.kind === "instance"),
    );
}

export default defineRule({
  id: "E1139",
  name: "invalid-metaclass",
  reach: "project",
  rationale: "A metaclass that does not make a class breaks the class statement, or everything that uses it.",
  message: ({ code, what }: Misuse) => `\`${code}\` is ${what}, which cannot serve as a metaclass`,
  visit: {
    ClassDef(node, context) {
      const { model } = context;
      const metaclass = node.keywords.find(({ name }) => name === "metaclass")?.value;
      const value = metaclass && model.inferOne(metaclass);
      if (value && !canMakeClasses(value, model) && !model.context.isErrorExpected(node, "TypeError"))
        context.report(node, misuseOf(metaclass, value, context));
    },
  },
});
