import type { Model } from "../../inference/model.js";
import type { FunctionDef } from "../../syntax/ast.js";
import { descendants } from "../../syntax/navigate.js";
import { bodyAfterDocstring } from "../../syntax/shapes.js";
import { isAbstractMethod } from "./abstract.js";

/** Marked abstract, or with a body that is empty or starts with `pass` or `raise NotImplementedError`. */
export function isUnimplemented(model: Model, node: FunctionDef): boolean {
  const [first] = bodyAfterDocstring(node);
  if (!first || first.kind === "Pass" || isAbstractMethod(model, node)) return true;
  return first.kind === "Raise" && descendants(first, "Name").some(({ id }) => id === "NotImplementedError");
}
