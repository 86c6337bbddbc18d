// What a method's first parameter receives, and so what it should be called.
import type { Edit } from "../../../finding.js";
import type { FunctionDef } from "../../../syntax/ast.js";
import { descendants } from "../../../syntax/navigate.js";
import { isPositional } from "../../../syntax/shapes.js";
import { replace } from "../../support/edits.js";
import { classOfMethod } from "../../support/inheritance.js";
import type { Context } from "./context.js";
import { staysFunction } from "./decorations.js";

export type Receiver = "instance" | "class" | "nothing" | "class-of-metaclass" | "metaclass";

/** Undefined for a function that is no method. */
export function receiverOf(node: FunctionDef, { model }: Context): Receiver | undefined {
  const owner = classOfMethod(node);
  if (!owner) return undefined;
  const role = model.roleOf(model.functionOf(node));
  if (role === "staticmethod") return "nothing";
  const takesClass =
    role === "classmethod" || (role === "property" && model.isDecoratedWith(node, "builtins.classmethod"));
  if (owner.bases.length > 0 && model.isSubclass(model.classOf(owner), "builtins.type")) {
    return takesClass ? "metaclass" : "class-of-metaclass";
  }
  return takesClass ? "class" : "instance";
}

export type Misnamed = { readonly method: string; readonly expected: string };

/** Set when the method gets `receiver` through a first parameter that has none of the accepted names. */
export function misnamedReceiver(
  node: FunctionDef,
  receiver: Receiver,
  accepted: readonly string[],
  context: Context,
): Misnamed | undefined {
  const [first] = node.parameters;
  if (!first || accepted.includes(first.name) || receiverOf(node, context) !== receiver) return undefined;
  return { method: node.name, expected: accepted.map((name) => `\`${name}\``).join(" or ") };
}

/**
 * Whether Python surely passes the function an instance. A decorator may bind it otherwise, the class body may use it
 * as a helper, and an unseen base may be a metaclass or an interface, whose methods go without `self`.
 */
export function isSurelyBound(node: FunctionDef, context: Context): boolean {
  const { model, scopes, options } = context;
  const owner = classOfMethod(node);
  const isProperty = model.isDecoratedWith(node, "builtins.property") && node.decorators.length === 1;
  if (!owner || model.mayBeRebound(node) || !(isProperty || staysFunction(node, context))) return false;
  if (!isProperty && scopes.bindingAt(node)?.variable.references.length) return false;
  const { mro, hasUnknownBase } = model.hierarchyOf(model.classOf(owner));
  if (node.name === "_generate_next_value_" && mro.some((cls) => cls.qualifiedName === "enum.Enum")) return false;
  if (!hasUnknownBase) return true;
  if (options["valid-classmethod-first-arg"].includes(node.parameters[0]?.name ?? "")) return false;
  return descendants(owner, "FunctionDef").some(({ parameters }) => parameters[0]?.name === "self");
}

/** Undefined where the new name is taken. */
export function renameReceiver(node: FunctionDef, name: string | undefined, { scopes }: Context): Edit[] | undefined {
  const [first] = node.parameters;
  const variable = first && isPositional(first) ? scopes.bindingAt(first)?.variable : undefined;
  if (!first || !name || variable?.bindings.length !== 1) return undefined;
  const isTaken =
    descendants(node, "Name").some(({ id }) => id === name) ||
    descendants(node, "Parameter").some((parameter) => parameter.name === name) ||
    descendants(node, "Nonlocal").length > 0;
  if (isTaken) return undefined;
  const declaration = { start: first.start, end: first.start + first.name.length };
  return [declaration, ...variable.references].map((span) => replace(span, name));
}
