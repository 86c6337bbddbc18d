import { isKnownClassDecorator } from "../../inference/calls/decorators.js";
import type { Model } from "../../inference/model.js";
import type { ClassValue } from "../../inference/values/values.js";

/** Whether a decorator may have put another class in the place of the written one. */
export function mayBeReplaced({ node }: ClassValue, model: Model): boolean {
  return node?.decorators.some((decorator) => !model.decoratorNames(decorator).some(isKnownClassDecorator)) ?? false;
}
