// Annotations to `StubType`.
import type { StubType } from "../../../src/analyzer/stdlib/stub.js";
import type { Expression } from "../../../src/analyzer/syntax/ast.js";
import { finalName } from "../../../src/analyzer/syntax/shapes.js";
import type { Namespace } from "./declarations.js";
import { type Definition, type Library, referenceTo } from "./library.js";

const CONTAINER_ALIASES: ReadonlyMap<string, readonly [string, string]> = new Map([
  ["List", ["builtins", "list"]],
  ["Tuple", ["builtins", "tuple"]],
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

export function distinctByJson<Item>(items: readonly Item[]): Item[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}

export function unionOf(types: readonly StubType[]): StubType {
  const members = types.flatMap((type) => (typeof type === "object" && "union" in type ? type.union : type));
  const union = distinctByJson(members);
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

function argumentsOf(node: Expression): readonly Expression[] {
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
    if (isTypeVariable(definition)) return "unknown";

    const written = argumentsOf(node);
    const [module, name] = referenceTo(definition);
    if (name === "Literal") return unionOf(written.map((value) => this.#literal(value, namespace)));
    const args = written.map((argument) => this.read(argument, namespace));
    if (["typing", "typing_extensions", "builtins"].includes(module)) {
      const special = specialForm(name, args);
      if (special) return special;
    }
    if (definition.kind === "class") return { instanceOf: [module, name] };
    return definition.kind === "variable" ? this.#expand(definition.value, definition.owner) : "unknown";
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
    return typeOfLiteral(node);
  }

  #expand(value: Expression | undefined, namespace: Namespace): StubType {
    if (!value || this.#expanding.has(value)) return "unknown";
    this.#expanding.add(value);
    const isNewType = value.kind === "Call" && finalName(value.func) === "NewType";
    const type = this.read(isNewType ? value.args[1] : value, namespace);
    this.#expanding.delete(value);
    return type;
  }
}

function specialForm(name: string, args: readonly StubType[]): StubType | undefined {
  const [first = "unknown"] = args;
  const container = CONTAINER_ALIASES.get(name);
  if (container) return { instanceOf: container };
  if (WRAPPERS.includes(name)) return first;
  switch (name) {
    case "Any":
    case "object":
    case "type":
    case "Type":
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
    default:
      return undefined;
  }
}
