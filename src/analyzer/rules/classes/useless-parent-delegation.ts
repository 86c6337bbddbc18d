import type { Call, Expression, FunctionDef, Parameter } from "../../syntax/ast.js";
import { textOf } from "../../syntax/navigate.js";
import { bodyAfterDocstring, isNamed, isPositional } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { removeStatement } from "../support/edits.js";
import { classOfMethod, inheritedMembers } from "../support/inheritance.js";
import { type Context, placesOf } from "./support/context.js";
import { type Method, overriddenMethod } from "./support/methods.js";

/** The `super().same_name(...)` that makes up the whole body. */
function delegationOf(node: FunctionDef, { scopes }: Context): Call | undefined {
  const [only, second] = bodyAfterDocstring(node);
  const call = !second && (only?.kind === "Return" || only?.kind === "Expr") ? only.value : undefined;
  if (call?.kind !== "Call" || call.func.kind !== "Attribute" || call.func.attr !== node.name) return undefined;
  const proxy = call.func.value;
  const owner = classOfMethod(node);
  if (!owner || proxy.kind !== "Call" || !scopes.isBuiltin(proxy.func, "super")) return undefined;
  const [cls, receiver] = proxy.args;
  return !cls || (isNamed(cls, owner.name) && isNamed(receiver, node.parameters[0]?.name ?? "")) ? call : undefined;
}

function passesAllOn(node: FunctionDef, { args, keywords }: Call): boolean {
  const own = node.parameters.slice(1);
  const positional = own.filter((parameter) => isPositional(parameter) || parameter.mode === "*");
  const named = own.filter((parameter) => !positional.includes(parameter));
  const isPassed = ({ name, mode }: Parameter, argument: Expression | undefined) =>
    mode === "*" ? argument?.kind === "Starred" && isNamed(argument.value, name) : isNamed(argument, name);
  return (
    args.length === positional.length &&
    keywords.length === named.length &&
    positional.every((parameter, index) => isPassed(parameter, args[index])) &&
    named.every(({ name, mode }) =>
      keywords.some((keyword) => keyword.name === (mode === "**" ? undefined : name) && isNamed(keyword.value, name)),
    )
  );
}

const COMPARABLE_DEFAULTS = new Set(["Constant", "Name", "Tuple", "List", "Dict"]);

function isSameDefault(own: Expression | undefined, inherited: Expression | undefined, { model }: Context): boolean {
  if (!own || !inherited) return own === inherited;
  if (own.kind !== inherited.kind || !COMPARABLE_DEFAULTS.has(own.kind)) return false;
  const [a, b] = [model.constantOf(own), model.constantOf(inherited)];
  return a && b ? a.type === b.type && a.value === b.value : textOf(own) === textOf(inherited);
}

function annotationsOf({ parameters }: FunctionDef): string {
  return parameters.flatMap((it) => (isPositional(it) && it.annotation ? [textOf(it.annotation)] : [])).join();
}

/** An override earns its place by changing defaults or types, or by naming the arguments that `*args` takes. */
function refines(node: FunctionDef, overridden: Method, context: Context): boolean {
  const inherited = overridden.parameters;
  const hasDefaults = node.parameters.some((parameter) => parameter.default);

  const takesAny = node.parameters.some(({ mode }) => mode === "*");
  if (!inherited) {
    // A signature in C is unknown, so only an override that cannot have narrowed it is judged.
    const isOpenConstructor = node.name === "__init__" && overridden.owner.qualifiedName !== "builtins.object";
    return hasDefaults || (isOpenConstructor ? !takesAny : node.parameters.length > 1);
  }
  const isOwn = (name: string) => node.parameters.some((parameter) => parameter.name === name);
  if (inherited.some(({ name, hasDefault }) => hasDefault && !isOwn(name))) return true;
  if (inherited.some(({ mode }) => mode === "*")) {
    if (!takesAny || node.parameters.filter(isPositional).length > inherited.filter(isPositional).length) return true;
  }
  const parent = overridden.node;
  const changesDefault = ({ name, default: value }: Parameter) =>
    parent
      ? !isSameDefault(value, parent.parameters.find((other) => other.name === name)?.default, context)
      : value !== undefined || inherited.some((other) => other.name === name && other.hasDefault);
  if (node.parameters.some(changesDefault)) return true;
  if (!parent) return false;
  const differ = (own: string | undefined, other: string | undefined) => Boolean(own && other && own !== other);
  return (
    differ(annotationsOf(node), annotationsOf(parent)) ||
    differ(node.returns && textOf(node.returns), parent.returns && textOf(parent.returns))
  );
}

/** Behind a base that we cannot see, the call need not reach `object`. */
function knownTarget(node: FunctionDef, { model }: Context): Method | undefined {
  const method = overriddenMethod(model, node);
  const owner = method?.owner.qualifiedName === "builtins.object" ? classOfMethod(node) : undefined;
  return owner && model.hierarchyOf(model.classOf(owner)).hasUnknownBase ? undefined : method;
}

/** An ancestor binds the name by an assignment, so its parameters are out of sight. */
function replacesValue(node: FunctionDef, { model }: Context): boolean {
  const owner = classOfMethod(node);
  return owner !== undefined && inheritedMembers(model, owner, node.name).length > 0;
}

export default defineRule({
  id: "W0246",
  name: "useless-parent-delegation",
  reach: "project",
  rationale: "An override that only hands its arguments to the parent does what inheritance does anyway.",
  message: (args: { method: string }) => `\`${args.method}\` only calls the method that it overrides: remove it`,
  fixSafety: "unsafe",
  visit: {
    FunctionDef(node, context) {
      const call = node.decorators.length === 0 ? delegationOf(node, context) : undefined;
      if (!call || !passesAllOn(node, call)) return;
      // A class that defines `__eq__` inherits no `__hash__`.
      if (node.name === "__hash__" && context.scopes.scopeOf(node).variables.has("__eq__")) return;
      const overridden = knownTarget(node, context);
      if (overridden ? refines(node, overridden, context) : replacesValue(node, context)) return;
      // Without the parent in sight, a default may be the override's own.
      const mayAddDefault = !overridden && node.parameters.some((parameter) => parameter.default);
      const fix = node.body.length === 1 && !mayAddDefault ? removeStatement(node) : undefined;
      context.report(node, { method: node.name }, { fix, related: placesOf(context, overridden?.node) });
    },
  },
});
