import { builtinInstance, stubClass } from "../declarations/stubs.js";
import type { Inference } from "../inference.js";
import { builtinTypeName } from "../operators/operators.js";
import { type Arguments, isDeclared, itemOf, type MethodValue, sequence, type Values } from "../values/values.js";

const KEEPING_TYPE = new Set([
  "capitalize",
  "casefold",
  "center",
  "expandtabs",
  "format",
  "format_map",
  "join",
  "ljust",
  "lower",
  "lstrip",
  "removeprefix",
  "removesuffix",
  "replace",
  "rjust",
  "rstrip",
  "strip",
  "swapcase",
  "title",
  "translate",
  "upper",
  "zfill",
]);

/** The results that are certain to be of a builtin type itself, and never of a subclass. */
export function modelledMethodCall(
  inference: Inference,
  { fn, receiver }: MethodValue,
  args: Arguments,
): Values | undefined {
  const type = builtinTypeName(receiver);
  if (isDeclared(receiver)) return undefined;
  if (type === "str" || type === "bytes") {
    if (KEEPING_TYPE.has(fn.name)) return [builtinInstance(inference, type)];
    if (fn.name === "encode" || fn.name === "decode")
      return [builtinInstance(inference, type === "str" ? "bytes" : "str")];
  }
  if (fn.name === "copy" && (receiver.kind === "dict" || receiver.kind === "sequence")) return [receiver];
  if (receiver.kind === "dict" && ["keys", "values", "items"].includes(fn.name)) {
    const cls = stubClass(inference, ["_collections_abc", `dict_${fn.name}`]);
    return cls && [{ kind: "instance", cls, origin: "exact", items: [itemOf([receiver])] }];
  }
  if (fn.name === "fromkeys" && receiver.kind === "class" && receiver.qualifiedName === "builtins.dict") {
    return [{ kind: "dict", node: args.call, entries: undefined }];
  }
  if (fn.name === "__subclasses__" || fn.name === "mro") return [sequence("list")];
  return undefined;
}
