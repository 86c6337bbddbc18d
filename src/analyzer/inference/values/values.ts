// What an expression may evaluate to. Values are plain data; the questions about them live in `Model`.
import type { ModuleReference } from "../../project/module.js";
import type { Binding } from "../../scopes/scope.js";
import type { StubClass, StubFunction, StubType } from "../../stdlib/stub.js";
import type { Call, ClassDef, Expression, FunctionDef, Lambda, Literal, ParameterMode } from "../../syntax/ast.js";
import type { Activation } from "../calls/activation.js";

export interface Unknown {
  readonly kind: "unknown";
}

/** Something from a package that we cannot see. Only its name is known, as in `requests.get`. */
export interface External {
  readonly kind: "external";
  readonly qualifiedName: string;
  /** The project's class that the object serves, where a library model knows: `Order` for `Order.objects.filter`. */
  readonly about?: ClassValue;
}

/**
 * What a type rests on when no code was seen to make the value: an annotation or `isinstance` test of the project, or
 * "library" for what a stub's type variables hand on. A claim may be false, and Pylint sees none.
 */
export type Claim = Expression | "library";

interface Generic {
  /** `Order` in `list[Order]`, in the order of the class's type parameters. */
  readonly typeArguments?: readonly Item[] | undefined;
}

export type ConstantValue = { readonly kind: "constant"; readonly claim?: Claim | undefined } & (
  | Literal
  | { readonly type: "NotImplemented"; readonly value: undefined }
);

/** An element or argument, inferred only when asked for. */
export interface Item {
  readonly node: Expression | undefined;
  readonly values: () => Values;
}

export interface SequenceValue extends Generic {
  readonly kind: "sequence";
  readonly type: "list" | "tuple" | "set" | "frozenset";
  /** The display, comprehension or call that made it. */
  readonly node: Expression | undefined;
  /** Undefined when not all are known. */
  readonly items: readonly Item[] | undefined;
  /** What a comprehension filled it with. */
  readonly elements?: readonly Item[] | undefined;
  /** Code may have added, replaced or removed items since. */
  readonly mayHaveChanged?: true;
}

export interface DictEntry {
  readonly key: Item;
  readonly value: Item;
}

export interface DictValue extends Generic {
  readonly kind: "dict";
  readonly node: Expression | undefined;
  readonly entries: readonly DictEntry[] | undefined;
  /** The keys and the values that a comprehension filled it with. */
  readonly elements?: readonly Item[] | undefined;
  readonly mayHaveChanged?: true;
}

export interface InstanceValue extends Generic {
  readonly kind: "instance";
  readonly cls: ClassValue;
  /**
   * `exact`: made by calling the class. `open`: the class or a subclass, as `self` is.
   * `declared`: open too, and known only from a declared type.
   */
  readonly origin: "exact" | "open" | "declared";
  readonly claim?: Claim | undefined;
  /** The call that made it. */
  readonly call?: Call;
  /** The fields of a named or declared tuple, the bounds of a slice, or the dict behind a `keys`, `values` or `items` view. */
  readonly items?: readonly Item[] | undefined;
  readonly enumMember?: { readonly name: string; readonly value: Item };
}

export interface ClassValue {
  readonly kind: "class";
  readonly name: string;
  /** By where it is defined: `builtins.int`, `shop.cart.Cart`. */
  readonly qualifiedName: string;
  /** Set for a class statement of the project. There is one value per class, so `===` compares them. */
  readonly node?: ClassDef;
  readonly stub?: { readonly module: string; readonly entry: StubClass; readonly isNative: boolean };
  /** Set for a class made by a call, such as `namedtuple(...)`. */
  readonly made?: {
    readonly call: Call;
    readonly bases: readonly (ClassValue | undefined)[];
    /** Undefined when they are not all known. */
    readonly members: ReadonlyMap<string, Item> | undefined;
    readonly fields?: readonly SignatureParameter[];
  };
}

export type FunctionRole = "function" | "method" | "classmethod" | "staticmethod" | "property";

export interface SignatureParameter {
  readonly name: string;
  readonly mode: ParameterMode;
  readonly hasDefault?: boolean;
  /** In source code, or else in the standard library's index. */
  readonly annotation?: Expression | undefined;
  readonly type?: StubType;
}

export type Signature = readonly SignatureParameter[];

export interface FunctionValue {
  readonly kind: "function";
  readonly name: string;
  readonly qualifiedName: string;
  /** The class whose body defines it. */
  readonly owner: ClassValue | undefined;
  /** The base that a stub borrows it from, in whose type variables it is written. */
  readonly declaredBy?: ClassValue;
  /** Set for a function of the project. Compare functions by this or by name, not with `===`. */
  readonly node?: FunctionDef | Lambda;
  readonly stub?: { readonly entry: StubFunction; readonly isNative: boolean };
  /** Set for a method that a decorator writes, such as a dataclass's `__init__`. */
  readonly generated?: Signature;
  /** The call of the enclosing function that made it. */
  readonly closure?: Activation;
  /** Given by a call such as `staticmethod(f)`. */
  readonly role?: FunctionRole;
  /** Behind a decorator that passes the arguments on, but may change the result and the attributes. */
  readonly isWrapped?: true;
}

/** A function bound to an instance, or a class method bound to a class. */
export interface MethodValue {
  readonly kind: "method";
  readonly fn: FunctionValue;
  readonly receiver: KnownValue;
  /** For a class method that was read through a declared type. */
  readonly claim?: Claim | undefined;
}

/** A property object itself, as it is seen on the class. */
export interface PropertyValue {
  readonly kind: "property";
  readonly getter: FunctionValue | undefined;
}

export interface PartialValue {
  readonly kind: "partial";
  readonly callee: KnownValue;
  readonly args: Arguments;
}

export interface ModuleValue {
  readonly kind: "module";
  readonly module: Extract<ModuleReference, { kind: "source" | "namespace" | "stdlib" }>;
}

/** The result of calling a generator or coroutine function, or of a generator expression. */
export interface SuspendedValue {
  readonly kind: "generator" | "async-generator" | "coroutine";
  readonly fn: FunctionValue | undefined;
  readonly activation: Activation | undefined;
  /** What it yields or returns, where a declaration or a generator expression says. */
  readonly result?: Item | undefined;
  readonly claim?: Claim | undefined;
}

/** The result of calling a `contextmanager` or `asynccontextmanager` function. */
export interface ManagerValue {
  readonly kind: "manager";
  readonly generator: SuspendedValue;
}

export interface SuperValue {
  readonly kind: "super";
  /** The search starts after this class. */
  readonly after: ClassValue;
  readonly receiver: InstanceValue | ClassValue;
}

export type KnownValue =
  | ConstantValue
  | SequenceValue
  | DictValue
  | InstanceValue
  | ClassValue
  | FunctionValue
  | MethodValue
  | PropertyValue
  | PartialValue
  | ModuleValue
  | SuspendedValue
  | ManagerValue
  | SuperValue;

export type Value = KnownValue | External | Unknown;

/** Never empty. */
export type Values = readonly Value[];

export interface Arguments {
  readonly call: Call | undefined;
  /** Up to the first `*` argument of unknown length. */
  readonly positional: readonly Item[];
  readonly keywords: ReadonlyMap<string, Item>;
  readonly hasUnknownPositional: boolean;
  readonly hasUnknownKeywords: boolean;
}

/** A name in a class's own namespace. */
export interface Member {
  readonly name: string;
  readonly owner: ClassValue;
  /** For a class of the project: where its body binds the name, in source order. */
  readonly bindings: readonly Binding[];
  /** As stored in the class: functions are unbound, and properties are property objects. */
  readonly values: () => Values;
}

export const UNKNOWN_VALUE: Unknown = { kind: "unknown" };
export const UNKNOWN: Values = [UNKNOWN_VALUE];
export const NONE: ConstantValue = { kind: "constant", type: "None", value: undefined };

export const NO_ARGUMENTS: Arguments = {
  call: undefined,
  positional: [],
  keywords: new Map(),
  hasUnknownPositional: false,
  hasUnknownKeywords: false,
};

export const UNKNOWN_ARGUMENTS: Arguments = { ...NO_ARGUMENTS, hasUnknownPositional: true, hasUnknownKeywords: true };

export function isKnown(value: Value): value is KnownValue {
  return value.kind !== "unknown" && value.kind !== "external";
}

export function isNoneValue(value: Value | undefined): boolean {
  return value?.kind === "constant" && value.type === "None";
}

export function isDeclared(value: Value): boolean {
  return value.kind === "instance" && value.origin === "declared";
}

/** A method has the claim of the object that it was read from. */
export function claimOf(value: Value | undefined): Claim | undefined {
  switch (value?.kind) {
    case "instance":
    case "constant":
    case "generator":
    case "async-generator":
    case "coroutine":
      return value.claim;
    case "method":
      return value.claim ?? claimOf(value.receiver);
    case "manager":
      return value.generator.claim;
    default:
      return undefined;
  }
}

export function text(value: string): ConstantValue {
  return { kind: "constant", type: "str", value };
}

export function integer(value: number): ConstantValue {
  return { kind: "constant", type: "int", value };
}

export function bool(value: boolean): ConstantValue {
  return { kind: "constant", type: "bool", value };
}

export function instanceOf(cls: ClassValue, origin: InstanceValue["origin"] = "exact"): InstanceValue {
  return { kind: "instance", cls, origin };
}

export function sequence(type: SequenceValue["type"], items?: readonly Item[], node?: Expression): SequenceValue {
  return { kind: "sequence", type, node, items };
}

export function itemOf(values: Values): Item {
  return { node: undefined, values: () => values };
}

export function withPositional(...positional: Item[]): Arguments {
  return { ...NO_ARGUMENTS, positional };
}
