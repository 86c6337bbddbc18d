// What a class says in `__slots__`.
import type { Model } from "../../../inference/model.js";
import { onlyString } from "../../../inference/values/value-sets.js";
import { type ClassValue, type Item, isKnown, type KnownValue } from "../../../inference/values/values.js";
import type { ClassDef, Node } from "../../../syntax/ast.js";
import type { Context } from "./context.js";

/** The known values of every assignment to `__slots__` in the class body. */
export function slotsValues(node: ClassDef, { model, scopes }: Context): KnownValue[] {
  const bindings = scopes.scopeInside(node).variables.get("__slots__")?.bindings ?? [];
  return bindings
    .flatMap((binding) => (binding.kind === "assignment" ? model.valuesOfBinding(binding) : []))
    .filter(isKnown);
}

export interface SlotItem {
  readonly item: Item;
  readonly name: string | undefined;
  /** The item where the class writes it out, and else the class. */
  readonly place: Node;
}

export function slotItems(node: ClassDef, context: Context): SlotItem[] {
  return slotsValues(node, context)
    .flatMap(
      (value) => (value.kind === "dict" ? value.entries?.map(({ key }) => key) : context.model.itemsOf(value)) ?? [],
    )
    .map((item) => ({
      item,
      name: onlyString(item.values()),
      place: item.node?.root === node.root ? item.node : node,
    }));
}

const WITHOUT_STORAGE =
  /^(?:builtins\.object$|typing\.Generic$|abc\.ABC$|asyncio\.protocols\.|_collections_abc\.(?!\w*View$))/;

/** Every attribute that instances have room for; undefined when they may have a `__dict__`. */
export function closedSlotsOf(model: Model, cls: ClassValue): string[] | undefined {
  if (!model.slotsOf(cls)) return undefined;
  const { mro, hasUnknownBase } = model.hierarchyOf(cls);
  const names: string[] = [];
  for (const owner of mro) {
    const own = WITHOUT_STORAGE.test(owner.qualifiedName) ? [] : model.slotsOf(owner);
    if (!own || own.includes("__dict__")) return undefined;
    names.push(...own);
  }
  // A metaclass of the project may add slots of its own.
  return hasUnknownBase || !model.metaclassOf(cls)?.stub ? undefined : names;
}
