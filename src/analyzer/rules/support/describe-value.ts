import type { Model } from "../../inference/model.js";
import type { KnownValue } from "../../inference/values/values.js";

/** A value as a message names it, such as "class `Cart`" or "an instance of `int`". */
export function describeValue(model: Model, value: KnownValue): string {
  switch (value.kind) {
    case "class":
    case "function":
      return `${value.kind} \`${value.name}\``;
    case "method":
      return `method \`${value.fn.name}\``;
    case "module":
      return `module \`${value.module.name}\``;
    case "super":
      return `\`super()\` in \`${value.after.name}\``;
    case "generator":
    case "coroutine":
    case "property":
      return `a ${value.kind}`;
    case "async-generator":
      return "an async generator";
    default:
      return value.kind === "constant" && value.type === "None"
        ? "`None`"
        : `${value.kind === "instance" && value.cls !== model.classBehind(value) ? "class" : "an instance of"} \`${model.classBehind(value)?.name}\``;
  }
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
