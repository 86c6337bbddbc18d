import type { Model } from "../../inference/model.js";
import { isKnown } from "../../inference/values.js";
import type { Attribute } from "../../syntax/ast.js";
import { descendants, enclosing, statementOf } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";
import { classOfMethod } from "../support/inheritance.js";
import { isStoredOnSelf } from "../support/instance-attributes.js";
import { isPrivateName, placesOf } from "./support/context.js";
import { staysFunction } from "./support/decorations.js";
import { givesFirstValue } from "./support/instance-stores.js";
import { overriddenMethod } from "./support/methods.js";

/** `self.load = cache(self.load)` keeps the method in use. */
function wrapsMethod(store: Attribute): boolean {
  return descendants(statementOf(store), "Attribute").some(({ attr, ctx }) => attr === store.attr && ctx === "load");
}

/** A function, or outside the constructor whatever may be one, takes the method's place on purpose. */
function swapsMethod(store: Attribute, model: Model): boolean {
  const statement = statementOf(store);
  const values = statement.kind === "Assign" ? model.infer(statement.value) : [];
  const isLate = enclosing(store, "FunctionDef")?.name !== "__init__";
  return values.some((value) => (isKnown(value) ? model.supports(value, "__call__") === true : isLate));
}

export default defineRule({
  id: "E0202",
  name: "method-hidden",
  reach: "project",
  rationale: "An instance attribute wins over a method of the same name, so the method can no longer be called.",
  message: (args: { name: string; owner: string }) =>
    `\`${args.owner}\` sets an attribute \`${args.name}\`, which hides this method: rename one of them`,
  visit: {
    FunctionDef(node, context) {
      const { model } = context;
      const { name } = node;
      const cls = classOfMethod(node);
      if (!cls) return;
      const { mro, hasUnknownBase } = model.hierarchyOf(model.classOf(cls));
      for (const owner of isPrivateName(name) ? mro.slice(0, 1) : mro) {
        const stores = owner.node && model.receiverStores(owner.node).get(name);
        const store = stores?.find(
          (it) => givesFirstValue(it) && isStoredOnSelf(model, it) && !wrapsMethod(it) && !swapsMethod(it, model),
        );
        if (!store) continue;
        // A parent that has both the method and the attribute means the one to replace the other.
        if (overriddenMethod(model, node) || !staysFunction(node, context)) return;
        if (hasUnknownBase && owner.node !== cls) return;
        context.report(node, { name, owner: owner.name }, { related: placesOf(context, store) });
        return;
      }
    },
  },
});
