// Annotations to `StubType`.
import type { StubType } from "../../../src/analyzer/stdlib/stub.js";
import type { Expression } from "../../../src/analyzer/syntax/ast.js";
import { finalName } from "../../../src/analyzer/syntax/shapes.js";
import type { Namespace } from "./declarations.js";
import { type Definition, type Library, referenceTo } from "./library.js";

const CONTAINER_ALIASES: ReadonlyMap<string, readonly [string, string]> = new Map([
  ["List", ["builtins", "list"]],
  ["Dict", ["builtins", "dict"]],
  ["TypedDict", ["builtins", "dict"]],
  ["Set", ["builtins", "set"]],
  ["FrozenSet", ["builtins", "frozenset"]],
  ["DefaultDict", ["collections", "defaultdict"]],
  ["OrderedDict", ["collections", "OrderedDict"]],
  ["Counter", ["collections", "Counter"]],
  ["Deque", ["collections", "deque"]],
  ["ChainMap", ["collections", "ChainMap"]],
]);
const WRAPPERS = ["Final", "ClassVar", "Annotated", "Required", "NotRequired", "ReadOnly"];

export function builtin(name: string): Extract<StubType, { instanceOf: unknown }> {
  return { instanceOf: ["builtins", name] };
}

export function unionOf(types: readonly StubType[]): StubType {
  const members = new Map<string, StubType>();
  for (const type of types.flatMap((type) => (typeof type === "object" && "union" in type ? type.union : type))) {
    if (typeof type === "string" || !("instanceOf" in type) || type.args) {
      members.set(JSON.stringify(type), type);
      continue;
    }
    const key = type.instanceOf.join(":");
    const known = members.get(key);
    const knownLiterals = typeof known === "object" && "instanceOf" in known ? known.literals : undefined;
    const literals = knownLiterals && type.literals && [...new Set([...knownLiterals, ...type.literals])];
    members.set(key, known ? { instanceOf: type.instanceOf, ...(literals && { literals }) } : type);
  }
  const union = [...members.values()];
  return union.length > 1 ? { union } : (union[0] ?? "unknown");
}

/** The value of a string, number or boolean literal. */
export function literalValue(node: Expression): string | number | boolean | undefined {
  if (node.kind === "UnaryOp" && node.op === "-") {
    const operand = literalValue(node.operand);
    return typeof operand === "number" ? -operand : undefined;
  }
  if (node.kind !== "Constant" || node.type === "bytes" || node.type === "complex") return undefined;
  return node.type === "int" && !Number.isSafeInteger(node.value) ? undefined : node.value;
}

export function typeOfLiteral(node: Expression): StubType {
  if (node.kind === "UnaryOp") return typeOfLiteral(node.operand);
  if (node.kind !== "Constant" || node.type === "Ellipsis") return "unknown";
  return node.type === "None" ? "none" : builtin(node.type);
}

/** In order of first appearance. */
export function typeVariablesIn(types: readonly StubType[]): string[] {
  const names = types.flatMap((type) => {
    if (typeof type === "string") return [];
    if ("typeVariable" in type) return [type.typeVariable];
    if ("subclassOf" in type) return typeVariablesIn([type.subclassOf]);
    return typeVariablesIn("union" in type ? type.union : (type.args ?? []));
  });
  return [...new Set(names)];
}

function substitute(type: StubType, values: ReadonlyMap<string, StubType>): StubType {
  if (typeof type === "string") return type;
  if ("typeVariable" in type) return values.get(type.typeVariable) ?? "unknown";
  if ("subclassOf" in type) return { subclassOf: substitute(type.subclassOf, values) };
  if ("union" in type) return unionOf(type.union.map((member) => substitute(member, values)));
  return type.args ? { ...type, args: type.args.map((argument) => substitute(argument, values)) } : type;
}

export function argumentsOf(node: Expression): readonly Expression[] {
  if (node.kind !== "Subscript") return [];
  return node.slice.kind === "Tuple" ? node.slice.elts : [node.slice];
}

export function isTypeVariable(definition: Definition): boolean {
  if (definition.kind !== "variable" || definition.value?.kind !== "Call") return false;
  return ["TypeVar", "ParamSpec", "TypeVarTuple"].includes(finalName(definition.value.func) ?? "");
}

export class TypeReader {
  readonly #expanding = new Set<Expression>();

  constructor(private readonly library: Library) {}

  read(node: Expression | undefined, namespace: Namespace): StubType {
    if (!node) return "unknown";
    if (node.kind === "Constant") return node.type === "None" ? "none" : "unknown";
    if (node.kind === "BinOp") return unionOf([this.read(node.left, namespace), this.read(node.right, namespace)]);
    const definition = this.definitionOf(node, namespace);
    if (!definition) return "unknown";
    if (isTypeVariable(definition)) return { typeVariable: definition.path };

    const written = argumentsOf(node);
    const [module, name] = referenceTo(definition);
    if (name === "Literal") return unionOf(written.map((value) => this.#literal(value, namespace)));
    const args = written.map((argument) => this.read(argument, namespace));
    if (["typing", "typing_extensions", "builtins"].includes(module)) {
      const special = specialForm(name, args, node);
      if (special) return special;
    }
    if (definition.kind === "class") return { instanceOf: [module, name], ...(args.length > 0 && { args }) };
    return definition.kind === "variable" ? this.#expand(definition.value, definition.owner, args) : "unknown";
  }

  /** What the head of an annotation names. A method or attribute named like a type does not hide it. */
  definitionOf(node: Expression, namespace: Namespace): Definition | undefined {
    const head = node.kind === "Subscript" ? node.value : node;
    const [found] = this.library.resolve(head, namespace);
    const isMember = found && found.kind !== "class" && found.owner.parent && head.kind === "Name";
    return isMember && namespace.parent ? this.definitionOf(node, namespace.parent) : found;
  }

  #literal(node: Expression, namespace: Namespace): StubType {
    if (node.kind === "Attribute") return this.read(node.value, namespace);
    if (node.kind === "Name") return this.read(node, namespace);
    const type = typeOfLiteral(node);
    const value = literalValue(node);
    return typeof type === "object" && "instanceOf" in type && value !== undefined
      ? { ...type, literals: [value] }
      : type;
  }

  #expand(value: Expression | undefined, namespace: Namespace, args: readonly StubType[]): StubType {
    if (!value || this.#expanding.has(value)) return "unknown";
    this.#expanding.add(value);
    const isNewType = value.kind === "Call" && finalName(value.func) === "NewType";
    const type = this.read(isNewType ? value.args[1] : value, namespace);
    this.#expanding.delete(value);
    // A variable inside a callable is lost in reading, and then the arguments no longer line up.
    const variables = typeVariablesIn([type]);
    const given = variables.length === args.length ? args : [];
    return substitute(type, new Map(variables.map((name, index) => [name, given[index] ?? "unknown"])));
  }
}

function specialForm(name: string, args: readonly StubType[], node: Expression): StubType | undefined {
  const [first = "unknown"] = args;
  const container = CONTAINER_ALIASES.get(name);
  if (container) return { instanceOf: container, ...(args.length > 0 && { args }) };
  if (WRAPPERS.includes(name)) return first;
  switch (name) {
    case "Any":
    case "object":
      return "unknown";
    case "Self":
      return "self";
    case "NoReturn":
    case "Never":
      return "never";
    case "LiteralString":
      return builtin("str");
    case "TypeGuard":
    case "TypeIs":
      return builtin("bool");
    case "Optional":
      return unionOf([first, "none"]);
    case "Union":
      return unionOf(args);
    case "type":
    case "Type":
      return { subclassOf: first };
    case "tuple":
    case "Tuple":
      return tupleOf(args, node);
    default:
      return undefined;
  }
}

function tupleOf(args: readonly StubType[], node: Expression): StubType {
  const written = argumentsOf(node);
  const isUnpacked = (item: Expression) =>
    item.kind === "Starred" || (item.kind === "Subscript" && finalName(item.value) === "Unpack");
  if (node.kind !== "Subscript" || written.some(isUnpacked)) return builtin("tuple");
  const last = written.at(-1);
  if (last?.kind === "Constant" && last.type === "Ellipsis") return { ...builtin("tuple"), args: args.slice(0, 1) };
  return { ...builtin("tuple"), args, isFixedLength: true };
}
