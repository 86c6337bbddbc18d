import type { Options } from "../../../config/options.js";
import type { ClassDef, FunctionDef, Parameter } from "../../../syntax/ast.js";
import { endLineOf } from "../../../syntax/navigate.js";
import { classOfMethod } from "../../support/inheritance.js";

/** Whether `no-docstring-rgx` and `docstring-min-length` leave the function to be checked. */
export function isChecked(node: FunctionDef, options: Options): boolean {
  const minimum = options["docstring-min-length"];
  return !options["no-docstring-rgx"].match(node.name) && (minimum <= 0 || endLineOf(node) - node.line >= minimum);
}

/** The class whose docstring may document the function's parameters in its stead. */
export function classConstructedBy(node: FunctionDef): ClassDef | undefined {
  return node.name === "__init__" || node.name === "__new__" ? classOfMethod(node) : undefined;
}

/** The `# type: ...` comments between `def` and the body. */
function typeCommentsOf(node: FunctionDef) {
  const end = node.body[0]?.start ?? node.end;
  if (!node.root.source.text.slice(node.start, end).includes("type:")) return [];
  return node.root.tokens.comments.filter(
    ({ start, text }) => start > node.start && start < end && /^#\s*type:(?!\s*ignore\b)/.test(text),
  );
}

export function hasDeclaredType(parameter: Parameter, node: FunctionDef): boolean {
  if (parameter.annotation) return true;
  // `# type: (int, str) -> bool` is for all, and `# type: (...) -> bool` for none.
  return typeCommentsOf(node).some(({ text, line }) =>
    text.includes("->") ? !/\(\s*\.\.\.\s*\)\s*->/.test(text) : line === parameter.line,
  );
}

export function hasDeclaredResult(node: FunctionDef): boolean {
  return node.returns !== undefined || typeCommentsOf(node).some(({ text }) => text.includes("->"));
}
