import type { Model } from "../../inference/model.js";
import type { Expression } from "../../syntax/ast.js";
import { isNone } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";

/** A class, or an alias from `typing`, with or without arguments. */
function typeOperand(node: Expression, model: Model): boolean {
  const values = model.infer(node.kind === "Subscript" ? node.value : node);
  return values.every(
    (value) => value.kind === "class" || (value.kind === "external" && value.qualifiedName.startsWith("typing.")),
  );
}

function mayHandle(node: Expression, method: string, model: Model): boolean {
  if (isNone(node)) return false;
  if (!typeOperand(node, model)) return true;
  const cls = model.inferOne(node);
  if (cls?.kind !== "class") return false;
  const metaclass = model.metaclassOf(cls);
  return (
    !metaclass || model.hierarchyOf(cls).hasUnknownBase || model.findMember(metaclass, method)?.owner.node !== undefined
  );
}

export default defineRule({
  id: "E1131",
  name: "unsupported-binary-operation",
  reach: "project",
  rationale: "Before Python 3.10, joining types with `|` raises `TypeError` when the line runs.",
  message: () => "`|` between types needs Python 3.10: use `typing.Union`, or raise `py-version`",
  visit: {
    BinOp(node, context) {
      const { model, options } = context;
      if (node.op !== "|" || options["py-version"][1] >= 10) return;
      const [left, right] = [node.left, node.right].map((side) => typeOperand(side, model));
      if (
        (!left && !right) ||
        context.model.context.isOnlyForTypeCheckers(node) ||
        model.context.isErrorExpected(node, "TypeError")
      )
        return;
      if (context.model.context.isForOtherEnvironment(node)) return;
      if (!mayHandle(node.left, "__or__", model) && !mayHandle(node.right, "__ror__", model)) context.report(node);
    },
  },
});
