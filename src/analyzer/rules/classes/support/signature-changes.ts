// How an override's parameters depart from those of the method that it replaces.
import type { Signature, SignatureParameter } from "../../../inference/values/values.js";
import type { FunctionDef, ParameterMode } from "../../../syntax/ast.js";
import { isPositional } from "../../../syntax/shapes.js";
import { isOverloadStub } from "../../support/abstract.js";
import { isSpecialMethod } from "../../support/special-methods.js";
import { type Context, isPrivateName } from "./context.js";
import { isAccessor } from "./decorations.js";
import { type Method, overriddenMethod } from "./methods.js";

export interface SignatureChanges {
  readonly overridden: Method;
  /** Each says how calls that fit the overridden method no longer fit. */
  readonly mismatches: readonly string[];
  readonly renames: readonly { readonly from: string; readonly to: string }[];
  readonly losesDefaults: boolean;
}

/** Their callers know which class they are making. */
const CONSTRUCTORS = new Set(["__init__", "__new__", "__init_subclass__", "__post_init__"]);

function withMode(signature: Signature, mode: ParameterMode): SignatureParameter[] {
  return signature.filter((parameter) => parameter.mode === mode);
}

function has(signature: Signature, mode: ParameterMode): boolean {
  return signature.some((parameter) => parameter.mode === mode);
}

function isAmong(parameters: Signature, { name }: SignatureParameter): boolean {
  return parameters.some((other) => other.name === name);
}

function keywordMismatch(before: Signature, after: Signature): string | undefined {
  const [old, now] = [withMode(before, "keyword-only"), withMode(after, "keyword-only")];
  const lost = has(after, "**") ? undefined : old.find((parameter) => !isAmong(now, parameter));
  if (lost) return `lacks the keyword-only parameter \`${lost.name}\``;
  const added = now.find((parameter) => !parameter.hasDefault && !isAmong(old, parameter));
  return added && `requires the new keyword \`${added.name}\``;
}

function defaultCount(signature: Signature): number {
  return signature.filter((parameter) => isPositional(parameter) && parameter.hasDefault).length;
}

/** Undefined when the method overrides nothing that it can be compared with. */
export function signatureChanges(node: FunctionDef, { model, options }: Context): SignatureChanges | undefined {
  const overridden =
    CONSTRUCTORS.has(node.name) || isPrivateName(node.name) ? undefined : overriddenMethod(model, node);
  const before = overridden?.parameters;
  if (!overridden || !before || isAccessor(node, "setter") || isOverloadStub(model, node)) return undefined;
  const fn = model.functionOf(node);
  const [after = []] = model.signaturesOf(fn);
  const mismatches: string[] = [];
  const renames: { from: string; to: string }[] = [];

  // Python calls a special method by position, and with as many arguments as the operation has.
  const isSpecial = isSpecialMethod(node.name);
  const now = withMode(after, "positional").slice(model.roleOf(fn) === "classmethod" ? 1 : 0);
  const all = withMode(before, "positional").slice(overridden.takesClass ? 1 : 0);
  const old = has(after, "*") ? all.filter((parameter) => isAmong(now, parameter)) : all;
  const isDummy = (name: string) => options["dummy-variables-rgx"].match(name);
  for (const [index, { name: from }] of old.entries()) {
    const to = now[index]?.name;
    if (to !== undefined && from !== to && !isDummy(from) && !isDummy(to)) renames.push({ from, to });
  }
  const lost = old[now.length];
  const added = now.slice(old.length).find(({ hasDefault }) => !hasDefault);
  if (lost || added || isSpecial) renames.length = 0;
  const mismatch = lost
    ? "takes fewer positional arguments"
    : added
      ? "requires more positional arguments"
      : keywordMismatch(before, after);
  if (mismatch) mismatches.push(mismatch);
  const dropped = (["*", "**"] as const).find((mode) => has(before, mode) && !has(after, mode));
  if (dropped && !isSpecial) mismatches.push(`lacks the \`${dropped}\` parameter`);
  const isAlike = mismatches.length === 0 && renames.length === 0;
  const losesDefaults = isAlike && !has(after, "*") && defaultCount(after) < defaultCount(before);
  return { overridden, mismatches, renames, losesDefaults };
}
