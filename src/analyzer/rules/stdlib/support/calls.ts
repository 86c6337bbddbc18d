import type { Model } from "../../../inference/model.js";
import type { Values } from "../../../inference/values/values.js";
import type { Call } from "../../../syntax/ast.js";

/** Whether the call surely is to one of these. An attribute with another name is ruled out without inference. */
export function isCallTo(node: Call, model: Model, ...qualifiedNames: string[]): boolean {
  const { func } = node;
  if (func.kind === "Attribute" && !qualifiedNames.some((name) => name.endsWith(`.${func.attr}`))) return false;
  return model.refersTo(func, ...qualifiedNames);
}

/** What a call passes for one parameter. `hidden` when `*` or `**` may be passing it. */
export function passedValues(
  node: Call,
  model: Model,
  position: number | undefined,
  keyword: string,
): Values | "absent" | "hidden" {
  const { positional, keywords, hasUnknownPositional, hasUnknownKeywords } = model.argumentsOf(node);
  const item = (position === undefined ? undefined : positional[position]) ?? keywords.get(keyword);
  if (item) return item.values();
  return hasUnknownKeywords || (hasUnknownPositional && position !== undefined) ? "hidden" : "absent";
}
