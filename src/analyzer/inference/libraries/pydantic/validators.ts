// The methods that pydantic calls while it validates or serialises.

import type { Call, FunctionDef } from "../../../syntax/ast.js";
import type { Decoration } from "../library.js";

export const VALIDATOR =
  /^pydantic\.(?:\w+\.)*(field_validator|model_validator|validator|root_validator|field_serializer|model_serializer)$/;

/** pydantic makes a class method of a validator whose first parameter is `cls`, and calls any other as it is. */
export function validatorDecoration(name: string, fn: FunctionDef, call: Call | undefined): Decoration | undefined {
  const kind = VALIDATOR.exec(name)?.[1];
  if (!kind) return undefined;
  const first = fn.parameters[0]?.name;
  if (first === "cls" || kind === "validator" || kind === "root_validator")
    return { effect: "forwarding", role: "classmethod" };
  const mode = call?.keywords.find((keyword) => keyword.name === "mode")?.value;
  const takesInstance =
    first === "self" ||
    kind === "model_serializer" ||
    (kind === "model_validator" && mode?.kind === "Constant" && mode.value === "after");
  return takesInstance ? { effect: "opaque" } : { effect: "opaque", role: "staticmethod" };
}
