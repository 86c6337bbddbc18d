import type {
  Alias,
  ClassDef,
  ComprehensionExpression,
  FunctionDef,
  ImportFrom,
  Lambda,
  Module,
  Name,
  Node,
  Parameter,
  TypeAlias,
} from "../syntax/ast.js";

export type ScopeNode = Module | ClassDef | FunctionDef | Lambda | ComprehensionExpression | TypeAlias;

export interface Scope {
  readonly kind: "module" | "class" | "function" | "comprehension" | "type-parameters";
  readonly node: ScopeNode;
  readonly parent: Scope | undefined;
  readonly children: readonly Scope[];
  /** The names that live here, in the order they are first bound. A `global` name lives in the module. */
  readonly variables: ReadonlyMap<string, Variable>;
  readonly globals: ReadonlySet<string>;
  readonly nonlocals: ReadonlySet<string>;
  readonly starImports: readonly ImportFrom[];
}

export interface Variable {
  readonly name: string;
  readonly scope: Scope;
  /** In source order, with those made from other scopes through `global` and `nonlocal`. */
  readonly bindings: readonly Binding[];
  /** Every read that resolves here, from nested scopes too. */
  readonly references: readonly Name[];
  /** Whether a condition mentions it, so that a guard may narrow it. */
  readonly isTested: boolean;
}

/**
 * `assignment` covers plain, annotated and unpacking assignments. `annotation` is `a: int` with no value, and
 * `deletion` is `del a`: both make a name local without giving it a value.
 */
export type TargetKind =
  | "assignment"
  | "augmented"
  | "annotation"
  | "walrus"
  | "for"
  | "comprehension"
  | "with"
  | "except"
  | "pattern"
  | "type-alias"
  | "type-parameter"
  | "deletion";

export type Binding = {
  readonly variable: Variable;
  /** Where it is written, which `global`, `nonlocal` and a walrus make differ from the variable's scope. */
  readonly scope: Scope;
} & (
  | { readonly kind: TargetKind; readonly node: Name }
  | { readonly kind: "parameter"; readonly node: Parameter }
  | { readonly kind: "function"; readonly node: FunctionDef }
  | { readonly kind: "class"; readonly node: ClassDef }
  | { readonly kind: "import"; readonly node: Alias }
);

export interface Scopes {
  readonly module: Scope;
  /** The scope in which `node` is evaluated. */
  scopeOf(node: Node): Scope;
  /** The scope of a definition's or comprehension's body. */
  scopeInside(node: ScopeNode): Scope;
  /**
   * The variable that a read, write or `del` refers to; undefined for builtins, star imports and undefined names. A
   * read in a class or module body that comes before every binding there refers to what the name means further out.
   */
  resolve(name: Name): Variable | undefined;
  /** What a read of a class's variable finds while that is unbound. */
  shadowedBy(variable: Variable): Variable | undefined;
  /** The reads that resolve to no variable, in source order. */
  readonly unresolved: readonly Name[];
  /** Whether `node` is, or is part of, the annotation of a parameter, result or variable. */
  isInAnnotation(node: Node): boolean;
  /** What `name` would refer to if it were read in `scope`. */
  lookup(name: string, scope: Scope): Variable | undefined;
  /** The binding that `node` makes, if it makes one. */
  bindingAt(node: Node): Binding | undefined;
  /** Whether `node` is the bare name `id` and the module leaves it to the builtins. */
  isBuiltin(node: Node, id: string): boolean;
}
