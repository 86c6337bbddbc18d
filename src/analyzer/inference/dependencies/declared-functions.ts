// A library's annotations are written for its users, and hold for its functions as they are exported.
import type { Expression, FunctionDef, Lambda } from "../../syntax/ast.js";
import { previousSibling, textOf } from "../../syntax/navigate.js";
import { finalName } from "../../syntax/shapes.js";
import { originsOf } from "../flow/origins.js";
import type { Inference } from "../inference.js";
import { isInDependency } from "./stubs.js";

const BUILT_IN = /^(?:classmethod|staticmethod|property|abstractmethod|final|override|deprecated)$/;
const KEEPS_TYPE = /^["']?(?:\w+\.)?Callable\[\[(\w+)\],\s*\1\]["']?$/;

/**
 * Whether a dependency's function gives what it declares, whatever its decorators do: it has overloads, or each
 * decorator is declared as `(fn: F) -> F`. That says nothing of its parameters, which such decorators often rename.
 */
export function givesWhatItDeclares(inference: Inference, node: FunctionDef | Lambda): boolean {
  if (node.kind !== "FunctionDef" || !node.returns || !isInDependency(inference, node)) return false;
  const before = previousSibling(node);
  if (before?.kind === "FunctionDef" && before.name === node.name && before.decorators.some(isOverload)) return true;
  return node.decorators.every((decorator) => keepsType(inference, decorator));
}

function isOverload(decorator: Expression): boolean {
  return finalName(decorator) === "overload";
}

function keepsType(inference: Inference, decorator: Expression): boolean {
  const named = decorator.kind === "Call" ? decorator.func : decorator;
  const origins = originsOf(inference, named);
  return (
    origins.length > 0 &&
    origins.every((origin) => {
      if (typeof origin === "string") return BUILT_IN.test(finalName(named) ?? "");
      if (origin.kind !== "function" || !origin.node.returns) return false;
      const [returned, taken] = [textOf(origin.node.returns), origin.node.parameters[0]?.annotation];
      return decorator.kind === "Call" ? KEEPS_TYPE.test(returned) : taken !== undefined && textOf(taken) === returned;
    })
  );
}
