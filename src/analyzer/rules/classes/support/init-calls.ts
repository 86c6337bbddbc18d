// The other `__init__` methods that an `__init__` calls.
import type { Value } from "../../../inference/values/values.js";
import type { Attribute, ClassDef, FunctionDef } from "../../../syntax/ast.js";
import { descendants } from "../../../syntax/navigate.js";
import { isNamed } from "../../../syntax/shapes.js";
import { classOfMethod } from "../../support/inheritance.js";
import type { Context } from "./context.js";

export interface InitCalls {
  readonly owner: ClassDef;
  readonly callsSuper: boolean;
  /** Each `Something.__init__` that is called, with all that `Something` may be. */
  readonly named: readonly { readonly callee: Attribute; readonly values: readonly Value[] }[];
}

/** Undefined for any other function than a class's `__init__`. */
export function initCallsOf(node: FunctionDef, { model }: Context): InitCalls | undefined {
  const owner = node.name === "__init__" ? classOfMethod(node) : undefined;
  if (!owner) return undefined;
  const named: { callee: Attribute; values: readonly Value[] }[] = [];
  for (const { func: callee } of descendants(node, "Call")) {
    if (callee.kind !== "Attribute" || callee.attr !== "__init__") continue;
    const isSuperCall = callee.value.kind === "Call" && isNamed(callee.value.func, "super");
    const values = isSuperCall ? [] : model.infer(callee.value);
    if (isSuperCall || values.some(({ kind }) => kind === "super")) return { owner, callsSuper: true, named };
    named.push({ callee, values });
  }
  return { owner, callsSuper: false, named };
}
