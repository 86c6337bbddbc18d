import type { Expression } from "../ast.js";
import { Refusal } from "../refusal.js";
import type { Mutable } from "./nodes.js";

/** Marks an expression as assigned to or deleted, which the grammar allows for more than Python does. */
export function asTarget(expression: Expression, ctx: "store" | "del"): Expression {
  const target: Mutable<Expression> = expression;
  switch (target.kind) {
    case "Tuple":
    case "List":
      for (const element of target.elts) asTarget(element, ctx);
      break;
    case "Starred":
      if (ctx === "del") throw new Refusal("A starred expression cannot be deleted", target.start);
      asTarget(target.value, ctx);
      break;
    case "Name":
    case "Attribute":
    case "Subscript":
      break;
    default: {
      const action = ctx === "del" ? "deleted" : "assigned to";
      throw new Refusal(`Only a name, an attribute or an item can be ${action}`, target.start);
    }
  }
  target.ctx = ctx;
  return target;
}

/** The target of an annotated or augmented assignment. */
export function asSingleTarget(target: Expression): Expression {
  if (target.kind === "Tuple" || target.kind === "List" || target.kind === "Starred") {
    throw new Refusal("This kind of assignment takes a single target, and cannot unpack", target.start);
  }
  return asTarget(target, "store");
}
