import type { Model } from "../../../inference/model.js";
import { isDeclared, isKnown, type KnownValue } from "../../../inference/values/values.js";
import type { Call, Expression } from "../../../syntax/ast.js";

/** Pylint sees displays and `dict(key=...)`, and says nothing of comprehensions and copies such as `dict(pairs)`. */
function isWrittenOut(value: KnownValue | undefined): boolean {
  if (value?.kind !== "dict") return false;
  const { entries, node } = value;
  return entries !== undefined || !node || (node.kind === "Call" && node.func.kind === "Attribute");
}

/** `__dict__` of something known, or a dict of the standard library such as `sys.modules`. */
function isNamespace(node: Expression, model: Model): boolean {
  if (node.kind !== "Attribute") return false;
  const owner = model.inferOne(node.value);
  if (node.attr === "__dict__") return owner !== undefined;
  return (
    owner?.kind === "module" &&
    model.infer(node).every((it) => isDeclared(it) && isKnown(it) && model.builtinTypeOf(it) === "dict")
  );
}

export function isPlainDict(node: Expression, model: Model): boolean {
  return isWrittenOut(model.inferOne(node)) || isNamespace(node, model);
}

/** The object whose method the call surely names. Values without that method, such as `None`, do not count. */
export function receiverValueOf(call: Expression, model: Model): KnownValue | undefined {
  const method = call.kind === "Call" ? model.inferOne(call.func) : undefined;
  return method?.kind === "method" ? method.receiver : undefined;
}

/** For `dict.keys()`: whether `dict` is a plain one, or the environment. */
export function callsPlainDict(call: Call, dict: Expression, model: Model): boolean {
  const receiver = receiverValueOf(call, model);
  return (
    isWrittenOut(receiver) || isNamespace(dict, model) || (!!receiver && model.isInstance(receiver, "os._Environ"))
  );
}
