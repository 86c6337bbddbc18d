import { mayBeAddedByDecorator } from "../classes/class-decorators.js";
import { hasUnknownBase, typeOf } from "../classes/classes.js";
import type { Inference } from "../inference.js";
import { isNoneValue, type KnownValue } from "../values/values.js";
import { findMember } from "./members.js";

/** Whether the value's type has a special method, which is where Python looks. Undefined when we cannot tell. */
export function supports(inference: Inference, value: KnownValue, method: string): boolean | undefined {
  if (value.kind === "super") return undefined;
  if (method === "__call__" && ["function", "method", "class", "partial"].includes(value.kind)) return true;
  if (value.kind === "function" && value.isWrapped) return undefined;
  const type = typeOf(inference, value);
  if (!type) return undefined;
  const member = findMember(inference, type, method);
  if (member) {
    if (member.owner.stub && member.owner !== type && hasUnknownBase(inference, type)) return undefined;
    return !member.values().every(isNoneValue);
  }
  const subject = value.kind === "class" ? value : type;
  if (
    hasUnknownBase(inference, type) ||
    hasUnknownBase(inference, subject) ||
    mayBeAddedByDecorator(inference, subject, method)
  )
    return undefined;
  if (subject.made && !subject.made.members) return undefined;
  const mayBeSubclass = value.kind === "instance" && value.origin === "declared" && type.stub?.module !== "builtins";
  return mayBeSubclass ? undefined : false;
}
