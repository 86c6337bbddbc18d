import type { StubReference } from "../../stdlib/stub.js";
import { stubClass } from "../declarations/stubs.js";
import { type Inference, interned } from "../inference.js";
import { onlyString, qualifiedNameOf } from "../values/value-sets.js";
import { type Arguments, type ClassValue, UNKNOWN, type Value, type Values } from "../values/values.js";
import { madeClass } from "./builtins.js";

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

function typingNameOf(value: Value): string | undefined {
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

export function typingCall(
  inference: Inference,
  name: string,
  { call, positional: [first, second] }: Arguments,
): Values | undefined {
  if (name === "cast") {
    const values = second?.values() ?? UNKNOWN;
    // A cast is written because the value is not what it seems, except around the wrapper that a decorator returns.
    return values.every(({ kind }) => kind === "function") ? values : [...values, ...UNKNOWN];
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
