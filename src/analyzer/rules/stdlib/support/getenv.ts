import type { Model } from "../../../inference/model.js";
import { isDeclared, type KnownValue } from "../../../inference/values/values.js";
import type { Call } from "../../../syntax/ast.js";
import { isCallTo, passedValues } from "./calls.js";

/** What an `os.getenv` call passes for a parameter, when that is surely no string. */
export function nonStringPassedToGetenv(
  node: Call,
  model: Model,
  parameter: "key" | "default",
): KnownValue | undefined {
  if (!isCallTo(node, model, "os.getenv")) return undefined;
  const values = passedValues(node, model, parameter === "key" ? 0 : 1, parameter);
  if (typeof values === "string" || values.some(isDeclared)) return undefined;
  const value = model.representative(values);
  const type = value && model.typeOf(value);
  // `self` in a mixin may be a string through its subclass.
  if (!type || (value?.kind === "instance" && value.origin !== "exact")) return undefined;
  return model.isSubclass(type, "builtins.str") || model.hierarchyOf(type).hasUnknownBase ? undefined : value;
}

export function typeNameOf(value: KnownValue, model: Model): string {
  return model.builtinTypeOf(value) ?? model.typeOf(value)?.name ?? value.kind;
}
