import type { Model } from "../../inference/model.js";
import type { FunctionValue } from "../../inference/values/values.js";
import type { ClassDef, FunctionDef } from "../../syntax/ast.js";
import { bodyAfterDocstring } from "../../syntax/shapes.js";
import type { ProjectFacts } from "../define-rule.js";
import { defineRule } from "../define-rule.js";
import { isAbstractMethod, isOverloadStub, isProtocolClass } from "../support/abstract.js";
import { classOfMethod, inheritedMembers } from "../support/inheritance.js";
import { hasFixedParameters, isFormerSpecialMethod } from "../support/special-methods.js";
import type { Named } from "./support/context.js";
import { hasIgnoredName } from "./support/ignored-names.js";
import { placeOf } from "./support/places.js";
import { hasComprehensionNamesake, isUnused } from "./support/unused.js";

/** Of the classes written in C, these have a model or a twin in Python that Pylint reads. */
const HAS_VISIBLE_METHODS = /^(?:datetime|_?decimal|collections|builtins\.(?:str|bytes))\./;

function showsParameters({ stub, qualifiedName }: FunctionValue): boolean {
  return !stub?.isNative || HAS_VISIBLE_METHODS.test(qualifiedName);
}

export default defineRule({
  id: "W0613",
  name: "unused-argument",
  reach: "project",
  rationale: "A parameter that the function ignores misleads its callers, and often marks a forgotten step.",
  message: ({ name }: Named) => `The parameter \`${name}\` is never used: use it, remove it, or start it with \`_\``,
  visit: {
    FunctionDef(node, context) {
      const { scopes, options, model, report } = context;
      const owner = classOfMethod(node);
      const [first] = node.parameters;
      const unused = node.parameters.flatMap((parameter) => {
        const binding = scopes.bindingAt(parameter);
        if (!binding || binding.variable.references.length > 0) return [];
        if (owner && parameter === first && !isStatic(node, model)) return [];
        return !hasIgnoredName(binding, options) && isUnused(binding.variable, scopes) ? binding : [];
      });
      if (unused.length === 0 || hasImposedSignature(node, owner, context)) return;
      const inherited = owner ? inheritedParameters(node, owner, model) : [];
      for (const binding of unused) {
        const { name } = binding.variable;
        const supply = binding.kind === "parameter" ? model.context.libraries.supplyOf(binding.node) : undefined;
        if (supply === "by-name" || supply === "by-position") continue;
        if (!inherited.includes(name) && !hasComprehensionNamesake(binding.variable))
          report(placeOf(binding), { name });
      }
    },
  },
});

function isStatic(node: FunctionDef, model: Model): boolean {
  return node.decorators.length > 0 && model.roleOf(model.functionOf(node)) === "staticmethod";
}

function hasImposedSignature(node: FunctionDef, owner: ClassDef | undefined, facts: ProjectFacts): boolean {
  const { model, options, scopes, module } = facts;
  const { name } = node;
  const body = bodyAfterDocstring(node);
  const opening = body[0]?.kind;
  if (module.path.endsWith(".pyi") || (opening === "Raise" && body.length === 1)) return true;
  if (options.callbacks.some((affix) => name.startsWith(affix) || name.endsWith(affix))) return true;
  if (owner) {
    if (opening === undefined || opening === "Pass" || isProtocolClass(model, owner)) return true;
    if (name !== "__init__" && model.context.libraries.mayInherit(owner, name)) return true;
    if (isFormerSpecialMethod(name)) return true;
    if (name === "__new__" ? scopes.scopeInside(owner).variables.has("__init__") : hasFixedParameters(name))
      return true;
  }
  if (node.decorators.length === 0) return false;
  return isAbstractMethod(model, node) || isOverloadStub(model, node) || isDispatchVariant(node, facts);
}

/** `@base.register(...)`, where `base` is a `singledispatch` function. */
function isDispatchVariant({ decorators }: FunctionDef, { scopes, model }: ProjectFacts): boolean {
  return decorators.some((decorator) => {
    const callee = decorator.kind === "Call" ? decorator.func : decorator;
    if (callee.kind !== "Attribute" || callee.attr !== "register" || callee.value.kind !== "Name") return false;
    const base = scopes.resolve(callee.value)?.bindings[0];
    return base?.kind === "function" && model.isDecoratedWith(base.node, "functools.singledispatch");
  });
}

/** The parameters of the overridden method, which this one has to accept. */
function inheritedParameters(node: FunctionDef, owner: ClassDef, model: Model): string[] {
  const [member] = inheritedMembers(model, owner, node.name);
  const [binding] = member?.bindings ?? [];
  if (binding) return binding.kind === "function" ? binding.node.parameters.map(({ name }) => name) : [];
  return (member?.values() ?? [])
    .flatMap((value) => (value.kind === "function" && showsParameters(value) ? model.signaturesOf(value) : []))
    .flatMap((signature) => signature.map(({ name }) => name));
}
