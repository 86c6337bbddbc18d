import type { Model } from "../../../inference/model.js";
import type { KnownValue } from "../../../inference/values/values.js";
import type { Expression, Subscript } from "../../../syntax/ast.js";

export const ITEM_METHODS = { load: "__getitem__", store: "__setitem__", del: "__delitem__" } as const;

const SEQUENCES = new Set(
  ["list", "tuple", "str", "bytes", "bytearray", "range", "memoryview"].map((name) => `builtins.${name}`),
);

/** Whether a builtin sequence's own method handles the subscript, and nothing around it expects that to fail. */
export function indexesBuiltinSequence(node: Subscript, model: Model): boolean {
  const value = model.inferOne(node.value);
  const type = value && value.kind !== "class" ? model.typeOf(value) : undefined;
  const handler = type && model.findMember(type, ITEM_METHODS[node.ctx])?.owner;
  if (!handler || !SEQUENCES.has(handler.qualifiedName) || model.hierarchyOf(type).hasUnknownBase) return false;
  return !model.context.isErrorExpected(node, "TypeError");
}

/** The expression's value, when it surely cannot stand for an integer. */
export function nonIndexOf(node: Expression, model: Model): KnownValue | undefined {
  const value = model.inferOne(node);
  return value && model.supports(value, "__index__") === false ? value : undefined;
}
