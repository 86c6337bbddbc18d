// Class values and their hierarchy.

import type { StubReference } from "../../stdlib/stub.js";
import type { ClassDef, Expression, Node } from "../../syntax/ast.js";
import { frameOf } from "../../syntax/navigate.js";
import { stubClass } from "../declarations/stubs.js";
import { publicModuleName } from "../dependencies/public-names.js";
import { infer } from "../expressions.js";
import { type Inference, interned, query } from "../inference.js";
import { typingBaseOf } from "../libraries/typing.js";
import type { ClassValue, KnownValue } from "../values/values.js";

/** `shop.cart.Cart.add` for a definition named `name` that sits at `node`. */
export function qualify(inference: Inference, node: Node, name: string): string {
  let qualified = name;
  for (let frame = frameOf(node); frame.kind !== "Module"; frame = frameOf(frame)) {
    qualified = `${frame.kind === "Lambda" ? "<lambda>" : frame.name}.${qualified}`;
  }
  return `${publicModuleName(inference, node)}.${qualified}`;
}

export const classValueOf = interned(
  (inference, node: ClassDef): ClassValue => ({
    kind: "class",
    name: node.name,
    qualifiedName: qualify(inference, node, node.name),
    node,
  }),
);

function baseOf(inference: Inference, expression: Expression): ClassValue | undefined {
  const values = infer(inference, expression.kind === "Subscript" ? expression.value : expression);
  const [first] = values;
  if (!first || values.length > 1) return undefined;
  return typingBaseOf(inference, first) ?? (first.kind === "class" ? first : undefined);
}

export function stubBasesOf(inference: Inference, cls: ClassValue): ClassValue[] {
  return (cls.stub?.entry.bases ?? []).flatMap((base) => {
    const found = typeof base === "object" && "instanceOf" in base ? stubClass(inference, base.instanceOf) : undefined;
    return found ? [found] : [];
  });
}

/** Stubs make `list` inherit from `MutableSequence` and the like. Such a base lends members but is no ancestor. */
export function isInventedBase(cls: ClassValue, base: ClassValue): boolean {
  if (base.stub?.entry.isInvented || cls.stub?.entry.inventedBases?.includes(base.name)) return true;
  return cls.stub?.isNative === true && base.stub?.isNative === false;
}

/** Undefined stands for a base that we cannot see. `object` is left out unless it is written. */
export const basesOf = query([undefined], (inference, cls: ClassValue): readonly (ClassValue | undefined)[] => {
  if (cls.node) return cls.node.bases.map((base) => baseOf(inference, base));
  if (cls.made) return cls.made.bases;
  const real = (owner: ClassValue): ClassValue[] =>
    stubBasesOf(inference, owner).flatMap((base) => (isInventedBase(cls, base) ? real(base) : [base]));
  const bases = [...new Set(real(cls))];
  return cls.stub?.entry.bases.includes("unknown") && cls.stub.module.startsWith("unittest")
    ? [...bases, undefined]
    : bases;
});

export interface Hierarchy {
  /** The class first and `object` last. When there is no valid order, a depth-first one. */
  readonly mro: readonly ClassValue[];
  readonly hasUnknownBase: boolean;
  readonly problem: "inconsistent" | "duplicate-bases" | undefined;
}

const computedHierarchy = query(undefined, (inference, cls: ClassValue): Hierarchy | undefined => {
  const written = basesOf(inference, cls);
  const bases = written.filter((base) => base !== undefined);
  const object = stubClass(inference, ["builtins", "object"]);
  if (bases.length === 0) {
    return {
      mro: object && object !== cls ? [cls, object] : [cls],
      hasUnknownBase: written.length > 0,
      problem: undefined,
    };
  }
  const parents = bases.map((base) => hierarchyOf(inference, base));
  const hasUnknownBase = bases.length < written.length || parents.some((parent) => parent.hasUnknownBase);
  // Python drops a `Generic[...]` base when a later base is generic too.
  const isGeneric = (base: ClassValue | undefined) => base?.qualifiedName === "typing.Generic";
  const orders = parents
    .map(({ mro }) => mro)
    .filter((mro, index, all) => !isGeneric(mro[0]) || !all.slice(index + 1).some((later) => later.some(isGeneric)));
  const hasDuplicates = new Set(bases).size < bases.length;
  const merged = hasDuplicates ? undefined : merge([...orders, orders.flatMap((order) => order.slice(0, 1))]);
  if (merged) return { mro: [cls, ...merged], hasUnknownBase, problem: undefined };
  const flat = [...new Set(parents.flatMap(({ mro }) => mro))].filter((base) => base !== object);
  return {
    mro: [cls, ...flat, ...(object ? [object] : [])],
    hasUnknownBase,
    problem: hasDuplicates ? "duplicate-bases" : "inconsistent",
  };
});

export function hierarchyOf(inference: Inference, cls: ClassValue): Hierarchy {
  return computedHierarchy(inference, cls) ?? { mro: [cls], hasUnknownBase: true, problem: undefined };
}

/** C3 linearisation. */
function merge(orders: readonly (readonly ClassValue[])[]): ClassValue[] | undefined {
  const merged: ClassValue[] = [];
  for (let rest = orders.filter((order) => order.length > 0); rest.length > 0; ) {
    const waiting = rest;
    const next = waiting
      .map(([head]) => head)
      .find((head) => head && waiting.every((order) => order.indexOf(head) <= 0));
    if (!next) return undefined;
    merged.push(next);
    rest = waiting.map((order) => (order[0] === next ? order.slice(1) : order)).filter((order) => order.length > 0);
  }
  return merged;
}

export function mroOf(inference: Inference, cls: ClassValue): readonly ClassValue[] {
  return hierarchyOf(inference, cls).mro;
}

export function hasUnknownBase(inference: Inference, cls: ClassValue): boolean {
  return hierarchyOf(inference, cls).hasUnknownBase;
}

/** True for the class itself too. False proves nothing when a base is unknown. */
export function isSubclass(inference: Inference, cls: ClassValue, qualifiedName: string): boolean {
  return mroOf(inference, cls).some((base) => base.qualifiedName === qualifiedName);
}

function declaredMetaclass(inference: Inference, cls: ClassValue): ClassValue | "unknown" | undefined {
  const keyword = cls.node?.keywords.find(({ name }) => name === "metaclass");
  if (keyword) return baseOf(inference, keyword.value) ?? "unknown";
  if (cls.qualifiedName === "typing.Protocol") return stubClass(inference, ["typing", "_ProtocolMeta"]);
  if (cls.qualifiedName.startsWith("_collections_abc.")) return stubClass(inference, ["abc", "ABCMeta"]);
  const reference = cls.stub && !cls.stub.isNative ? cls.stub.entry.metaclass : undefined;
  return reference && stubClass(inference, reference);
}

/** Among the visible bases. Undefined when one names a metaclass that we cannot see. */
export const metaclassOf = query(undefined, (inference, cls: ClassValue): ClassValue | undefined => {
  let found = stubClass(inference, ["builtins", "type"]);
  for (const base of mroOf(inference, cls)) {
    const declared = declaredMetaclass(inference, base);
    if (declared === "unknown") return undefined;
    if (declared && !(found && mroOf(inference, found).includes(declared))) found = declared;
  }
  return found;
});

const TYPES: Readonly<Record<string, StubReference>> = {
  None: ["types", "NoneType"],
  Ellipsis: ["types", "EllipsisType"],
  NotImplemented: ["types", "NotImplementedType"],
  function: ["types", "FunctionType"],
  method: ["types", "MethodType"],
  module: ["types", "ModuleType"],
  generator: ["types", "GeneratorType"],
  "async-generator": ["types", "AsyncGeneratorType"],
  coroutine: ["types", "CoroutineType"],
  partial: ["functools", "partial"],
};

/** What `type(value)` gives. */
export function typeOf(inference: Inference, value: KnownValue): ClassValue | undefined {
  if (value.kind === "instance") return value.cls;
  if (value.kind === "class") return metaclassOf(inference, value);
  if (value.kind === "manager") {
    const name = value.generator.kind === "generator" ? "_GeneratorContextManager" : "_AsyncGeneratorContextManager";
    return stubClass(inference, ["contextlib", name]);
  }
  const name = value.kind === "constant" || value.kind === "sequence" ? value.type : value.kind;
  return stubClass(inference, TYPES[name] ?? ["builtins", name]);
}

/** A class that merely inherits from a protocol is none itself. */
export function isProtocol(inference: Inference, cls: ClassValue): boolean {
  if (cls.stub) return cls.stub.entry.isProtocol === true;
  return basesOf(inference, cls).some((base) => base?.qualifiedName === "typing.Protocol");
}

/** The standard library hands out these modules' classes themselves, never subclasses with more members. */
const VALUE_MODULES = new Set([
  "builtins",
  "datetime",
  "decimal",
  "fractions",
  "pathlib",
  "re",
  "subprocess",
  "urllib.parse",
  "uuid",
]);

/** Whether a declared instance of this class of the standard library can be taken for one of the class itself. */
export function isValueClass(inference: Inference, cls: ClassValue): boolean {
  if (!cls.stub) return false;
  if (cls.stub.entry.isFinal) return true;
  const isRoot = cls.qualifiedName === "builtins.object" || cls.qualifiedName === "builtins.type";
  return VALUE_MODULES.has(cls.stub.module) && !isRoot && !isSubclass(inference, cls, "builtins.BaseException");
}
