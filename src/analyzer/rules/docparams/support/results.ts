// What a docstring leaves unsaid about the values that its function returns or yields.
import type { FunctionDef, Return } from "../../../syntax/ast.js";
import { ownNodes } from "../../../syntax/navigate.js";
import { isGenerator, isNone } from "../../../syntax/shapes.js";
import type { ProjectFacts } from "../../define-rule.js";
import { isUnimplemented } from "../../support/unimplemented.js";
import { hasDeclaredResult, isChecked } from "./checked-functions.js";
import type { DocumentedValue } from "./documentation.js";
import { readDocstring } from "./read-docstring.js";

export function givesValue({ value }: Return): boolean {
  return value !== undefined && !isNone(value);
}

/** What is known of the returned value; undefined when none has to be documented. */
export function returnDocumentation(node: FunctionDef, { model, options }: ProjectFacts): DocumentedValue | undefined {
  if (options["accept-no-return-doc"] || !isChecked(node, options)) return undefined;
  if (!ownNodes(node, "Return").some(givesValue) || isUnimplemented(model, node)) return undefined;
  const { returns, property } = readDocstring(node, options);
  const isProperty = model.roleOf(model.functionOf(node)) === "property";
  return {
    hasDescription: returns.hasDescription || (isProperty && property.hasDescription),
    hasType: returns.hasType || (isProperty && property.hasType) || hasDeclaredResult(node),
  };
}

/** The same for the yielded values. */
export function yieldDocumentation(node: FunctionDef, { model, options }: ProjectFacts): DocumentedValue | undefined {
  if (options["accept-no-yields-doc"] || !isChecked(node, options)) return undefined;
  if (!isGenerator(node) || isUnimplemented(model, node)) return undefined;
  const { returns, yields = returns } = readDocstring(node, options);
  return { hasDescription: yields.hasDescription, hasType: yields.hasType || hasDeclaredResult(node) };
}
