// Calls of `template.format`.
import { remember } from "../../../project/memo.js";
import type { Scopes } from "../../../scopes/scope.js";
import type { Attribute, Call, Expression } from "../../../syntax/ast.js";
import { hasUnpacking, isString } from "../../../syntax/shapes.js";
import { type BraceField, mixesNumbering, parseBraceFormat } from "../../support/brace-format.js";

export interface FormatCall<Fields = readonly BraceField[]> {
  readonly call: Call;
  readonly fields: Fields;
}

const NONE: readonly never[] = [];
const parsed = new WeakMap<Attribute, readonly BraceField[] | undefined>();

/** Those whose arguments are all in sight. A malformed template has no fields. By default the template must be a literal. */
export function formatCallsOf(
  method: Attribute,
  scopes: Scopes,
  template = isString(method.value) ? method.value.value : undefined,
): readonly FormatCall<readonly BraceField[] | undefined>[] {
  if (method.attr !== "format" || template === undefined) return NONE;
  const fields = isString(method.value)
    ? remember(parsed, method, () => parseBraceFormat(template))
    : parseBraceFormat(template);
  return usesOf(method, scopes).flatMap((use) => {
    const call = use.parent;
    return call.kind === "Call" && call.func === use && !hasUnpacking(call) ? [{ call, fields }] : [];
  });
}

export function soundFormatCallsOf(method: Attribute, scopes: Scopes, template?: string): readonly FormatCall[] {
  const calls = formatCallsOf(method, scopes, template);
  if (calls.length === 0) return NONE;
  return calls.flatMap(({ call, fields }) => (fields && !mixesNumbering(fields) ? [{ call, fields }] : []));
}

/** The method itself, or the reads of a variable that holds nothing else. */
function usesOf(method: Attribute, scopes: Scopes): readonly Expression[] {
  const target = method.parent.kind === "Assign" ? method.parent.targets[0] : undefined;
  const variable = target?.kind === "Name" ? scopes.resolve(target) : undefined;
  return variable?.bindings.length === 1 ? variable.references : [method];
}
