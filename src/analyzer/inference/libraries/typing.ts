import type { StubReference } from "../../stdlib/stub.js";
import { stubClass } from "../declarations/stubs.js";
import { annotatedValues } from "../declarations/type-values.js";
import { type Inference, interned } from "../inference.js";
import { findMember } from "../members/members.js";
import { onlyString, orUnknown, qualifiedNameOf, withoutClaims } from "../values/value-sets.js";
import { type Arguments, type ClassValue, type Item, UNKNOWN, type Value, type Values } from "../values/values.js";
import { madeClass } from "./builtins.js";
import type { Library } from "./library.js";

const ALIASES: Readonly<Record<string, StubReference>> = {
  List: ["builtins", "list"],
  Dict: ["builtins", "dict"],
  Set: ["builtins", "set"],
  FrozenSet: ["builtins", "frozenset"],
  Tuple: ["builtins", "tuple"],
  Type: ["builtins", "type"],
  Deque: ["collections", "deque"],
  DefaultDict: ["collections", "defaultdict"],
  OrderedDict: ["collections", "OrderedDict"],
  Counter: ["collections", "Counter"],
  ChainMap: ["collections", "ChainMap"],
  NamedTuple: ["typing", "NamedTuple"],
};

export function typingNameOf(value: Value): string | undefined {
  return /^typing(?:_extensions)?\.(\w+)$/.exec(qualifiedNameOf(value) ?? "")?.[1];
}

export function isTypingForm(value: Value, name: string): boolean {
  return typingNameOf(value) === name;
}

/** `Generic`, `Protocol` and `TypedDict` are special forms in the stubs, and bases at run time. */
const specialBase = interned((_, name: "Generic" | "Protocol" | "TypedDict"): ClassValue => {
  const base = (instanceOf: StubReference) => ({ instanceOf });
  const entry = {
    kind: "class",
    bases: name === "TypedDict" ? [base(["builtins", "dict"])] : [],
    members: { __class_getitem__: { kind: "variable", type: "unknown" } },
  } as const;
  return { kind: "class", name, qualifiedName: `typing.${name}`, stub: { module: "typing", entry, isNative: false } };
});

/** The class that a name from `typing` stands for in a list of bases. */
export function typingBaseOf(inference: Inference, value: Value): ClassValue | undefined {
  const name = typingNameOf(value);
  if (name === "Generic" || name === "Protocol" || name === "TypedDict") return specialBase(inference, name);
  const alias = name !== undefined && Object.hasOwn(ALIASES, name) ? ALIASES[name] : undefined;
  return alias && stubClass(inference, alias);
}

export const typing: Library = {
  modules: ["typing", "typing_extensions"],
  neverReturns: (callee) => callee === "typing_extensions.assert_never",
  call: (inference, callee, args) => typingCall(inference, callee.slice(callee.indexOf(".") + 1), args),
};

function typingCall(
  inference: Inference,
  name: string,
  { call, positional: [first, second] }: Arguments,
): Values | undefined {
  if (name === "cast") {
    const values = second?.values() ?? UNKNOWN;
    // A cast is written because the value is not what it seems, except around the wrapper that a decorator returns.
    return values.every(({ kind }) => kind === "function") ? values : orUnknown(withoutClaims(values));
  }
  if (name === "NewType") return UNKNOWN;
  if (name !== "TypedDict" || !call) return undefined;
  return [
    madeClass(inference, onlyString(first?.values()) ?? name, {
      call,
      bases: [specialBase(inference, name)],
      members: new Map(),
    }),
  ];
}

/** Stands for `Callable[..., Order]`, whose one type argument is what a call gives. */
export function callableClass(inference: Inference): ClassValue {
  return callableClasses(inference, "Callable");
}

const callableClasses = interned((_, name: "Callable"): ClassValue => {
  const entry = {
    kind: "class",
    bases: [],
    isProtocol: true,
    members: { __call__: { kind: "variable", type: "unknown" } },
  } as const;
  return { kind: "class", name, qualifiedName: `typing.${name}`, stub: { module: "typing", entry, isNative: false } };
});

/** `movie["year"]`, for a `TypedDict` that declares `year: int`. */
export function typedDictItem(inference: Inference, cls: ClassValue, key: Item): Values | undefined {
  const name = onlyString(key.values());
  const statement = name === undefined ? undefined : findMember(inference, cls, name)?.bindings[0]?.node.parent;
  return statement?.kind === "AnnAssign" ? annotatedValues(inference, statement.annotation) : undefined;
}
