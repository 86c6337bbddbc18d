// Where attributes are assigned, as opposed to defined in a class body.
import type { Attribute, ClassDef, Expression, FunctionDef, Module } from "../../syntax/ast.js";
import { allOfKind, frameOf } from "../../syntax/navigate.js";
import { isPositional } from "../../syntax/shapes.js";
import { type Inference, interned } from "../inference.js";

export type StoresByName = ReadonlyMap<string, readonly Attribute[]>;

interface ModuleStores {
  /** Those through a method's first parameter. */
  readonly byClass: ReadonlyMap<ClassDef, StoresByName>;
  readonly others: StoresByName;
}

const NO_STORES: StoresByName = new Map();

/** The method whose first parameter `node` names, also from a function nested in it. */
export function methodOfReceiver(inference: Inference, node: Expression): FunctionDef | undefined {
  if (node.kind !== "Name") return undefined;
  const binding = inference.moduleOf(node).file.scopes.resolve(node)?.bindings[0];
  if (binding?.kind !== "parameter" || !isPositional(binding.node)) return undefined;
  const method = binding.node.parent;
  if (method.kind !== "FunctionDef" || method.parameters[0] !== binding.node || frameOf(method).kind !== "ClassDef")
    return undefined;
  return method.decorators.some((decorator) => decorator.kind === "Name" && decorator.id === "staticmethod")
    ? undefined
    : method;
}

function add(stores: Map<string, Attribute[]>, node: Attribute): void {
  const sameName = stores.get(node.attr);
  if (sameName) sameName.push(node);
  else stores.set(node.attr, [node]);
}

const storesOf = interned((inference, tree: Module): ModuleStores => {
  const byClass = new Map<ClassDef, Map<string, Attribute[]>>();
  const others = new Map<string, Attribute[]>();
  for (const node of allOfKind(tree, "Attribute")) {
    if (node.ctx !== "store") continue;
    const method = methodOfReceiver(inference, node.value);
    const owner = method && frameOf(method);
    if (owner?.kind !== "ClassDef") {
      add(others, node);
      continue;
    }
    const stores = byClass.get(owner) ?? new Map<string, Attribute[]>();
    byClass.set(owner, stores);
    add(stores, node);
  }
  return { byClass, others };
});

/** The `self.name = ...` and `cls.name = ...` targets in the class's own methods, in source order. */
export function receiverStores(inference: Inference, node: ClassDef): StoresByName {
  return storesOf(inference, node.root).byClass.get(node) ?? NO_STORES;
}

/** The module's `something.name = ...` targets whose owner is not a method's first parameter. */
export function outsideStores(inference: Inference, tree: Module): StoresByName {
  return storesOf(inference, tree).others;
}
