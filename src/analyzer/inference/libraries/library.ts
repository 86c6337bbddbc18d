// What a library does that its source and stubs cannot say. A model is chosen by public name, so it works whether or
// not the package can be read.

import type {
  Alias,
  Attribute,
  Call,
  ClassDef,
  Expression,
  FunctionDef,
  Module,
  Node,
  Parameter,
} from "../../syntax/ast.js";
import type { Activation } from "../calls/activation.js";
import type { Inference } from "../inference.js";
import type {
  Arguments,
  ClassValue,
  FunctionRole,
  InstanceValue,
  Member,
  Signature,
  Values,
} from "../values/values.js";

/** What a decorator makes of a function or class. */
export interface Decoration {
  /**
   * `transparent`: the same object. `forwarding`: a wrapper that passes its arguments on. `opaque`: a wrapper that may
   * change them. `replacing`: an object of another kind, such as a command or a task.
   */
  readonly effect: "transparent" | "forwarding" | "opaque" | "replacing";
  readonly role?: FunctionRole;
}

/** How a library passes an argument to a function that it calls. */
export type Supply =
  /** The parameter must be there, under this name. */
  | "by-name"
  /** The parameter must be there. */
  | "by-position"
  /** The name is part of an interface, but the library does as well without the parameter. */
  | "on-request";

/** `unlikely`: nothing in the project asks for it, but another installed package could add it. */
export type Addition = "possible" | "unlikely" | "never";

/** `bases` leaves out what other classes and calls add, such as the reverse of a relation, which takes a search. */
export type Adder = "bases" | "anyone";

/** A use of a library that the library refuses, or ignores. */
export type Mistake = {
  readonly at: Node;
  /** The parameter or field. */
  readonly name: string;
  /** The function or model. */
  readonly owner: string;
} & (
  | { readonly kind: "missing-parameter" | "unsupplied-parameter"; readonly supplier: string }
  | { readonly kind: "unknown-field"; readonly outcome: "raises" | "ignored"; readonly isCertain?: boolean }
  | { readonly kind: "row-length"; readonly expected: number; readonly found: number }
);

export interface Library {
  /** The top-level modules whose names it models. */
  readonly modules: readonly string[];

  // Asked about a name from `modules`.

  /** What calling one of its functions or classes gives. Undefined leaves the answer to the declaration. */
  call?(inference: Inference, callee: string, args: Arguments, caller: Activation | undefined): Values | undefined;

  /** What calling or iterating one of its objects gives, when that serves a class of the project. */
  useOf?(inference: Inference, name: string, about: ClassValue, use: "call" | "item"): Values | undefined;

  neverReturns?(callee: string): boolean;

  /** `decorator` is the name that is written after `@`, without the brackets of `call`. */
  decoration?(decorator: string, fn: FunctionDef, call: Call | undefined): Decoration | undefined;

  /** Whether this decorator hands back its class with no attributes added, beyond those of `generatedMember`. */
  keepsClass?(decorator: string): boolean;

  /** Asked about a function that has a decorator from `modules`. */
  mistakesInFunction?(inference: Inference, fn: FunctionDef): readonly Mistake[];

  // Asked about a class that has a base or a decorator from `modules`, itself or through an ancestor.

  /** A member that the library writes into the class's own namespace, such as a dataclass's `__init__`. */
  generatedMember?(inference: Inference, cls: ClassValue, name: string): Values | undefined;

  /** What reading a member of the class body gives, where that is not what was assigned: a field, an enum member. */
  memberValues?(inference: Inference, member: Member, through: "instance" | "class"): Values | undefined;

  /** An attribute whose value depends on the instance, such as `Colour.RED.value`. */
  instanceAttribute?(inference: Inference, instance: InstanceValue, name: string): Values | undefined;

  /** What calling the class gives, where that is not a plain instance. */
  instantiate?(inference: Inference, cls: ClassValue, args: Arguments): Values | undefined;

  /** Whether the library gives the class a member that its code lacks. Undefined when the model cannot list them all. */
  addsMember?(inference: Inference, cls: ClassDef, name: string, by: Adder): Addition | undefined;

  /** The parameters of the constructor that the library makes from the class's fields, without `self`. */
  constructorOf?(inference: Inference, cls: ClassDef): Signature | undefined;

  /** Asked about a call of such a class, or of a name that is `about` one. */
  mistakesInCall?(
    inference: Inference,
    call: Call,
    cls: ClassDef,
    method: string | undefined,
  ): readonly Mistake[] | undefined;

  /** Whether the class only describes methods: they go without `self`, and calling it adapts an object. */
  isInterface?(inference: Inference, cls: ClassDef): boolean;

  // Conventions. These are asked of every model, but only when a rule is about to report.

  supplyOf?(inference: Inference, parameter: Parameter, fn: FunctionDef): Supply | undefined;

  /** Whether the expression has the shape of one of the library's objects, though it starts from an unknown value. */
  isOwnObject?(inference: Inference, node: Expression): boolean;

  /** Whether this decorator says that a test is skipped or fails, on every machine. */
  waivesTest?(decorator: string, call: Call | undefined): boolean;

  /** Whether each call gets a copy of the default. */
  copiesDefaults?(inference: Inference, fn: FunctionDef): boolean;

  /** Whether the library looks for this name. `place` is the module, or a node that binds the name. */
  requiresName?(inference: Inference, name: string, place: Node): boolean;

  /** Whether the import has done its work though no code reads its name. */
  usesImport?(inference: Inference, alias: Alias, name: string): boolean;

  /** Whether the library calls the method to give an instance its attributes. */
  setsUpInstance?(inference: Inference, method: FunctionDef, cls: ClassDef): boolean;

  /** Whether the class is there to state fields or options, and needs no methods. */
  isDeclaration?(inference: Inference, cls: ClassDef): boolean;

  /** Whether a member that starts with `_` is documented for use from outside. */
  isPublicMember?(inference: Inference, node: Attribute): boolean;

  /** Whether `operand == value` builds a query or a mask, for which `is` cannot stand in. */
  overloadsComparison?(inference: Inference, operand: Expression, tree: Module): boolean;
}
