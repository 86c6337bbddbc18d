// Calls whose results the stubs cannot describe.
import type { Activation } from "../calls/activation.js";
import type { Inference } from "../inference.js";
import { asChanged, mapKnown } from "../values/value-sets.js";
import { type Arguments, UNKNOWN, type Values } from "../values/values.js";
import { builtinCall } from "./builtins.js";
import { fieldCallValues } from "./dataclasses.js";
import { enumFromCall } from "./enums.js";
import { namedTupleFromCall } from "./named-tuples.js";
import { typingCall } from "./typing.js";

export { modelledMethodCall } from "./builtin-methods.js";

/** Undefined when the callee has no model, or its model does not cover these arguments. */
export function modelledCall(
  inference: Inference,
  callee: string | undefined,
  args: Arguments,
  caller: Activation | undefined,
): Values | undefined {
  const dot = callee?.lastIndexOf(".") ?? -1;
  if (callee === undefined || dot < 0) return undefined;
  const name = callee.slice(dot + 1);
  const [first, ...rest] = args.positional;
  switch (callee.slice(0, dot)) {
    case "builtins":
      return builtinCall(inference, name, args, caller);
    case "typing":
    case "typing_extensions":
      return name === "NamedTuple" ? namedTupleFromCall(inference, args) : typingCall(inference, name, args);
    case "collections":
      return name === "namedtuple" ? namedTupleFromCall(inference, args) : undefined;
    case "dataclasses":
      return name === "field" ? fieldCallValues(inference, args) : undefined;
    case "enum":
      return enumFromCall(inference, name, args);
    case "copy":
      return name === "copy" || name === "deepcopy" ? first && asChanged(first.values()) : undefined;
    case "functools":
      if (name === "update_wrapper" && first) {
        return mapKnown(first.values(), (wrapper) =>
          wrapper.kind === "function" ? [{ ...wrapper, isWrapped: true }] : UNKNOWN,
        );
      }
      if (name !== "partial" || !first) return undefined;
      return mapKnown(first.values(), (fn) => [{ kind: "partial", callee: fn, args: { ...args, positional: rest } }]);
    default:
      return undefined;
  }
}
