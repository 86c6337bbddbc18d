import type { Attribute, ClassDef, Expression, Node } from "../../syntax/ast.js";
import { descendants, enclosing, frameOf, ownNodes } from "../../syntax/navigate.js";
import { isNamed } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { isPrivateName } from "./support/context.js";

function privateReads(node: ClassDef): Map<string, Expression[]> {
  const reads = new Map<string, Expression[]>();
  for (const read of [...descendants(node, "Attribute"), ...descendants(node, "Name")]) {
    const name = read.kind === "Name" ? read.id : read.attr;
    if (read.ctx === "load" && isPrivateName(name) && !reads.get(name)?.push(read)) reads.set(name, [read]);
  }
  return reads;
}

function isOn(read: Expression, owners: readonly string[]): boolean {
  return read.kind === "Attribute" && read.value.kind === "Name" && owners.includes(read.value.id);
}

/** The names through which what `store` sets can be read back. */
function readersOf(store: Attribute, owner: string, cls: ClassDef): string[] {
  if (owner === "cls" || owner === cls.name) return ["self", "cls", cls.name];
  const method = frameOf(store);
  const isNewInstance =
    method.kind === "FunctionDef" &&
    method.name === "__new__" &&
    ownNodes(method, "Return").some(({ value }) => isNamed(value, owner));
  return owner === "self" || isNewInstance ? ["self"] : [];
}

/** Pylint leaves the variables of a class alone once it reads an attribute of anything but a name. */
function hasDeepAccess(node: ClassDef): boolean {
  return descendants(node, "Attribute").some(({ value }) => value.kind !== "Name");
}

export default defineRule({
  id: "W0238",
  name: "unused-private-member",
  reach: "module",
  rationale: "Only its own class can reach a name with two leading underscores, so one that it never reads is dead.",
  message: (args: { owner: string; name: string }) =>
    `\`${args.owner}\` never uses its private \`${args.name}\`: remove it`,
  visit: {
    ClassDef(node, { report }) {
      const isOwn = (member: Node, name: string) => isPrivateName(name) && enclosing(member, "ClassDef") === node;
      let reads: Map<string, Expression[]> | undefined;
      const check = (member: Node, name: string, isUse: (read: Expression) => boolean) => {
        reads ??= privateReads(node);
        if (!reads.get(name)?.some(isUse)) report(member, { owner: node.name, name });
      };
      const owners = ["self", "cls", node.name];
      const mayReach = (read: Expression) =>
        read.kind !== "Attribute" || read.value.kind !== "Name" || isOn(read, owners);

      for (const method of descendants(node, "FunctionDef")) {
        if (isOwn(method, method.name))
          check(method, method.name, (read) => frameOf(read) !== method && mayReach(read));
      }
      for (const target of descendants(node, "Name")) {
        if (target.ctx === "store" && isOwn(target, target.id) && !hasDeepAccess(node))
          check(target, target.id, () => true);
      }
      for (const store of descendants(node, "Attribute")) {
        if (store.ctx !== "store" || store.value.kind !== "Name" || !isOwn(store, store.attr)) continue;
        const readers = readersOf(store, store.value.id, node);
        check(store, store.attr, (read) => isOn(read, readers));
      }
    },
  },
});
