import type { Call, ClassDef, Expression } from "../../syntax/ast.js";
import { frameOf, textOf } from "../../syntax/navigate.js";
import { isNamed } from "../../syntax/shapes.js";
import { defineRule, type ProjectContext } from "../define-rule.js";
import { rewrite } from "../support/expression-edits.js";
import { ancestorClasses, classOfMethod } from "../support/inheritance.js";
import { callsNamed } from "../support/selectors.js";

/** With `type(self)` or `self.__class__`, the call comes back to the same method in every subclass. */
function isRuntimeClass(start: Expression, receiver: string): boolean {
  if (start.kind === "Attribute") return start.attr === "__class__" && isNamed(start.value, receiver);
  return start.kind === "Call" && isNamed(start.func, "type") && isNamed(start.args[0], receiver);
}

function isStranger(start: Expression, owner: ClassDef, context: Omit<ProjectContext<unknown>, "report">): boolean {
  const { model } = context;
  if (isNamed(start, owner.name) || isNamed(start, "__class__")) return false;
  const cls = model.classOf(owner);
  const { mro, hasUnknownBase } = model.hierarchyOf(cls);
  return model.infer(start).every((value) => {
    if (value.kind === "external") return !hasUnknownBase;
    if (value.kind !== "class" || mro.includes(value) || ancestorClasses(model, owner).includes(value)) return false;
    // An unseen base cannot inherit from a class of the project, but a subclass may bring that class in.
    if (hasUnknownBase && !value.node) return false;
    return !model.subclassesOf(cls).some((child) => model.hierarchyOf(child).mro.includes(value));
  });
}

export default defineRule({
  id: "E1003",
  name: "bad-super-call",
  reach: "project",
  rationale:
    "`super` needs the class that the method is written in; another one raises `TypeError` or recurses forever.",
  message: (args: { start: string; owner: string }) =>
    `\`super\` is given \`${args.start}\` instead of \`${args.owner}\`: write \`super()\``,
  fixSafety: "unsafe",
  visit: {
    only: callsNamed("super"),
    Call(node: Call, context) {
      const [start, receiver] = node.args;
      if (!start || node.parent.kind !== "Attribute" || !context.scopes.isBuiltin(node.func, "super")) return;
      const method = frameOf(node);
      const owner = method.kind === "FunctionDef" ? classOfMethod(method) : undefined;
      if (!owner || receiver?.kind !== "Name" || context.model.methodOfReceiver(receiver) !== method) return;
      if (!isRuntimeClass(start, receiver.id) && !isStranger(start, owner, context)) return;
      context.report(node, { start: textOf(start), owner: owner.name }, { fix: rewrite(node, node, "super()") });
    },
  },
});
