import type { FunctionDef } from "../../../syntax/ast.js";

/** A property's setter or deleter. */
export function isPropertyAccessor({ decorators }: FunctionDef): boolean {
  return decorators.some(
    (decorator) => decorator.kind === "Attribute" && (decorator.attr === "setter" || decorator.attr === "deleter"),
  );
}
