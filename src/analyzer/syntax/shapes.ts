// Questions about a node's written form that many layers ask.
import type {
  Call,
  ClassDef,
  Constant,
  Expression,
  FunctionDef,
  Lambda,
  Module,
  Node,
  Parameter,
  Statement,
} from "./ast.js";
import { ownNodes } from "./navigate.js";

export type StringConstant = Constant & { readonly type: "str"; readonly value: string };

export function isString(node: Node | undefined): node is StringConstant {
  return node?.kind === "Constant" && node.type === "str";
}

export function isNone(node: Node | undefined): boolean {
  return node?.kind === "Constant" && node.type === "None";
}

export function isNamed(node: Node | undefined, id: string): boolean {
  return node?.kind === "Name" && node.id === id;
}

/** `a.b.c` for a chain of attributes on a name. */
export function dottedName(node: Node): string | undefined {
  let suffix = "";
  let current = node;
  for (; current.kind === "Attribute"; current = current.value) suffix = `.${current.attr}${suffix}`;
  return current.kind === "Name" ? current.id + suffix : undefined;
}

/** The last word of a name or attribute. */
export function finalName(node: Node): string | undefined {
  if (node.kind === "Name") return node.id;
  return node.kind === "Attribute" ? node.attr : undefined;
}

export function isDunder(name: string): boolean {
  return name.length > 4 && name.startsWith("__") && name.endsWith("__");
}

export function docstringOf(node: Module | ClassDef | FunctionDef): StringConstant | undefined {
  const first = node.body[0];
  return first?.kind === "Expr" && isString(first.value) ? first.value : undefined;
}

export function bodyAfterDocstring(node: Module | ClassDef | FunctionDef): readonly Statement[] {
  return docstringOf(node) ? node.body.slice(1) : node.body;
}

export function isPositional(parameter: Pick<Parameter, "mode">): boolean {
  return parameter.mode === "positional" || parameter.mode === "positional-only";
}

export function isGenerator(node: FunctionDef | Lambda): boolean {
  return ownNodes(node, "Yield").length > 0 || ownNodes(node, "YieldFrom").length > 0;
}

/** The argument written at `position`, or else under `keyword`. */
export function argumentOf(call: Call, position: number | undefined, keyword?: string): Expression | undefined {
  const positional = position === undefined ? undefined : call.args[position];
  if (positional || keyword === undefined) return positional;
  return call.keywords.find(({ name }) => name === keyword)?.value;
}

/** Whether `*args` or `**kwargs` hide what a call passes. */
export function hasUnpacking(call: Call): boolean {
  return call.args.some(({ kind }) => kind === "Starred") || call.keywords.some(({ name }) => name === undefined);
}
