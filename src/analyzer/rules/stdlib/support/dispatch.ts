import type { Model } from "../../../inference/model.js";
import type { Scopes } from "../../../scopes/scope.js";
import type { Expression, FunctionDef } from "../../../syntax/ast.js";
import { frameOf } from "../../../syntax/navigate.js";

/** Whether the decorator is `dispatcher` itself, or the `register` of a function beside it that has that decorator. */
export function isDispatchedBy(decorator: Expression, dispatcher: string, model: Model, scopes: Scopes): boolean {
  const head = decorator.kind === "Call" ? decorator.func : decorator;
  if (head.kind !== "Attribute" || head.attr !== "register") return model.refersTo(decorator, dispatcher);
  const bindings = head.value.kind === "Name" ? scopes.resolve(head.value)?.bindings : undefined;
  // Registering across the edge of a class works: a static method for a function, or a function for a method.
  const isBeside = (node: FunctionDef) => frameOf(node) === frameOf(decorator);
  return (
    bindings?.every(
      ({ node }) => node.kind === "FunctionDef" && isBeside(node) && model.isDecoratedWith(node, dispatcher),
    ) ?? false
  );
}
