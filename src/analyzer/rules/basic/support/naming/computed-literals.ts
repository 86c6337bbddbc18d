// Results that follow from literals alone, where the model only keeps the type.
import type { Model } from "../../../../inference/model.js";
import type { Scopes } from "../../../../scopes/scope.js";
import type { Call, Expression } from "../../../../syntax/ast.js";
import { assignedExpression } from "../../../support/assigned-expression.js";

interface Context {
  readonly model: Model;
  readonly scopes: Scopes;
}

const SCALAR = /^builtins\.(?:str|bytes|int|float|complex|bool)$/;
const SCALAR_METHODS = new Set(["find", "count", "index", "encode", "decode"]);
const CONVERSIONS = new Set(["int", "bool", "len"]);
const INSPECTIONS = new Set(["isinstance", "hasattr", "callable"]);
/** Bounds the work on long sums and on names that lead to one another. */
const MAX_PARTS = 32;

/** A constant of the standard library, such as `os.sep`, whose stub gives only its type. */
function isLibraryConstant(model: Model, node: Expression): boolean {
  if (node.kind !== "Attribute" || model.inferOne(node.value)?.kind !== "module") return false;
  const value = model.representative(model.infer(node));
  if (value?.kind !== "instance" || !value.cls.stub) return false;
  return SCALAR.test(value.cls.qualifiedName) || model.isSubclass(value.cls, "enum.Enum");
}

function hasKnownLength(model: Model, node: Expression): boolean {
  const value = model.inferOne(node);
  return value?.kind === "sequence" ? value.items !== undefined : value?.kind === "dict" && value.entries !== undefined;
}

function inputsOfCall({ func, args }: Call, { model, scopes }: Context): readonly Expression[] | undefined {
  if (func.kind === "Attribute") return SCALAR_METHODS.has(func.attr) ? [func.value] : undefined;
  if (func.kind !== "Name" || !scopes.isBuiltin(func, func.id)) return undefined;
  const [first] = args;
  if (INSPECTIONS.has(func.id)) return first && model.inferOne(first) ? [] : undefined;
  if (func.id === "len" && first && hasKnownLength(model, first)) return [];
  if (func.id === "str") return [];
  return CONVERSIONS.has(func.id) ? args : undefined;
}

/** The parts that must be literal for the whole to be; undefined when it cannot be. */
function inputsOf(node: Expression, context: Context): readonly Expression[] | undefined {
  if (context.model.constantOf(node) || isLibraryConstant(context.model, node)) return [];
  switch (node.kind) {
    case "Name": {
      const origin = assignedExpression(context.scopes, node);
      return origin && [origin];
    }
    case "BinOp":
      return [node.left, node.right];
    case "UnaryOp":
      return [node.operand];
    case "Compare": {
      const isIdentity = node.comparisons.some(({ op }) => op === "is" || op === "is not");
      // What `os` exports differs between platforms, so a test on it has no one answer.
      const isPlatformTest = node.left.kind === "Attribute" && context.model.refersTo(node.left.value, "os");
      return isIdentity || isPlatformTest ? undefined : [node.left, ...node.comparisons.map(({ right }) => right)];
    }
    case "Call":
      return inputsOfCall(node, context);
    default:
      return undefined;
  }
}

export function isComputedLiteral(node: Expression, context: Context): boolean {
  const parts = [node];
  for (const part of parts) {
    const inputs = inputsOf(part, context);
    if (!inputs || parts.push(...inputs) > MAX_PARTS) return false;
  }
  return true;
}
