import type { Attribute, ClassDef, Expression, FunctionDef, Node } from "../../syntax/ast.js";
import { enclosing, frameOf, statementOf, textOf } from "../../syntax/navigate.js";
import { dottedName, isDunder, isNamed, isPositional } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { classOfMethod } from "../support/inheritance.js";
import { isSpecialMethod } from "../support/special-methods.js";
import type { Context } from "./support/context.js";

/** The nearest function around the node that a class body defines. */
function methodAround(node: Node): FunctionDef | undefined {
  let method = enclosing(node, "FunctionDef");
  while (method && !classOfMethod(method)) method = enclosing(method, "FunctionDef");
  return method;
}

/** `self`, `type(self)` or `self.__class__`, whatever the method calls its first parameter. */
function isReceiver(owner: Expression, { model }: Context): boolean {
  let subject: Expression | undefined = owner;
  if (owner.kind === "Attribute" && owner.attr === "__class__") subject = owner.value;
  else if (owner.kind === "Call" && isNamed(owner.func, "type") && owner.args.length === 1) subject = owner.args[0];
  const method = subject?.kind === "Name" ? methodAround(owner) : undefined;
  const first = method?.parameters[0];
  if (!method || !first || !isNamed(subject, first.name)) return false;
  return isPositional(first) && model.roleOf(model.functionOf(method)) !== "staticmethod";
}

/** The class's name, with or without those of the classes around it, or one of its bases as they are written. */
function namesClass(owner: Expression, cls: ClassDef): boolean {
  if (cls.bases.some((base) => textOf(base) === textOf(owner))) return true;
  const written = dottedName(owner);
  let path = cls.name;
  for (let outer = frameOf(cls); written !== path && outer.kind === "ClassDef"; outer = frameOf(outer)) {
    path = `${outer.name}.${path}`;
  }
  return written === path;
}

/** `size = property(lambda self: self._size)` */
function isOwnPropertyBody(node: Attribute): boolean {
  const statement = statementOf(node);
  return statement.kind === "Assign" && statement.value.kind === "Call" && isNamed(statement.value.func, "property");
}

/** A class method works on the instances that it makes. */
function isOwnInstance(node: Attribute, method: FunctionDef, cls: ClassDef, { model }: Context): boolean {
  if (model.roleOf(model.functionOf(method)) !== "classmethod") return false;
  const own = model.classOf(cls);
  const value = model.inferOne(node.value);
  if (value?.kind !== "instance" || value.cls !== own) return false;
  if (node.ctx === "store" || model.hasAttribute(value, node.attr)) return true;
  return model.outsideStores(node.root).has(node.attr);
}

function isInsider(node: Attribute, context: Context): boolean {
  const { value: owner } = node;
  if (isReceiver(owner, context)) return true;
  const cls = enclosing(node, "ClassDef");
  if (!cls) return false;
  if ((owner.kind === "Call" && isNamed(owner.func, "super")) || namesClass(owner, cls)) return true;
  if (isOwnPropertyBody(node)) return true;
  const frame = frameOf(node);
  if (frame.kind !== "FunctionDef") return false;
  const mayLookInside = !context.options["check-protected-access-in-special-methods"] && !node.attr.startsWith("__");
  return (mayLookInside && isSpecialMethod(frame.name)) || isOwnInstance(node, frame, cls, context);
}

function isExcluded(node: Attribute, { options, model }: Context): boolean {
  const excluded = options["exclude-protected"];
  if (excluded.includes(node.attr)) return true;
  if (!excluded.some((name) => name.endsWith(`.${node.attr}`))) return false;
  const owner = model.inferOne(node.value);
  const name = owner?.kind === "module" ? owner.module.name : owner?.kind === "class" ? owner.name : undefined;
  return excluded.includes(`${name ?? dottedName(node.value)}.${node.attr}`);
}

/** Of the ways to change an attribute, Pylint looks only at the first target of a plain assignment. */
function isChecked(node: Attribute): boolean {
  return node.ctx === "load" || (node.parent.kind === "Assign" && node.parent.targets[0] === node);
}

export default defineRule({
  id: "W0212",
  name: "protected-access",
  reach: "project",
  rationale: "A leading underscore marks a member as internal, so it may change or vanish without notice.",
  message: (args: { name: string }) => `\`${args.name}\` is internal to its owner: use or add a public way to reach it`,
  visit: {
    Attribute(node, context) {
      const { attr } = node;
      if (!attr.startsWith("_") || attr === "_" || isDunder(attr) || !isChecked(node)) return;
      if (isInsider(node, context) || isExcluded(node, context) || context.scopes.isInAnnotation(node)) return;
      if (!context.model.context.libraries.isPublicMember(node)) context.report(node, { name: attr });
    },
  },
});
