import type { Model } from "../../inference/model.js";
import { type ClassValue, isKnown } from "../../inference/values/values.js";
import type { Attribute, ClassDef } from "../../syntax/ast.js";
import { descendants, enclosing, statementOf } from "../../syntax/navigate.js";
import { finalName } from "../../syntax/shapes.js";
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
  // `if default is not None: self.default = default` lets the caller bring another implementation.
  const test = enclosing(store, "If")?.test;
  const isOptional = test !== undefined && descendants(test, "Name").some(({ id }) => id === store.attr);
  const isLate = isOptional || enclosing(store, "FunctionDef")?.name !== "__init__";
  return values.some((value) => (isKnown(value) ? model.supports(value, "__call__") === true : isLate));
}

/** `if not hasattr(self, "load"): self.load = ...` only stands in for a method that is not there. */
function isFallback(store: Attribute): boolean {
  const test = enclosing(store, "If")?.test;
  return test !== undefined && descendants(test, "Constant").some(({ value }) => value === store.attr);
}

/** `super().__init__(self.load)` has the parent store the method itself. */
function handsMethodUp(cls: ClassDef, name: string): boolean {
  return descendants(cls, "Call").some(
    ({ func, args, keywords }) =>
      finalName(func) === "__init__" &&
      [...args, ...keywords.map(({ value }) => value)].some((it) => it.kind === "Attribute" && it.attr === name),
  );
}

/** A nearer `__init__` that calls no other keeps the parent's from running. */
function isInSkippedInit(store: Attribute, nearer: readonly ClassValue[], model: Model): boolean {
  if (enclosing(store, "FunctionDef")?.name !== "__init__") return false;
  return nearer.some((cls) => {
    const init = model.ownMember(cls, "__init__")?.bindings.at(-1);
    return init?.kind === "function" && !descendants(init.node, "Attribute").some(({ attr }) => attr === "__init__");
  });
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
          (it) =>
            givesFirstValue(it) &&
            isStoredOnSelf(model, it) &&
            !wrapsMethod(it) &&
            !isFallback(it) &&
            !swapsMethod(it, model),
        );
        if (!store) continue;
        // A parent that has both the method and the attribute means the one to replace the other.
        if (overriddenMethod(model, node) || !staysFunction(node, context)) return;
        if (owner.node !== cls && (hasUnknownBase || model.ownMember(owner, name) || handsMethodUp(cls, name))) return;
        if (isInSkippedInit(store, mro.slice(0, mro.indexOf(owner)), model)) return;
        context.report(node, { name, owner: owner.name }, { related: placesOf(context, store) });
        return;
      }
    },
  },
});
