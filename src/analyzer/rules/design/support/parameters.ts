import type { Options } from "../../../config/options.js";
import type { Model } from "../../../inference/model.js";
import type { FunctionDef, Parameter } from "../../../syntax/ast.js";
import { isPositional } from "../../../syntax/shapes.js";
import { classOfMethod } from "../../support/inheritance.js";

/** The parameters that a caller fills one by one: neither `self` or `cls`, nor `*args` or `**kwargs`. */
export function passedParameters(model: Model, node: FunctionDef): Parameter[] {
  const [first] = node.parameters;
  const hasReceiver =
    first && isPositional(first) && classOfMethod(node) && model.roleOf(model.functionOf(node)) !== "staticmethod";
  return node.parameters.slice(hasReceiver ? 1 : 0).filter(({ mode }) => mode !== "*" && mode !== "**");
}

export function isIgnoredParameter({ name }: Parameter, options: Options): boolean {
  return options["ignored-argument-names"].match(name) !== undefined;
}
