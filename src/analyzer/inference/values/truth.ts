import { hasUnknownBase } from "../classes/classes.js";
import type { Inference } from "../inference.js";
import { findMember } from "../members/members.js";
import { instanceOf, type Value } from "./values.js";

/** Undefined when it may be either. */
export function truthOfValue(inference: Inference, value: Value): boolean | undefined {
  switch (value.kind) {
    case "unknown":
    case "external":
      return undefined;
    case "constant":
      return value.type === "Ellipsis" || value.type === "NotImplemented" || Boolean(value.value);
    case "sequence":
      return value.mayHaveChanged || !value.items ? undefined : value.items.length > 0;
    case "dict":
      return value.mayHaveChanged || !value.entries ? undefined : value.entries.length > 0;
    case "instance": {
      const { cls, origin } = value;
      if (origin === "declared" || cls.qualifiedName === "builtins.object" || hasUnknownBase(inference, cls))
        return undefined;
      return findMember(inference, cls, "__bool__") || findMember(inference, cls, "__len__") ? undefined : true;
    }
    default:
      return true;
  }
}

/** A declared instance of a class that has neither `__bool__` nor `__len__`. */
export function isClaimedTrue(inference: Inference, value: Value): boolean {
  return (
    value.kind === "instance" &&
    value.claim !== undefined &&
    value.cls.node !== undefined &&
    truthOfValue(inference, instanceOf(value.cls)) === true
  );
}
