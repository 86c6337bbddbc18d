import type { KnownValue } from "../../../inference/values/values.js";
import type { Scopes } from "../../../scopes/scope.js";
import type { Call, Expression, Node, NodeKind } from "../../../syntax/ast.js";

function labelOf(node: Node): string {
  switch (node.kind) {
    case "Name":
      return node.id;
    case "Attribute":
      return node.attr;
    case "Constant":
      return node.type + JSON.stringify(node.value);
    case "BinOp":
    case "BoolOp":
    case "UnaryOp":
      return node.op;
    case "Compare":
      return node.comparisons.map(({ op }) => op).join();
    case "Keyword":
    case "Parameter":
      return node.name ?? "";
    case "Slice":
      return [node.lower, node.upper, node.step].map((bound) => (bound ? "x" : "")).join(":");
    default:
      return "";
  }
}

/** Equal for expressions that differ only in spacing, brackets and quotes. */
export function shapeOf(node: Node): string {
  return subtreeOf(node)
    .map((part) => `${part.kind}${part.last - part.index}:${labelOf(part)}`)
    .join(" ");
}

export function isSameExpression(a: Node, b: Node): boolean {
  return a.kind === b.kind && a.last - a.index === b.last - b.index && shapeOf(a) === shapeOf(b);
}

function subtreeOf(node: Node): Node[] {
  return node.root.nodes.slice(node.index, node.last + 1);
}

export function hasPart(node: Node, ...kinds: NodeKind[]): boolean {
  const { nodes } = node.root;
  for (let index = node.index; index <= node.last; index++) {
    const part = nodes[index];
    if (part && kinds.includes(part.kind)) return true;
  }
  return false;
}

export function isLiteral(node: Expression): boolean {
  return node.kind === "Constant" || numberOf(node) !== undefined;
}

/** The value of a real number written out, with or without a sign. */
export function numberOf(node: Expression): number | undefined {
  const isSigned = node.kind === "UnaryOp" && (node.op === "-" || node.op === "+");
  const digits = isSigned ? node.operand : node;
  if (digits.kind !== "Constant" || (digits.type !== "int" && digits.type !== "float")) return undefined;
  return isSigned && node.op === "-" ? -digits.value : digits.value;
}

export function boolOf(node: Expression | undefined): boolean | undefined {
  return node?.kind === "Constant" && node.type === "bool" ? node.value : undefined;
}

export function isBuiltinCall(node: Node | undefined, scopes: Scopes, name: string): node is Call {
  return node?.kind === "Call" && scopes.isBuiltin(node.func, name);
}

/** Whether a fix at `node` can name the builtin. */
export function canUseBuiltin(name: string, node: Node, scopes: Scopes): boolean {
  return scopes.lookup(name, scopes.scopeOf(node)) === undefined && scopes.module.starImports.length === 0;
}

/** The `receiver` of `receiver.method()`, called without arguments. */
export function receiverOfCall(node: Expression, method: string): Expression | undefined {
  if (node.kind !== "Call" || node.args.length + node.keywords.length > 0) return undefined;
  return node.func.kind === "Attribute" && node.func.attr === method ? node.func.value : undefined;
}

/** Pylint does not infer what a comprehension makes, so its checks that go by type say nothing of one. */
export function isFromComprehension(value: KnownValue): boolean {
  const kind = value.kind === "sequence" || value.kind === "dict" ? value.node?.kind : undefined;
  return kind === "ListComp" || kind === "SetComp" || kind === "DictComp";
}

export function onlyItem<T>(items: readonly T[]): T | undefined {
  return items.length === 1 ? items[0] : undefined;
}
