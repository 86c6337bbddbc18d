import type { Model } from "../../inference/model.js";
import { remember } from "../../project/memo.js";
import type { ClassDef, Module } from "../../syntax/ast.js";
import { defineRule } from "../define-rule.js";
import { classesStoredOn, declaredFields, isStoredOnSelf, lacksSlotFor } from "../support/instance-attributes.js";

/** The attributes that a module assigns to instances of its classes from outside those. */
function addedAttributes(model: Model, tree: Module): Map<ClassDef, string[]> {
  const added = new Map<ClassDef, string[]>();
  for (const store of [...model.outsideStores(tree).values()].flat()) {
    for (const owner of classesStoredOn(model, store)) remember(added, owner, (): string[] => []).push(store.attr);
  }
  return added;
}

export default defineRule({
  id: "R0902",
  name: "too-many-instance-attributes",
  reach: "project",
  rationale: "A class with much state usually does several jobs.",
  message: (args: { name: string; count: number; limit: number }) =>
    `\`${args.name}\` has ${args.count} instance attributes, over the limit of ${args.limit}: group some or split the class`,
  visit: {
    ClassDef(node, { model, options, report }) {
      const limit = options["max-attributes"];
      const names = new Set(declaredFields(model, node).map(({ id }) => id));
      for (const [name, stores] of model.receiverStores(node)) {
        if (stores.some((store) => isStoredOnSelf(model, store))) names.add(name);
      }
      if (names.size + model.outsideStores(node.root).size <= limit) return;
      for (const name of model.remember(addedAttributes, node.root).get(node) ?? []) names.add(name);
      const count = [...names].filter((name) => !lacksSlotFor(model, node, name)).length;
      if (count > limit) report(node, { name: node.name, count, limit });
    },
  },
});
