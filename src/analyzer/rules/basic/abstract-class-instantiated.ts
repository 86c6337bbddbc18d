import type { Model } from "../../inference/model.js";
import type { ClassValue } from "../../inference/values/values.js";
import type { Expression, Module } from "../../syntax/ast.js";
import { allOfKind, contains } from "../../syntax/navigate.js";
import { isString } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { unimplementedAbstractMembers } from "../support/abstract.js";

const MAX_NAMED = 3;

/** Python checks in `object.__new__`, and what we cannot see may implement the methods or skip the check. */
function refusesAbstract(model: Model, cls: ClassValue): boolean {
  const metaclass = model.metaclassOf(cls);
  if (!metaclass?.stub || !model.isSubclass(metaclass, "abc.ABCMeta")) return false;
  const { mro, hasUnknownBase } = model.hierarchyOf(cls);
  const isHarmless = (decorator: Expression) =>
    model.decoratorNames(decorator).some((name) => /^(?:dataclasses|typing)\./.test(name));
  if (hasUnknownBase || !mro.every(({ node }) => node?.decorators.every(isHarmless) ?? true)) return false;
  if (mro.slice(1).some((base) => model.writesToSubclasses(base))) return false;
  return (
    model.findMember(cls, "__new__")?.owner.qualifiedName === "builtins.object" &&
    !mro.some((base) => base.stub?.isNative && base !== mro.at(-1))
  );
}

/** `cls()`, `self.factory()` and the like may well reach a subclass. */
function namesClassItself(model: Model, callee: Expression, cls: ClassValue): boolean {
  let root = callee.kind === "Subscript" ? callee.value : callee;
  for (; root.kind === "Attribute"; root = root.value) if (root.attr === "__class__") return false;
  return root.kind === "Name" && !model.methodOfReceiver(root) && !(cls.node && contains(cls.node, callee));
}

/** Tests assign or patch `__abstractmethods__`, to try out what an abstract class does implement. */
function clearsAbstractMethods(tree: Module): boolean {
  const name = "__abstractmethods__";
  return (
    allOfKind(tree, "Attribute").some(({ attr, ctx }) => attr === name && ctx !== "load") ||
    allOfKind(tree, "Keyword").some((keyword) => keyword.name === name) ||
    allOfKind(tree, "Constant").some(
      (node) => isString(node) && node.parent.kind === "Call" && node.value.endsWith(name),
    )
  );
}

export default defineRule({
  id: "E0110",
  name: "abstract-class-instantiated",
  reach: "project",
  rationale: "Python raises a `TypeError` when a class with abstract methods is called.",
  message: (args: { name: string; missing: string }) =>
    `\`${args.name}\` is abstract and cannot be instantiated: implement ${args.missing}, or use a subclass that does`,
  visit: {
    Call(node, { model, report }) {
      const cls = model.inferOne(node.func);
      if (
        cls?.kind !== "class" ||
        cls.stub?.isNative ||
        !refusesAbstract(model, cls) ||
        !namesClassItself(model, node.func, cls)
      )
        return;
      const names = unimplementedAbstractMembers(model, cls).map(({ name }) => `\`${name}\``);
      if (names.length === 0 || model.context.isErrorExpected(node, "TypeError") || clearsAbstractMethods(node.root))
        return;
      const missing = names.slice(0, MAX_NAMED).join(", ") + (names.length > MAX_NAMED ? " and more" : "");
      report(node, { name: cls.name, missing });
    },
  },
});
