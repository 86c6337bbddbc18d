import type { Model } from "../../inference/model.js";
import type { KnownValue } from "../../inference/values/values.js";
import type { Expression } from "../../syntax/ast.js";
import { isNone } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { callsNamed } from "../support/selectors.js";

/** Tuples that hold themselves through variables would never end. */
const MAX_NESTING = 4;

function isGenericClass(value: KnownValue | undefined): boolean {
  return value?.kind === "class" && value.stub?.entry.typeParameters !== undefined;
}

function isInvalidExpression(node: Expression, model: Model): boolean {
  if (node.kind === "Tuple")
    return node.elts.some((element) => element.kind !== "Starred" && isInvalidExpression(element, model));
  // `list[int]` is an alias, which `isinstance` refuses.
  if (node.kind === "Subscript" && isGenericClass(model.inferOne(node.value))) return true;
  if (node.kind !== "BinOp" || node.op !== "|") return isInvalid(model.inferOne(node), model, 0);
  return [node.left, node.right].some((side) => !isNone(side) && isInvalidExpression(side, model));
}

function isInvalid(value: KnownValue | undefined, model: Model, depth: number): boolean {
  if (!value || value.kind === "class" || depth > MAX_NESTING) return false;
  if (value.kind === "sequence" && value.type === "tuple") {
    return value.items?.some((item) => isInvalid(model.representative(item.values()), model, depth + 1)) ?? false;
  }
  return model.supports(value, "__instancecheck__") === false && !model.isInstance(value, "builtins.tuple");
}

export default defineRule({
  id: "W1116",
  name: "isinstance-second-argument-not-valid-type",
  reach: "project",
  rationale: "`isinstance` raises `TypeError` unless it is given a class, a union, or a tuple of those.",
  message: () => "The second argument of `isinstance` must be a class, a union or a tuple of classes",
  visit: {
    only: callsNamed("isinstance"),
    Call(node, { model, scopes, report }) {
      const types = node.args[1];
      if (types && scopes.isBuiltin(node.func, "isinstance") && isInvalidExpression(types, model)) report(node);
    },
  },
});
