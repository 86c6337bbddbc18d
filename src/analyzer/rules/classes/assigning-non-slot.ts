import { type ClassValue, isKnown } from "../../inference/values/values.js";
import type { Attribute } from "../../syntax/ast.js";
import { defineRule } from "../define-rule.js";
import { type Context, isPrivateName, placesOf } from "./support/context.js";
import { closedSlotsOf } from "./support/slots.js";

/** An instance can only change to a class with the same slots. */
function breaksLayout({ parent }: Attribute, slots: readonly string[], { model, scopes }: Context): boolean {
  if (parent.kind !== "Assign") return parent.kind === "Starred";
  const { value } = parent;
  const other = model.inferOne(value);
  if (other?.kind === "class")
    return !model.hierarchyOf(other).hasUnknownBase && closedSlotsOf(model, other)?.join() !== slots.join();
  return value.kind === "Name" && !other && !scopes.resolve(value) && scopes.module.starImports.length === 0;
}

function mayAccept(cls: ClassValue, name: string, { model }: Context): boolean {
  const slots = closedSlotsOf(model, cls);
  // A private name may be spelled as it is mangled on either side.
  const isMangled = (long: string, short: string) => isPrivateName(short) && long.endsWith(short);
  if (!slots || slots.some((slot) => slot === name || isMangled(name, slot) || isMangled(slot, name))) return true;
  if (model.findMember(cls, "__setattr__")?.owner.node) return true;
  const member = model.findMember(cls, name);
  if (!member || member.bindings.every(({ kind }) => kind === "annotation")) return false;
  return member.values().some((value) => !isKnown(value) || value.kind === "property" || value.kind === "instance");
}

export default defineRule({
  id: "E0237",
  name: "assigning-non-slot",
  reach: "project",
  rationale: "Setting an attribute that `__slots__` leaves out raises `AttributeError`.",
  message: (args: { owner: string; name: string }) =>
    args.name === "__class__"
      ? `An instance of \`${args.owner}\` can only change to a class with the same \`__slots__\``
      : `\`${args.owner}\` has no slot for \`${args.name}\`: add it to \`__slots__\``,
  visit: {
    Attribute(node, context) {
      if (node.ctx !== "store" || (node.parent.kind === "AnnAssign" && !node.parent.value)) return;
      const { model } = context;
      const owner = model.inferOne(node.value);
      const slots = owner?.kind === "instance" ? closedSlotsOf(model, owner.cls) : undefined;
      if (owner?.kind !== "instance" || !slots) return;
      const { attr: name } = node;
      const { cls } = owner;
      if (name === "__class__" ? !breaksLayout(node, slots, context) : mayAccept(cls, name, context)) return;
      if (model.context.isErrorExpected(node, "AttributeError")) return;
      // A base without slots of its own, or with a default for the name, may leave the storage to its subclasses.
      const isBase = owner.origin === "open" && (model.slotsOf(cls)?.length === 0 || model.findMember(cls, name));
      if (isBase && context.model.subclassesOf(cls).some((child) => mayAccept(child, name, context))) return;
      context.report(node, { owner: cls.name, name }, { related: placesOf(context, cls.node) });
    },
  },
});
