import type { Model } from "../../../inference/model.js";
import type { Assign, Call, Expression, Name } from "../../../syntax/ast.js";
import { frameOf } from "../../../syntax/navigate.js";
import { finalName } from "../../../syntax/shapes.js";

export type TypeVariableKind = "typevar" | "paramspec" | "typevartuple";

export interface TypeVariableDeclaration {
  readonly target: Name;
  readonly call: Call;
}

const KINDS: ReadonlyMap<string, TypeVariableKind> = new Map([
  ["TypeVar", "typevar"],
  ["ParamSpec", "paramspec"],
  ["TypeVarTuple", "typevartuple"],
]);

/** `Optional` for what is imported under that name from `typing` or `typing_extensions`. */
export function typingNameOf(model: Model, node: Expression): string | undefined {
  if (finalName(node) === undefined) return undefined;
  const [qualifiedName] = model.qualifiedNamesOf(node);
  return qualifiedName && /^typing(?:_extensions)?\.(\w+)$/.exec(qualifiedName)?.[1];
}

export function typeVariableKindOf(model: Model, value: Expression | undefined): TypeVariableKind | undefined {
  return value?.kind === "Call" ? KINDS.get(typingNameOf(model, value.func) ?? "") : undefined;
}

/** The `T = TypeVar(...)` of a module-level assignment, with several in `K, V = TypeVar(...), TypeVar(...)`. */
export function typeVariablesDeclaredBy(model: Model, node: Assign): TypeVariableDeclaration[] {
  const { targets, value } = node;
  if ((value.kind !== "Call" && value.kind !== "Tuple") || frameOf(node).kind !== "Module") return [];
  const declared = (target: Expression, call: Expression | undefined) =>
    target.kind === "Name" && call?.kind === "Call" && typeVariableKindOf(model, call) === "typevar"
      ? [{ target, call }]
      : [];
  return targets.flatMap((target) =>
    target.kind === "Tuple" && value.kind === "Tuple"
      ? target.elts.flatMap((element, index) => declared(element, value.elts[index]))
      : declared(target, value),
  );
}

/** Undefined when it is set by something other than a literal. */
export function varianceFlag(call: Call, name: "covariant" | "contravariant"): boolean | undefined {
  const value = call.keywords.find((keyword) => keyword.name === name)?.value;
  if (!value) return false;
  return value.kind === "Constant" ? Boolean(value.value) : undefined;
}
