import type { Model } from "../../inference/model.js";
import type { ClassValue } from "../../inference/values/values.js";
import { defineRule } from "../define-rule.js";
import { type Misuse, misuseOf, valueLacking } from "../support/protocol-use.js";

const PLAIN_BASES = new Set(["_collections_abc.Hashable", "_collections_abc.Sized", "abc.ABC"]);

/** Stubs do not always say which classes take arguments at run time, so most of the standard library counts. */
function isGeneric(cls: ClassValue, model: Model): boolean {
  return model
    .hierarchyOf(cls)
    .mro.some(
      (base) =>
        base.qualifiedName === "builtins.type" ||
        model.ownMember(base, "__class_getitem__") ||
        base.node?.typeParams.length ||
        (base.stub && base.stub.module !== "builtins" && !PLAIN_BASES.has(base.qualifiedName)),
    );
}

export default defineRule({
  id: "E1136",
  name: "unsubscriptable-object",
  reach: "project",
  rationale: "Indexing an object that has no `__getitem__` raises `TypeError`.",
  message: ({ code, what }: Misuse) => `\`${code}\` is ${what}, which cannot be indexed`,
  visit: {
    Subscript(node, context) {
      const value = node.ctx === "load" ? valueLacking(node.value, ["__getitem__"], context) : undefined;
      if (
        !value ||
        (value.kind === "class" && isGeneric(value, context.model)) ||
        context.model.context.isOnlyForTypeCheckers(node)
      )
        return;
      context.report(node.value, misuseOf(node.value, value, context));
    },
  },
});
