// Annotations to `StubType`.

import type { StubReference, StubType } from "../../../src/analyzer/stdlib/stub.js";
import type { Expression } from "../../../src/analyzer/syntax/ast.js";
import { textOf } from "../../../src/analyzer/syntax/navigate.js";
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
    if (isTypeVariable(definition)) return this.#variable(definition);

    const written = argumentsOf(node);
    const [module, name] = referenceTo(definition);
    if (name === "Literal") return unionOf(written.map((value) => this.#literal(value, namespace)));
    const args = written.map((argument) => this.read(argument, namespace));
    if (["typing", "typing_extensions", "builtins"].includes(module)) {
      const special = specialForm(name, args, written);
      if (special) return special;
    }
    if (definition.kind === "class") return instanceType([module, name], args);
    return definition.kind === "variable" ? applied(this.#expand(definition.value, definition.owner), args) : "unknown";
  }

  /** The constraints of `TypeVar("AnyStr", str, bytes)` count as a bound. */
  #variable(definition: Definition): StubType {
    const call = definition.kind === "variable" ? definition.value : undefined;
    if (call?.kind !== "Call") return "unknown";
    const limits = [
      ...call.args.slice(1),
      ...call.keywords.flatMap(({ name, value }) => (name === "bound" ? value : [])),
    ];
    const bound = unionOf(limits.map((limit) => this.#expand(limit, definition.owner)));
    return { variable: definition.path, ...(bound !== "unknown" && { bound }) };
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
    const literal = literalValue(node);
    return literal === undefined ? typeOfLiteral(node) : { literal };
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

function instanceType(instanceOf: StubReference, args: readonly StubType[]): StubType {
  return args.length > 0 ? { instanceOf, args } : { instanceOf };
}

function partsOf(type: StubType): readonly StubType[] {
  if (typeof type === "string" || "literal" in type || "variable" in type) return [];
  if ("instanceOf" in type) return type.args ?? type.items ?? [];
  return "union" in type ? type.union : ["classOf" in type ? type.classOf : type.returning];
}

/** In order of first appearance, which is the order in which a subscript fills them. */
export function variablesIn(types: readonly StubType[]): string[] {
  const own = (type: StubType) => (typeof type === "object" && "variable" in type ? [type.variable] : []);
  return [...new Set(types.flatMap((type) => [...own(type), ...variablesIn(partsOf(type))]))];
}

/** `GenericPath[str]`, given `GenericPath = AnyStr | PathLike[AnyStr]`. */
function applied(alias: StubType, args: readonly StubType[]): StubType {
  const variables = variablesIn([alias]);
  const fill = (type: StubType): StubType => {
    if (typeof type === "string" || "literal" in type) return type;
    if ("variable" in type) return args[variables.indexOf(type.variable)] ?? "unknown";
    if ("union" in type) return unionOf(type.union.map(fill));
    if ("classOf" in type) return { classOf: fill(type.classOf) };
    if ("returning" in type) return { returning: fill(type.returning) };
    return type.items
      ? { ...type, items: type.items.map(fill) }
      : instanceType(type.instanceOf, (type.args ?? []).map(fill));
  };
  return fill(alias);
}

function specialForm(name: string, args: readonly StubType[], written: readonly Expression[]): StubType | undefined {
  const [first = "unknown"] = args;
  if (name === "tuple" || name === "Tuple") {
    const isOpenEnded = written.some((node) => textOf(node) === "..." || /^(?:\*|Unpack\[)/.test(textOf(node)));
    if (args.length > 0 && !isOpenEnded) return { ...builtin("tuple"), items: args };
    return instanceType(["builtins", "tuple"], written[1] && textOf(written[1]) === "..." ? [first] : []);
  }
  const container = CONTAINER_ALIASES.get(name);
  if (container) return instanceType(container, args);
  if (WRAPPERS.includes(name)) return first;
  switch (name) {
    case "Any":
    case "object":
      return "unknown";
    case "type":
    case "Type":
      return { classOf: first };
    case "Callable":
      return { returning: args[1] ?? "unknown" };
    case "Self":
      return "self";
    case "NoReturn":
    case "Never":
      return "never";
    case "LiteralString":
      return builtin("str");
    case "TypeGuard":
    case "TypeIs":
      return "guard";
    case "Optional":
      return unionOf([first, "none"]);
    case "Union":
      return unionOf(args);
    default:
      return undefined;
  }
}
