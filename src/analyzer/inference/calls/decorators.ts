// What a decorator leaves of the thing that it decorates.

import type { Expression, FunctionDef, Lambda } from "../../syntax/ast.js";
import { descendants, ownNodes } from "../../syntax/navigate.js";
import { isNamed } from "../../syntax/shapes.js";
import { isSubclass } from "../classes/classes.js";
import { givesWhatItDeclares } from "../dependencies/declared-functions.js";
import { importedNames } from "../dependencies/public-names.js";
import { infer } from "../expressions.js";
import { type Inference, query } from "../inference.js";
import { decorationBy, librariesNamed } from "../libraries/index.js";
import type { Decoration } from "../libraries/library.js";
import { findMember } from "../members/members.js";
import { mapKnown, onlyValue, orUnknown, qualifiedNameOf } from "../values/value-sets.js";
import {
  type ClassValue,
  type FunctionRole,
  type FunctionValue,
  itemOf,
  UNKNOWN,
  type Values,
  withPositional,
} from "../values/values.js";
import { callValue } from "./calls.js";
import { functionValueOf, roleOf } from "./functions.js";

const ROLES = new Map<string, FunctionRole>([
  ["builtins.classmethod", "classmethod"],
  ["builtins.staticmethod", "staticmethod"],
  ["builtins.property", "property"],
  ["functools.cached_property", "property"],
  ["types.DynamicClassAttribute", "property"],
  ["enum.property", "property"],
]);

const ACCESSORS = new Set(["setter", "getter", "deleter"]);

const TRANSPARENT = new Set([
  "abc.abstractmethod",
  "typing.final",
  "typing.override",
  "typing.overload",
  "typing.no_type_check",
  "typing.runtime_checkable",
  "typing.dataclass_transform",
  "functools.wraps",
  "functools.total_ordering",
  "enum.unique",
  "enum.verify",
  "atexit.register",
  "warnings.deprecated",
  "typing.deprecated",
  "contextlib.contextmanager",
  "contextlib.asynccontextmanager",
]);

const FORWARDING = new Set(["functools.lru_cache", "functools.cache", "types.coroutine", "reprlib.recursive_repr"]);

/** `functools.lru_cache` for both `@lru_cache` and `@lru_cache(2)`. The backports in `typing_extensions` count as `typing`. */
export function decoratorNames(inference: Inference, decorator: Expression): string[] {
  const named = decorator.kind === "Call" ? decorator.func : decorator;
  const names =
    importedNames(inference, named) ?? infer(inference, named).flatMap((value) => qualifiedNameOf(value) ?? []);
  return names.map((name) => name.replace(/^typing_extensions\./, "typing."));
}

export function isDecoratedWith(
  inference: Inference,
  node: { readonly decorators: readonly Expression[] },
  names: readonly string[],
): boolean {
  return node.decorators.some((decorator) => decoratorNames(inference, decorator).some((name) => names.includes(name)));
}

export function decoratorRole(inference: Inference, decorator: Expression, fn: FunctionDef): FunctionRole | undefined {
  const modelled = decorationBy(inference, decorator, fn);
  if (modelled) return modelled.role;
  if (decorator.kind === "Attribute" && ACCESSORS.has(decorator.attr)) return "property";
  for (const value of decorator.kind === "Call" ? [] : infer(inference, decorator)) {
    if (value.kind !== "class") continue;
    for (const [name, role] of ROLES) if (isSubclass(inference, value, name)) return role;
    if (callsOnRead(inference, value)) return "property";
  }
  return undefined;
}

/** A descriptor that keeps the function, as `self.func = func`, and whose `__get__` calls `self.func(instance)`. */
function callsOnRead(inference: Inference, cls: ClassValue): boolean {
  const getter = cls.node && findMember(inference, cls, "__get__")?.bindings.at(-1);
  if (getter?.kind !== "function") return false;
  const [receiver = "", instance = ""] = getter.node.parameters.map(({ name }) => name);
  return ownNodes(getter.node, "Call").some(
    ({ func, args }) =>
      func.kind === "Attribute" &&
      isNamed(func.value, receiver) &&
      args.length === 1 &&
      isNamed(args[0], instance) &&
      !findMember(inference, cls, func.attr),
  );
}

type Effect = Decoration["effect"];

function effectOf(inference: Inference, decorator: Expression, node: FunctionDef): Effect {
  const modelled = decorationBy(inference, decorator, node);
  if (modelled) return modelled.effect;
  const fn = functionValueOf(inference, node);
  const names = decoratorNames(inference, decorator);
  if (names.some((name) => TRANSPARENT.has(name) || ROLES.has(name) || name.startsWith("abc.abstract")))
    return "transparent";
  if (decorator.kind === "Attribute" && ACCESSORS.has(decorator.attr)) return "transparent";
  if (names.some((name) => FORWARDING.has(name))) return "forwarding";
  const results = mapKnown(infer(inference, decorator), (value) =>
    callValue(inference, value, withPositional(itemOf([fn])), undefined),
  );
  const isItself = (value: Values[number]) => value.kind === "function" && value.node === fn.node && !value.role;
  if (results.every(isItself)) return "transparent";
  return results.every(
    (value) => isItself(value) || (value.kind === "function" && value.node && forwardsArguments(value.node)),
  )
    ? "forwarding"
    : "opaque";
}

/** A wrapper such as `def wrapper(self, *args, **kwargs)` that hands on just what it got. */
function forwardsArguments(wrapper: FunctionDef | Lambda): boolean {
  const positional = wrapper.parameters.filter(({ mode }) => mode !== "**");
  const keywords = wrapper.parameters.find(({ mode }) => mode === "**");
  if (positional.at(-1)?.mode !== "*" || !keywords) return false;
  const isTouched = (name: string) =>
    descendants(wrapper, "Name").some(
      (use) =>
        use.id === name &&
        (use.ctx !== "load" ||
          use.parent.kind === "Attribute" ||
          (use.parent.kind === "Subscript" && use.parent.ctx !== "load")),
    );
  if (isTouched(keywords.name) || isTouched(positional.at(-1)?.name ?? "")) return false;
  const forwards = ownNodes(wrapper, "Call").filter((call) =>
    call.keywords.some(({ name, value }) => name === undefined && isNamed(value, keywords.name)),
  );
  return (
    forwards.length > 0 &&
    forwards.every(
      ({ args, keywords: given }) =>
        given.length === 1 &&
        args.length === positional.length &&
        args.every((argument, index) =>
          isNamed(argument.kind === "Starred" ? argument.value : argument, positional[index]?.name ?? ""),
        ),
    )
  );
}

export const decorationOf = query("opaque", (inference, node: FunctionDef): Effect => {
  const effects = node.decorators.map((decorator) => effectOf(inference, decorator, node));
  return (["replacing", "opaque", "forwarding"] as const).find((effect) => effects.includes(effect)) ?? "transparent";
});

function getterOf(inference: Inference, fn: FunctionValue, node: FunctionDef): FunctionValue | undefined {
  const accessor = node.decorators.find((decorator) => decorator.kind === "Attribute" && ACCESSORS.has(decorator.attr));
  if (accessor?.kind !== "Attribute" || accessor.attr === "getter") return fn;
  const earlier = onlyValue(infer(inference, accessor.value));
  return earlier?.kind === "property" ? earlier.getter : undefined;
}

/** What a `def` statement binds. Behind an opaque decorator the function is only one possibility. */
export function decoratedValues(inference: Inference, fn: FunctionValue): Values {
  const { node } = fn;
  if (node?.kind !== "FunctionDef" || node.decorators.length === 0) return [fn];
  const effect = decorationOf(inference, node);
  if (effect === "replacing") return UNKNOWN;
  const inner: FunctionValue = effect === "transparent" ? fn : { ...fn, isWrapped: true };
  const values: Values = [
    roleOf(inference, fn) === "property" ? { kind: "property", getter: getterOf(inference, inner, node) } : inner,
  ];
  return effect === "opaque" && !givesWhatItDeclares(inference, node) ? orUnknown(values) : values;
}

/** Whether a library's decorator is known to return its class with no attributes added, beyond those that we model. */
export function isKnownClassDecorator(name: string): boolean {
  return (
    TRANSPARENT.has(name) || FORWARDING.has(name) || librariesNamed(name).some((library) => library.keepsClass?.(name))
  );
}
