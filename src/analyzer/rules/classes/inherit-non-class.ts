import type { Model } from "../../inference/model.js";
import { onlyValue } from "../../inference/values/value-sets.js";
import { isDeclared, type KnownValue } from "../../inference/values/values.js";
import type { Expression } from "../../syntax/ast.js";
import { defineRule } from "../define-rule.js";
import { describeValue } from "../support/describe-value.js";
import { placesOf } from "./support/context.js";
import { mayBe } from "./support/special-results.js";

const SEALED = new Set(["builtins.bool", "builtins.range", "builtins.slice", "builtins.memoryview"]);

function isRefused(model: Model, value: KnownValue): boolean {
  if (value.kind === "class") return SEALED.has(value.qualifiedName);
  // Some functions of the standard library, such as `NamedTuple`, stand for a class among the bases.
  if (value.kind === "function") return value.node !== undefined && !value.isWrapped;
  if (isDeclared(value) || mayBe(model, value, "type")) return false;
  return (
    value.kind !== "instance" ||
    value.cls.qualifiedName === "builtins.object" ||
    (value.cls.node !== undefined && model.hasAttribute(value, "__mro_entries__") === false)
  );
}

function baseValue(model: Model, base: Expression): KnownValue | undefined {
  const generic = base.kind === "Subscript" ? model.inferOne(base.value) : undefined;
  const [hook] = generic?.kind === "class" ? (model.findMember(generic, "__class_getitem__")?.values() ?? []) : [];
  return onlyValue(hook?.kind === "function" && hook.node ? model.resultsOf(hook) : model.infer(base));
}

export default defineRule({
  id: "E0239",
  name: "inherit-non-class",
  reach: "project",
  rationale: "Python raises `TypeError` for a base that is no class, or a class that allows no subclasses.",
  message: (args: { name: string; what: string }) =>
    `\`${args.name}\` cannot inherit from ${args.what}: use another base`,
  visit: {
    ClassDef(node, context) {
      const { model } = context;
      // A metaclass that is no class may take anything for bases.
      if (
        node.keywords.some(
          ({ name, value }) => !name || (name === "metaclass" && model.inferOne(value)?.kind !== "class"),
        )
      )
        return;
      for (const base of node.bases) {
        const value = base.kind === "Starred" ? undefined : baseValue(model, base);
        if (!value || !isRefused(model, value) || model.context.isErrorExpected(node, "TypeError")) continue;
        const related = placesOf(context, value.kind === "function" ? value.node : undefined);
        context.report(node, { name: node.name, what: describeValue(model, value) }, { related });
      }
    },
  },
});
