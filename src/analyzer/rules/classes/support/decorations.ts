// What a method's decorators make of it.
import type { Model } from "../../../inference/model.js";
import { isKnown, type Value } from "../../../inference/values/values.js";
import type { Expression, FunctionDef } from "../../../syntax/ast.js";
import { ownNodes } from "../../../syntax/navigate.js";
import type { Context } from "./context.js";

export function isAccessor(node: FunctionDef, ...kinds: ("setter" | "deleter")[]): boolean {
  return node.decorators.some((it) => it.kind === "Attribute" && kinds.some((kind) => kind === it.attr));
}

const PROPERTY_CLASSES = ["builtins.property", "functools.cached_property", "enum.property"];

function isPropertyDecorator(model: Model, decorator: Expression): boolean {
  const [value] = model.infer(decorator);
  if (value?.kind === "class") return PROPERTY_CLASSES.some((name) => model.isSubclass(value, name));
  const [only, second] = value?.kind === "function" && value.node ? ownNodes(value.node, "Return") : [];
  const [result] = only?.value && !second ? model.infer(only.value) : [];
  const inner = result?.kind === "function" ? result.node : undefined;
  return (
    result?.kind === "property" || (inner?.kind === "FunctionDef" && model.isDecoratedWith(inner, "builtins.property"))
  );
}

/** Under a decorator that we can see to be a property, or to return one. */
export function isPropertyGetter(model: Model, node: FunctionDef): boolean {
  return node.decorators.some((decorator) => isPropertyDecorator(model, decorator));
}

/** Whether the class surely ends up with this very function, and not with what a decorator made of it. */
export function staysFunction(node: FunctionDef, { model, scopes }: Context): boolean {
  const binding = node.decorators.length > 0 ? scopes.bindingAt(node) : undefined;
  const isItself = (value: Value) => isKnown(value) && value.kind === "function" && !value.isWrapped;
  return !binding || model.valuesOfBinding(binding).every(isItself);
}
