// What sort of thing an assignment names, which decides the convention for a module-level name.

import type { Model } from "../../../../inference/model.js";
import type { KnownValue, Value } from "../../../../inference/values/values.js";
import type { Scopes } from "../../../../scopes/scope.js";
import type { Expression } from "../../../../syntax/ast.js";
import { isNone } from "../../../../syntax/shapes.js";
import { assignedExpression } from "../../../support/assigned-expression.js";
import { hasUnknownPart } from "../../../support/formatted-strings.js";
import { isNumpyArray } from "../../../support/numpy-arrays.js";
import { typingNameOf } from "../type-variables.js";
import { isComputedLiteral } from "./computed-literals.js";

/** A `literal` is a number, string, boolean or `None`; any other value is an `object`. */
export type ValueSort = "literal" | "object" | "function" | "class" | "union";

interface Context {
  readonly model: Model;
  readonly scopes: Scopes;
}

const SCALARS = new Set(["builtins.str", "builtins.bytes", "builtins.int", "builtins.float", "builtins.bool"]);
/** Pylint cannot tell what calling these classes gives. */
const UNSEEN_TYPES = new Set(["socket.socket", "decimal.Decimal", "_decimal.Decimal"]);
const COMPREHENSIONS = new Set(["ListComp", "SetComp", "DictComp", "GeneratorExp"]);

/** `NewType`, `namedtuple` or a metaclass of the project, whatever their arguments. */
function makesClass(model: Model, callee: Expression): boolean {
  if (typingNameOf(model, callee) === "NewType" || model.refersTo(callee, "collections.namedtuple")) return true;
  const cls = model.inferOne(callee);
  return cls?.kind === "class" && cls.node !== undefined && model.isSubclass(cls, "builtins.type");
}

function sortOfType(node: Expression, context: Context): "class" | "union" | undefined {
  const { model } = context;
  if (node.kind === "Call") return makesClass(model, node.func) ? "class" : undefined;
  if (node.kind === "BinOp") {
    let rest: Expression = node;
    const isType = (part: Expression) => isNone(part) || sortOfType(part, context) !== undefined;
    for (; rest.kind === "BinOp"; rest = rest.left) if (rest.op !== "|" || !isType(rest.right)) return undefined;
    return isType(rest) ? "union" : undefined;
  }
  const head = node.kind === "Subscript" ? node.value : node;
  if (head.kind !== "Name" && head.kind !== "Attribute") return undefined;
  const typingName = typingNameOf(model, head);
  if (typingName === "Union") return head === node ? undefined : "union";
  if (typingName !== undefined && /^[A-Z][a-z]/.test(typingName)) return "class";
  const cls = model.inferOne(head);
  if (cls?.kind !== "class") return undefined;
  return head !== node && model.isSubclass(cls, "enum.Enum") ? undefined : "class";
}

function sortOfValue(value: KnownValue, node: Expression): ValueSort | undefined {
  switch (value.kind) {
    case "constant":
      return "literal";
    case "class":
      return "class";
    case "function":
      return value.owner ? "object" : "function";
    case "partial":
      return value.callee.kind === "class" ? undefined : "function";
    case "property":
      return "function";
    case "sequence":
    case "dict":
      return COMPREHENSIONS.has(value.node?.kind ?? "") ? undefined : "object";
    case "generator":
      return value.fn && "object";
    case "instance": {
      const type = value.cls.qualifiedName;
      if (value.cls.stub && value.origin === "open") return undefined;
      if (UNSEEN_TYPES.has(type)) return undefined;
      if (type === "builtins.str") return "literal";
      return SCALARS.has(type) && node.kind !== "Call" && node.kind !== "Name" ? undefined : "object";
    }
    default:
      return "object";
  }
}

/** `items.sort()` and `print()` give a `None` that nobody means as a constant. */
function isNativeProcedureCall(model: Model, node: Expression): boolean {
  const callee =
    node.kind === "Call" && model.constantOf(node)?.type === "None" ? model.inferOne(node.func) : undefined;
  return (
    (callee?.kind === "method" ? callee.fn : callee?.kind === "function" ? callee : undefined)?.stub?.isNative === true
  );
}

/** What the list was written with at that index, although code may have changed it since. */
function writtenItem(model: Model, node: Expression): KnownValue | undefined {
  if (node.kind !== "Subscript") return undefined;
  const [list, index] = [model.inferOne(node.value), model.constantOf(node.slice)?.value];
  const item = list?.kind === "sequence" && typeof index === "number" ? list.items?.at(index) : undefined;
  return item && model.representative(item.values());
}

/** Undefined when the value is unknown, or may be of several types. */
export function sortOf(node: Expression, context: Context): ValueSort | undefined {
  if (node.kind === "Constant") return "literal";
  const { model, scopes } = context;
  const origin = assignedExpression(scopes, node) ?? node;
  const type = sortOfType(origin, context);
  if (type) return type;
  if (hasUnknownPart(origin, model) || isNativeProcedureCall(model, origin)) return undefined;
  if (isComputedLiteral(node, context)) return "literal";
  const value = model.inferOne(node) ?? writtenItem(model, origin);
  if (!value) return isNumpyArray(origin, model, scopes) ? "object" : undefined;
  return sortOfValue(value, origin);
}

export function areAllClasses(values: readonly Value[]): boolean {
  return values.every((value) => value.kind === "class");
}
