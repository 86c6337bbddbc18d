// Where a class's instances are given their attributes, within the class's own module.
import type { Model } from "../../../inference/model.js";
import type { ClassValue } from "../../../inference/values/values.js";
import type { Attribute, Call, ClassDef, Module } from "../../../syntax/ast.js";
import { allOfKind, frameOf } from "../../../syntax/navigate.js";
import { isNamed, isString } from "../../../syntax/shapes.js";
import { classOfMethod } from "../../support/inheritance.js";
import { classesStoredOn, givesInstanceAttribute, isStoredOnSelf } from "../../support/instance-attributes.js";

/** `owner.name = ...`, or `setattr(self, "name", ...)`. */
export type Store = Attribute | Call;
type Stores = Map<string, Store[]>;

const NO_STORES: ReadonlyMap<string, readonly Store[]> = new Map();

function classSetBy(model: Model, call: Call): ClassDef | undefined {
  const [receiver] = call.args;
  const method = receiver && call.args.length === 3 ? model.methodOfReceiver(receiver) : undefined;
  const owner = method && method === frameOf(call) ? classOfMethod(method) : undefined;
  if (!method || !owner || !model.refersTo(call.func, "builtins.setattr")) return undefined;
  const takesClass = model.roleOf(model.functionOf(method)) === "classmethod";
  return takesClass || model.isSubclass(model.classOf(owner), "builtins.type") ? undefined : owner;
}

function collect(model: Model, tree: Module): Map<ClassDef, Stores> {
  const byClass = new Map<ClassDef, Stores>();
  const add = (cls: ClassDef, name: string, store: Store) => {
    const stores: Stores = byClass.get(cls) ?? new Map();
    byClass.set(cls, stores);
    if (!stores.get(name)?.push(store)) stores.set(name, [store]);
  };
  for (const cls of allOfKind(tree, "ClassDef")) {
    for (const [name, stores] of model.receiverStores(cls)) {
      for (const store of stores) if (isStoredOnSelf(model, store)) add(cls, name, store);
    }
  }
  for (const [name, stores] of model.outsideStores(tree)) {
    for (const store of stores) for (const cls of new Set(classesStoredOn(model, store))) add(cls, name, store);
  }
  for (const call of allOfKind(tree, "Call")) {
    const key = call.args[1];
    const cls = isNamed(call.func, "setattr") ? classSetBy(model, call) : undefined;
    if (cls && isString(key)) add(cls, key.value, call);
  }
  return byClass;
}

export function instanceStores(model: Model, node: ClassDef): ReadonlyMap<string, readonly Store[]> {
  return model.remember(collect, node.root).get(node) ?? NO_STORES;
}

export function hasInstanceAttribute(model: Model, cls: ClassValue, name: string): boolean {
  return (
    (cls.node !== undefined && instanceStores(model, cls.node).has(name)) || givesInstanceAttribute(model, cls, name)
  );
}

/** `self.total += 1` needs a value, and `self.total: int` gives none. */
export function givesFirstValue({ parent }: Store): boolean {
  return parent.kind !== "AugAssign" && (parent.kind !== "AnnAssign" || parent.value !== undefined);
}
