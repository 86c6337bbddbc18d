import type { Reaching } from "../../flow/flow.js";
import { UNGUARDED } from "../../flow/ways.js";
import { gather } from "../../gather.js";
import type { Binding, Scope, Variable } from "../../scopes/scope.js";
import type { Expression, Name, Parameter } from "../../syntax/ast.js";
import { enclosing } from "../../syntax/navigate.js";
import { isPositional } from "../../syntax/shapes.js";
import { type Activation, activationOf, argumentFor } from "../calls/activation.js";
import { decoratedValues } from "../calls/decorators.js";
import { functionValueOf, receiverOf } from "../calls/functions.js";
import { classValueOf } from "../classes/classes.js";
import { builtinInstance, builtinValues } from "../declarations/stubs.js";
import { annotatedValues, underDeclaration } from "../declarations/type-values.js";
import { infer } from "../expressions.js";
import { inMatchCase, narrow } from "../flow/narrowing.js";
import { returnOracle } from "../flow/termination.js";
import type { Inference } from "../inference.js";
import { binaryResult } from "../operators/operators.js";
import { isRetyped, mayBeMutated } from "../values/mutation.js";
import { asChanged, distinct, isMutableContainer, orDeclared, orUnknown, unionOver } from "../values/value-sets.js";
import {
  type ClassValue,
  isNoneValue,
  itemOf,
  sequence,
  UNKNOWN,
  UNKNOWN_VALUE,
  type Values,
} from "../values/values.js";
import { importedValues, starImportedValues, starReplaces } from "./modules.js";
import { assignedValues } from "./targets.js";

export function inferName(inference: Inference, node: Name, activation: Activation | undefined): Values {
  const { scopes, flow } = inference.moduleOf(node).file;
  if (node.ctx === "store" && node.parent.kind !== "AugAssign") {
    const binding = scopes.bindingAt(node);
    return binding ? bindingValues(inference, binding, activation) : UNKNOWN;
  }
  const variable = scopes.resolve(node);
  if (!variable) return unboundValues(inference, node, scopes.module);
  const first = variable.bindings[0];
  // Nothing narrows or rebinds a lone definition, and it is by far the commonest kind of name.
  if (first && variable.bindings.length === 1 && variable.scope.kind !== "class" && isDefinition(first)) {
    return bindingValues(inference, first, activationOf(variable.scope.node, activation));
  }
  const reaching = flow.reaching(node, returnOracle(inference));
  if (reaching.definitions.length === 0) return fallThrough(inference, node, variable);
  if (variable.scope.kind === "class" && variable.bindings.some(mayDeclareField)) return UNKNOWN;
  const own = activation && activationOf(ownerOf(variable.scope), activation);
  const values =
    first && !own && variable.bindings.length === 1 && reaching.definitions[0]?.ways === UNGUARDED
      ? loneValues(inference, first, reaching)
      : reachingValues(inference, variable, reaching, own);
  const mayBeStarImported =
    variable.scope.starImports.length > 0 &&
    variable.scope.starImports.some(
      (star) =>
        star.index > (first?.node.index ?? 0) &&
        star.index < node.index &&
        starReplaces(inference, star, node.id, values),
    );
  // A global that is only ever `None` here is a placeholder, which another module fills in.
  const isPlaceholder =
    variable.scope.kind === "module" && values.every(isNoneValue) && ownerOf(scopes.scopeOf(node)).kind !== "Module";
  if (mayBeStarImported) return orUnknown(values);
  // `key(row) if callable(key) else ...`, in a function inside the one that has `key`.
  if (variable.isTested && variable.scope.kind === "function" && ownerOf(scopes.scopeOf(node)) !== variable.scope.node)
    return inMatchCase(inference, node, distinct(narrow(inference, values, node.id, flow.guardsAt(node))));
  return isPlaceholder ? placeholderValues(inference, variable, values) : inMatchCase(inference, node, values);
}

/** Every unguarded use of a variable that is bound once, such as `self`, has the same values. */
function loneValues(inference: Inference, binding: Binding, reaching: Reaching): Values {
  const { solver, variableAnswers } = inference;
  const known = solver.recall(variableAnswers, binding.node);
  if (known) return known.value;
  return solver.answer(variableAnswers, binding.node, UNKNOWN, () =>
    reachingValues(inference, binding.variable, reaching),
  );
}

/** `current: Session | None = None` at module level holds a session by the time that functions read it. */
export function placeholderValues(inference: Inference, variable: Variable, values: Values): Values {
  const annotation = annotationOf(variable);
  return orDeclared(orUnknown(values), () => annotation && annotatedValues(inference, annotation));
}

/** In `size: int = field()`, the annotation is for instances. The class body reads the field, as in `@size.default`. */
function mayDeclareField({ node: { parent } }: Binding): boolean {
  return parent.kind === "AnnAssign" && parent.value?.kind === "Call";
}

function isDefinition(binding: Binding): boolean {
  return (
    binding.kind === "function" ||
    binding.kind === "class" ||
    (binding.kind === "import" && binding.node.parent.kind === "Import")
  );
}

/** Comprehensions and class bodies run as part of the function around them. */
function ownerOf(scope: Scope): Scope["node"] {
  let current = scope;
  while (current.kind !== "function" && current.parent) current = current.parent;
  return current.node;
}

export function reachingValues(
  inference: Inference,
  variable: Variable,
  { definitions }: Reaching,
  activation?: Activation,
): Values {
  return unionOver(definitions, ({ binding, ways }) => {
    const made = bindingValues(
      inference,
      binding,
      ownerOf(binding.scope) === activation?.node ? activation : undefined,
    );
    if (made.some(({ kind }) => kind === "instance") && binding.kind !== "parameter" && isRetyped(variable))
      return UNKNOWN;
    const bound = made.some(isMutableContainer) && mayBeMutated(variable) ? asChanged(made) : made;
    if (ways.some((guards) => guards.length === 0)) return bound;
    return gather(ways, (guards) => narrow(inference, bound, variable.name, guards));
  });
}

/** A class body or module that has not bound a name yet finds it further out. */
function fallThrough(inference: Inference, node: Name, variable: Variable): Values {
  const { scopes, flow } = inference.moduleOf(node).file;
  if (variable.scope.kind === "module") return unboundValues(inference, node, scopes.module);
  if (variable.scope.kind !== "class") return UNKNOWN;
  const outer = scopes.module.variables.get(node.id);
  if (!outer) return unboundValues(inference, node, scopes.module);
  const earlier = flow.reachingEnd(outer).definitions.filter(({ binding }) => binding.node.last < node.index);
  return unionOver(earlier, ({ binding }) => bindingValues(inference, binding));
}

const MODULE_STRINGS = new Set(["__name__", "__file__", "__qualname__", "__module__"]);

function unboundValues(inference: Inference, node: Name, module: Scope): Values {
  if (MODULE_STRINGS.has(node.id)) return [builtinInstance(inference, "str")];
  if (node.id === "__class__") {
    const owner = enclosing(node, "ClassDef");
    return owner ? [classValueOf(inference, owner)] : UNKNOWN;
  }
  const imported =
    module.starImports.length > 0 ? starImportedValues(inference, inference.moduleOf(node), node.id) : undefined;
  if (imported && imported !== UNKNOWN) return imported;
  // An unseen module rarely replaces a builtin, and silence on every builtin would cost whole files their findings.
  return builtinValues(inference, node.id) ?? UNKNOWN;
}

export function bindingValues(inference: Inference, binding: Binding, activation?: Activation): Values {
  switch (binding.kind) {
    case "class":
      return [classValueOf(inference, binding.node)];
    case "function":
      return decoratedValues(inference, functionValueOf(inference, binding.node, activation));
    case "import":
      return importedValues(inference, binding.node);
    case "parameter":
      return parameterValues(inference, binding.node, activation);
    case "augmented":
      return augmentedValues(inference, binding.node, binding.variable, activation);
    default:
      return declaredAssignment(inference, binding, activation);
  }
}

function parameterValues(inference: Inference, parameter: Parameter, activation: Activation | undefined): Values {
  const passed = passedValues(inference, parameter, activation);
  const { annotation, mode } = parameter;
  if (!annotation || (mode !== "*" && mode !== "**" && !passed.includes(UNKNOWN_VALUE))) return passed;
  const declared = annotatedValues(inference, annotation);
  if (mode === "*" || mode === "**") {
    const typeArguments = [
      ...(mode === "**" ? [itemOf([builtinInstance(inference, "str", "declared")])] : []),
      itemOf(declared),
    ];
    return passed.map((value) =>
      value.kind === "sequence" || value.kind === "dict" ? { ...value, typeArguments } : value,
    );
  }
  // A default of `None` counts, whether or not the annotation admits it.
  return orDeclared(passed, () => declared);
}

function passedValues(inference: Inference, parameter: Parameter, activation: Activation | undefined): Values {
  const given = activation && argumentFor(inference, activation, parameter);
  if (given === "default") return parameter.default ? asChanged(infer(inference, parameter.default)) : UNKNOWN;
  if (given) return given.values();
  if (parameter.mode === "*") return [sequence("tuple")];
  if (parameter.mode === "**") return [{ kind: "dict", node: undefined, entries: undefined }];
  const { parent } = parameter;
  if (parent.kind === "FunctionDef" && parent.parameters[0] === parameter && isPositional(parameter)) {
    const receiver = receiverOf(inference, functionValueOf(inference, parent));
    // A mixin says with `self: Host` what it will be a part of, beside itself.
    const isOtherwiseDeclared =
      parameter.annotation &&
      receiver?.kind === "instance" &&
      namesOtherClass(inference, parameter.annotation, receiver.cls);
    if (receiver) return isOtherwiseDeclared ? [receiver, ...UNKNOWN] : [receiver];
  }
  return parameter.default ? orUnknown(asChanged(infer(inference, parameter.default))) : UNKNOWN;
}

function namesOtherClass(inference: Inference, annotation: Expression, cls: ClassValue): boolean {
  return annotatedValues(inference, annotation).some((value) => value.kind !== "instance" || value.cls !== cls);
}

/** `total: int` speaks for every assignment of `total`, but a parameter's annotation only for the argument. */
function annotationOf({ bindings }: Variable): Expression | undefined {
  for (const { node } of bindings.length > MAX_SCANNED_BINDINGS ? [] : bindings) {
    if (node.parent.kind === "AnnAssign" && node.parent.target === node) return node.parent.annotation;
  }
  return undefined;
}

/** Looking through the bindings of a busy variable for each of them would be quadratic. */
const MAX_SCANNED_BINDINGS = 32;

function declaredAssignment(
  inference: Inference,
  binding: Binding & { node: Name },
  activation: Activation | undefined,
): Values {
  const values = assignedValues(inference, binding.node, activation);
  const { parent } = binding.node;
  const own = parent.kind === "AnnAssign" ? parent.annotation : undefined;
  const annotation = own ?? annotationOf(binding.variable);
  if (!annotation) return values;
  const declared = annotatedValues(inference, annotation);
  // After `found: Order | None = None`, a later `found = load()` is not taken to give `None` again.
  return underDeclaration(
    inference,
    values,
    own || values.some(isNoneValue) ? declared : distinct(declared.filter((value) => !isNoneValue(value))),
  );
}

/** In a loop `n += 1` feeds itself. It is then taken to keep the type that its first round gives. */
function augmentedValues(
  inference: Inference,
  target: Name,
  variable: Variable,
  activation: Activation | undefined,
): Values {
  const statement = target.parent;
  if (statement.kind !== "AugAssign") return UNKNOWN;
  return inference.solver.answer(activation ? activation.answers : inference.answers, statement, UNKNOWN, () => {
    const reaching = inference.moduleOf(target).file.flow.reaching(target, returnOracle(inference));
    const definitions = reaching.definitions.filter(
      ({ binding }) => binding.kind !== "augmented" || binding.node.index < target.index,
    );
    const before = reachingValues(inference, variable, { ...reaching, definitions }, activation);
    const after = binaryResult(inference, before, statement.op, infer(inference, statement.value, activation), {
      activation,
      isInPlace: true,
    });
    if (definitions.length === reaching.definitions.length) return after;
    return distinct(
      asChanged(after).map((value) => {
        if (value.kind === "sequence") return sequence(value.type);
        return value.kind === "constant" ? builtinInstance(inference, value.type) : value;
      }),
    );
  });
}
