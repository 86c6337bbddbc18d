// The standard-library index: what typeshed says about each module, as plain data.
import type { ParameterMode } from "../syntax/ast.js";

/** Where a name is defined: `["collections", "OrderedDict"]`. Nested classes are dotted; "" is the module itself. */
export type StubReference = readonly [module: string, name: string];

/** Aliases are expanded, and what this cannot express is `unknown`. `guard` is `TypeGuard[...]` or `TypeIs[...]`. */
export type StubType =
  | "unknown"
  | "none"
  | "never"
  | "self"
  | "guard"
  /** `tuple[int, str]` has `items`. `tuple[int, ...]` has one type argument, as `list[int]` does. */
  | { readonly instanceOf: StubReference; readonly args?: readonly StubType[]; readonly items?: readonly StubType[] }
  | { readonly literal: string | number | boolean }
  | { readonly variable: string; readonly bound?: StubType }
  | { readonly classOf: StubType }
  | { readonly returning: StubType }
  | { readonly union: readonly StubType[] };

export interface StubParameter {
  readonly name: string;
  readonly mode: ParameterMode;
  readonly hasDefault?: true;
  readonly type?: StubType;
}

export interface StubSignature {
  readonly parameters: readonly StubParameter[];
  readonly returns: StubType;
}

/** Minor versions of Python 3, both ends included. An absent end is open. */
export interface StubAvailability {
  readonly since?: number;
  readonly until?: number;
}

export interface StubFunction extends StubAvailability {
  readonly kind: "function";
  /** Overloads, and the variants of every version and platform, newest version first. */
  readonly signatures: readonly (StubSignature & StubAvailability)[];
  /** The parameters in CPython's source, where the first signature has others. */
  readonly written?: readonly StubParameter[];
  /** The class does not define it, though its instances or subclasses may have it. */
  readonly isInvented?: true;
  /** Bound by an assignment such as `config = configure`, and not by a `def`. */
  readonly isSecondName?: true;
  readonly role?: "classmethod" | "staticmethod" | "property";
  readonly hasSetter?: true;
  readonly isAsync?: true;
  readonly isAbstract?: true;
  readonly isFinal?: true;
}

export interface StubClass extends StubAvailability {
  readonly kind: "class";
  /** Without `Generic` and `Protocol`. */
  readonly bases: readonly StubType[];
  readonly typeParameters?: readonly string[];
  /** The names of the ancestors that the class has in the stubs only. */
  readonly inventedBases?: readonly string[];
  readonly isProtocol?: true;
  readonly metaclass?: StubReference;
  readonly members: Readonly<Record<string, StubEntry>>;
  readonly isFinal?: true;
  /** Marked `@type_check_only`: there is no such class at run time. */
  readonly isInvented?: true;
}

export interface StubVariable extends StubAvailability {
  readonly kind: "variable";
  readonly type: StubType;
  /** A literal that the stub gives as the value. */
  readonly value?: string | number | boolean;
}

/** A re-export or a second name. */
export interface StubAlias extends StubAvailability {
  readonly kind: "alias";
  readonly target: StubReference;
}

export type StubEntry = StubFunction | StubClass | StubVariable | StubAlias;

export interface StubModule extends StubAvailability {
  readonly isPackage: boolean;
  /** With star imports expanded. Has no prototype chain to trip over: look names up with `Object.hasOwn`. */
  readonly members: Readonly<Record<string, StubEntry>>;
  /** `__all__`, when the stub has one. */
  readonly exports?: readonly string[];
}
