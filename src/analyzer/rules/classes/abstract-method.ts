import type { Model } from "../../inference/model.js";
import type { ClassValue, Member } from "../../inference/values/values.js";
import type { ClassDef, FunctionDef } from "../../syntax/ast.js";
import { ownNodes } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";
import { isProtocolClass } from "../support/abstract.js";
import { placesOf } from "./support/context.js";
import { isLeftToSubclasses, isStreamSketch } from "./support/methods.js";

function isMeantAbstract(model: Model, node: ClassDef): boolean {
  const metaclass = node.keywords.find(({ name }) => name === "metaclass");
  return (
    (metaclass !== undefined && model.refersTo(metaclass.value, "abc.ABCMeta")) ||
    model.basesOf(model.classOf(node)).some((base) => base?.qualifiedName === "abc.ABC") ||
    isProtocolClass(model, node) ||
    ownNodes(node, "FunctionDef").some((method) => isLeftToSubclasses(model, method))
  );
}

/** The `def` behind a member, also through `alias = method`. */
function definitionOf(member: Member): FunctionDef | undefined {
  const [first] = member.bindings;
  if (first?.kind === "function") return first.node;
  const statement = first?.node.parent;
  if (statement?.kind !== "Assign" || statement.value.kind !== "Name") return undefined;
  const [value] = member.values();
  return value?.kind === "function" && value.node?.kind === "FunctionDef" ? value.node : undefined;
}

function abstractNamesOf(model: Model, cls: ClassValue): readonly string[] {
  return model.ownMemberNames(cls).filter((name) => {
    const entry = cls.stub?.entry.members[name];
    if (entry) return entry.kind === "function" && entry.isAbstract === true;
    const member = model.ownMember(cls, name);
    const definition = member && definitionOf(member);
    return definition !== undefined && isLeftToSubclasses(model, definition);
  });
}

/** In `class Sink(vendor.Mixin, Abstract)`, the mixin comes first and may well have the method. */
function mayBeImplementedUnseen(model: Model, cls: ClassValue, { owner, name }: Member): boolean {
  const leadsToOwner = (base: ClassValue | undefined) =>
    base !== undefined && model.hierarchyOf(base).mro.includes(owner);
  const isOpen = (base: ClassValue | undefined) =>
    !base || (base.node !== undefined && model.context.libraries.mayInherit(base.node, name));
  return model.hierarchyOf(cls).mro.some((it) => {
    const bases = model.basesOf(it);
    return bases.slice(0, Math.max(bases.findIndex(leadsToOwner), 0)).some(isOpen);
  });
}

export default defineRule({
  id: "W0223",
  name: "abstract-method",
  reach: "project",
  rationale:
    "A concrete class that leaves an abstract method open fails when it is made, or when the method is called.",
  message: (args: { name: string; owner: string; method: string }) =>
    `\`${args.name}\` does not implement the abstract \`${args.owner}.${args.method}\`: define it, or mark the class abstract`,
  visit: {
    ClassDef(node, context) {
      if (node.bases.length === 0) return;
      const { model } = context;
      const cls = model.classOf(node);
      const ancestors = model.hierarchyOf(cls).mro.filter((owner) => owner !== cls && !isStreamSketch(owner));
      const open = ancestors.flatMap((owner) =>
        model.remember(abstractNamesOf, owner).flatMap((name) => {
          const member = model.findMember(cls, name);
          return member?.owner === owner && !mayBeImplementedUnseen(model, cls, member) ? [member] : [];
        }),
      );
      if (open.length === 0 || isMeantAbstract(model, node) || model.context.isUnderTypeChecking(node)) return;
      for (const { name: method, owner, bindings } of open) {
        context.report(
          node,
          { name: node.name, owner: owner.name, method },
          { related: placesOf(context, bindings[0]?.node) },
        );
      }
    },
  },
});
