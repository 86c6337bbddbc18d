// Turns the standard-library index into values.

import { isImplementedInC } from "../../stdlib/implementation.js";
import type { StubEntry, StubReference, StubType } from "../../stdlib/stub.js";
import { stubModule } from "../../stdlib/stub-index.js";
import { type Inference, interned } from "../inference.js";
import {
  bool,
  type ClassValue,
  type FunctionValue,
  type InstanceValue,
  instanceOf,
  integer,
  text,
  UNKNOWN,
  UNKNOWN_VALUE,
  type Value,
  type Values,
} from "../values/values.js";
import { type DeclaredType, NONE_TYPE, UNKNOWN_TYPE, unionType } from "./declared-type.js";
import { NO_SCOPE, valuesOfType } from "./type-values.js";

/** Typeshed defines these in `typing`; at run time they are the classes of `collections.abc`. */
const COLLECTION_ABCS = new Set([
  "Awaitable",
  "Coroutine",
  "AsyncIterable",
  "AsyncIterator",
  "AsyncGenerator",
  "Hashable",
  "Iterable",
  "Iterator",
  "Generator",
  "Reversible",
  "Sized",
  "Container",
  "Collection",
  "AbstractSet",
  "MutableSet",
  "Mapping",
  "MutableMapping",
  "MappingView",
  "KeysView",
  "ItemsView",
  "ValuesView",
  "Sequence",
  "MutableSequence",
]);

const MAX_ALIAS_HOPS = 8;

function own(members: Readonly<Record<string, StubEntry>> | undefined, name: string): StubEntry | undefined {
  return members && Object.hasOwn(members, name) ? members[name] : undefined;
}

const valuesByEntry = interned((_inference, _entry: StubEntry): { values?: Values } => ({}));

function entryValues(
  inference: Inference,
  entry: StubEntry,
  module: string,
  name: string,
  owner: ClassValue | undefined,
  hops: number,
): Values {
  const slot = valuesByEntry(inference, entry);
  slot.values ??= convert(inference, entry, module, name, owner, hops);
  return slot.values;
}

function convert(
  inference: Inference,
  entry: StubEntry,
  module: string,
  name: string,
  owner: ClassValue | undefined,
  hops: number,
): Values {
  const isNative = () => owner?.stub?.isNative ?? isImplementedInC(module, name);
  const qualifiedName = `${owner?.qualifiedName ?? module}.${name}`;
  switch (entry.kind) {
    case "alias":
      return (hops < MAX_ALIAS_HOPS && referenceValues(inference, entry.target, hops + 1)) || UNKNOWN;
    case "class": {
      if (module !== "typing" || !COLLECTION_ABCS.has(name)) {
        return [{ kind: "class", name, qualifiedName, stub: { module, entry, isNative: isNative() } }];
      }
      const realName = name === "AbstractSet" ? "Set" : name;
      return [
        {
          kind: "class",
          name: realName,
          qualifiedName: `_collections_abc.${realName}`,
          stub: { module, entry, isNative: false },
        },
      ];
    }
    case "function": {
      const fn: FunctionValue = { kind: "function", name, qualifiedName, owner, stub: { entry, isNative: isNative() } };
      return [entry.role === "property" ? { kind: "property", getter: fn } : fn];
    }
    case "variable":
      // The special forms are objects of private classes; their names are what identifies them.
      if (!owner && (module === "typing" || module === "typing_extensions"))
        return [{ kind: "external", qualifiedName: `typing.${name}` }];
      return valuesOfType(inference, typeOfStub(inference, entry.type), NO_SCOPE);
  }
}

function referenceValues(inference: Inference, [module, dotted]: StubReference, hops = 0): Values | undefined {
  if (dotted === "") return [{ kind: "module", module: { kind: "stdlib", name: module } }];
  const [first = "", ...rest] = dotted.split(".");
  const entry = stubModule(module)?.member(first);
  let values = entry && entryValues(inference, entry, module, first, undefined, hops);
  for (const name of rest) {
    const outer = values?.[0];
    values = outer?.kind === "class" ? stubClassMember(inference, outer, name) : undefined;
  }
  return values;
}

export function stubModuleMember(inference: Inference, module: string, name: string): Values | undefined {
  if (module === "builtins" && (name === "NotImplemented" || name === "Ellipsis"))
    return [{ kind: "constant", type: name, value: undefined }];
  const entry = stubModule(module)?.member(name);
  return entry && entryValues(inference, entry, module, name, undefined, 0);
}

export function stubClassMember(inference: Inference, cls: ClassValue, name: string): Values | undefined {
  const entry = own(cls.stub?.entry.members, name);
  return entry && cls.stub && entryValues(inference, entry, cls.stub.module, name, cls, 0);
}

export function builtinValues(inference: Inference, name: string): Values | undefined {
  const isStubOnly = (name.startsWith("_") && name !== "__import__") || name === "function" || name === "ellipsis";
  return isStubOnly ? undefined : stubModuleMember(inference, "builtins", name);
}

const classesByModule = interned((_inference, _module: string) => new Map<string, ClassValue | undefined>());

export function stubClass(inference: Inference, reference: StubReference): ClassValue | undefined {
  const [module, name] = reference;
  const classes = classesByModule(inference, module);
  if (!classes.has(name)) {
    const value = referenceValues(inference, reference)?.[0];
    classes.set(name, value?.kind === "class" ? value : undefined);
  }
  return classes.get(name);
}

export function builtinInstance(inference: Inference, name: string, origin: InstanceValue["origin"] = "exact"): Value {
  const cls = stubClass(inference, ["builtins", name]);
  return cls ? instanceOf(cls, origin) : UNKNOWN_VALUE;
}

export function typeOfStub(inference: Inference, type: StubType): DeclaredType {
  return typeof type === "string" ? PLAIN_TYPES[type] : convertedType(inference, type);
}

const PLAIN_TYPES = {
  unknown: UNKNOWN_TYPE,
  none: NONE_TYPE,
  never: { kind: "never" },
  self: { kind: "self" },
  guard: { kind: "guard" },
} as const;

const convertedType = interned((inference, type: Exclude<StubType, string>): DeclaredType => {
  const convert = (part: StubType) => typeOfStub(inference, part);
  if ("union" in type) return unionType(type.union.map(convert));
  if ("variable" in type)
    return { kind: "variable", name: type.variable, bound: () => convert(type.bound ?? "unknown") };
  if ("classOf" in type) return { kind: "class", of: convert(type.classOf) };
  if ("returning" in type) return { kind: "callable", of: convert(type.returning) };
  if ("literal" in type) {
    const { literal: value } = type;
    return {
      kind: "literal",
      value: typeof value === "string" ? text(value) : typeof value === "number" ? integer(value) : bool(value),
    };
  }
  const cls = stubClass(inference, type.instanceOf);
  return cls
    ? { kind: "instance", cls, args: (type.args ?? []).map(convert), items: type.items?.map(convert) }
    : UNKNOWN_TYPE;
});
