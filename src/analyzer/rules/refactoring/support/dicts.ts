import type { Model } from "../../../inference/model.js";
import type { Expression } from "../../../syntax/ast.js";

/**
 * Whether it is a builtin dict written out as a display or with keywords. Pylint sees no further, and so says
 * nothing of comprehensions and copies such as `dict(pairs)`.
 */
export function isPlainDict(node: Expression, model: Model): boolean {
  const value = model.inferOne(node);
  if (value?.kind !== "dict" || value.node?.kind === "DictComp") return false;
  return value.entries !== undefined || value.node?.kind !== "Call" || value.node.func.kind === "Attribute";
}

/** Whether the method that `call` names is known, whichever class has it. */
export function callsKnownMethod(call: Expression, model: Model): boolean {
  if (call.kind !== "Call" || call.func.kind !== "Attribute") return false;
  const method = model.inferOne(call.func);
  return method?.kind === "method" && (method.receiver.kind !== "dict" || isPlainDict(call.func.value, model));
}
