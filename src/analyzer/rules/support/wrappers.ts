// Calls of a function that its decorator replaces with a wrapper of its own signature.
import type { Callee } from "../../inference/calls/callees.js";

import { onlyValue } from "../../inference/values/value-sets.js";
import type { Signature } from "../../inference/values/values.js";
import type { Expression } from "../../syntax/ast.js";
import { frameOf } from "../../syntax/navigate.js";
import type { ProjectFacts } from "../define-rule.js";

/**
 * The function that a plain name was defined as, with the signatures of the wrapper that really gets the call. The
 * outermost decorator must be the project's, and return nothing but a function that it defines.
 */
export function wrappedCallee(
  func: Expression,
  { model, scopes }: Pick<ProjectFacts, "model" | "scopes">,
): { callee: Callee; wrapper: readonly Signature[] } | undefined {
  const bindings = func.kind === "Name" ? scopes.resolve(func)?.bindings : undefined;
  const definition = bindings?.length === 1 && bindings[0]?.kind === "function" ? bindings[0].node : undefined;
  const outermost = definition?.decorators[0];
  const decorator = outermost && onlyValue(model.infer(outermost));
  if (!definition || decorator?.kind !== "function" || !decorator.node || decorator.isWrapped) return undefined;
  const wrapper = onlyValue(model.resultsOf(decorator));
  if (wrapper?.kind !== "function" || !wrapper.node || wrapper.isWrapped) return undefined;
  const callee = frameOf(wrapper.node) === decorator.node ? model.calleeOf(model.functionOf(definition)) : undefined;
  return callee && { callee, wrapper: model.signaturesOf(wrapper) };
}
