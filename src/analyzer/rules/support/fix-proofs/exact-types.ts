// The types that a fix may rely on: builtin classes themselves, whose special methods no subclass has replaced.
import { isDeclared, isKnown } from "../../../inference/values/values.js";
import type { Binding, Scopes } from "../../../scopes/scope.js";
import type { Call, Expression, Name } from "../../../syntax/ast.js";
import type { ProjectFacts } from "../../define-rule.js";
import { isSurelyBuiltin } from "./names.js";

type Facts = Pick<ProjectFacts, "model" | "scopes">;

export const TOTALLY_ORDERED = ["int", "bool", "str", "bytes"];
/** Hashing, comparing and formatting them runs none of the project's code. */
export const SCALARS = [...TOTALLY_ORDERED, "float", "None"];
const DICT_VIEWS = ["dict_keys", "dict_values", "dict_items"];
/** Nor does iterating or measuring these. */
export const COLLECTIONS = ["str", "bytes", "list", "tuple", "set", "frozenset", "dict", "range", ...DICT_VIEWS];
/** They have no `__len__`, and no fast path in `set` or `dict`. */
export const ITERATORS = ["generator", "zip", "enumerate", "map", "filter"];

/** Builtins that make their result themselves. `str(x)` and `int(x)` can hand on a subclass that `x` gives them. */
const BUILTIN_RESULTS: ReadonlyMap<string, string> = new Map([
  ..."list tuple set frozenset dict range zip enumerate map filter bool".split(" ").map((it) => [it, it] as const),
  ["sorted", "list"],
  ["len", "int"],
  ["ord", "int"],
  ["chr", "str"],
  ["isinstance", "bool"],
]);

const METHOD_RESULTS: ReadonlyMap<string, string> = new Map([
  ..."strip lstrip rstrip lower upper replace".split(" ").map((name) => [`str.${name}`, "str"] as const),
  ..."split rsplit splitlines".split(" ").map((name) => [`str.${name}`, "list"] as const),
  ..."keys values items".split(" ").map((name) => [`dict.${name}`, `dict_${name}`] as const),
]);

/** Proofs are short, and a name with many bindings would multiply the work at each step. */
const MAX_STEPS = 40;

/**
 * Whether the value is surely of one of `types`, and of no subclass. An attribute, an item, an argument and the result
 * of a project's function prove nothing, whatever they are inferred to be: other code can replace them.
 */
export function hasExactType(node: Expression, types: readonly string[], facts: Facts): boolean {
  return exactTypesOf(node, facts, { steps: 0 })?.every((type) => types.includes(type)) ?? false;
}

interface Work {
  steps: number;
}

function exactTypesOf(node: Expression, facts: Facts, work: Work): string[] | undefined {
  if (++work.steps > MAX_STEPS) return undefined;
  switch (node.kind) {
    case "Name":
      return unionOf(facts.scopes.resolve(node)?.bindings, (binding) => typesOfBinding(binding, facts, work));
    case "IfExp":
      return unionOf([node.body, node.orelse], (part) => exactTypesOf(part, facts, work));
    case "Call":
      return typesOfCall(node, facts, work);
    case "GeneratorExp":
      return ["generator"];
    case "JoinedStr":
      // `f"{x}"` is whatever `x.__format__` returns.
      return node.isTemplate || node.values.length === 1 ? undefined : ["str"];
    case "UnaryOp":
      return node.op === "not" ? ["bool"] : inferredFromOperands(node, [node.operand], facts, work);
    case "BinOp":
      return inferredFromOperands(node, [node.left, node.right], facts, work);
    case "Constant":
    case "List":
    case "Tuple":
    case "Set":
    case "Dict":
    case "ListComp":
    case "SetComp":
    case "DictComp":
      return inferredFromOperands(node, [], facts, work);
    default:
      return undefined;
  }
}

function unionOf<Part>(parts: readonly Part[] | undefined, typesOf: (part: Part) => string[] | undefined) {
  if (!parts?.length) return undefined;
  const union: string[] = [];
  for (const part of parts) {
    const types = typesOf(part);
    if (!types) return undefined;
    union.push(...types);
  }
  return union;
}

function inferredFromOperands(node: Expression, operands: readonly Expression[], facts: Facts, work: Work) {
  if (!operands.every((operand) => exactTypesOf(operand, facts, work))) return undefined;
  return unionOf(facts.model.infer(node), (value) => {
    const type = isKnown(value) && !isDeclared(value) ? facts.model.builtinTypeOf(value) : undefined;
    return type === undefined ? undefined : [type];
  });
}

function typesOfBinding({ kind, node }: Binding, facts: Facts, work: Work): string[] | undefined {
  const { parent } = node;
  if (node.kind === "Parameter") return node.mode === "*" ? ["tuple"] : node.mode === "**" ? ["dict"] : undefined;
  if (node.kind !== "Name") return undefined;
  if (parent.kind === "For" || parent.kind === "Comprehension") {
    return exactTypesOf(parent.iter, facts, work)?.every((type) => type === "range") ? ["int"] : undefined;
  }
  // With every other binding exact, `count += 1` leaves the type as it was, or makes an int of a bool.
  if (parent.kind === "AugAssign") {
    const types = /^[+-]$/.test(parent.op) ? exactTypesOf(parent.value, facts, work) : undefined;
    return types?.map((type) => (type === "bool" ? "int" : type));
  }
  const isPlain = kind === "assignment" || kind === "walrus";
  const value = isPlain && "value" in parent && parent.kind !== "Starred" ? parent.value : undefined;
  return typeof value === "object" && isOwnValue(node, facts.scopes) ? exactTypesOf(value, facts, work) : undefined;
}

/** A class body's name may be unbound where it is read, and then stands for a namesake further out. */
function isOwnValue(target: Name, scopes: Scopes): boolean {
  const scope = scopes.resolve(target)?.scope;
  return scope?.kind !== "class" && (scope?.kind !== "module" || scope.starImports.length === 0);
}

function typesOfCall({ func }: Call, facts: Facts, work: Work): string[] | undefined {
  const listed = (type: string | undefined) => (type === undefined ? undefined : [type]);
  if (func.kind === "Attribute") {
    return unionOf(exactTypesOf(func.value, facts, work), (type) => listed(METHOD_RESULTS.get(`${type}.${func.attr}`)));
  }
  const isBuiltin = func.kind === "Name" && isSurelyBuiltin(func, facts.scopes);
  return isBuiltin ? listed(BUILTIN_RESULTS.get(func.id)) : undefined;
}

/**
 * Whether a comparison with this literal is left to the other operand's method from either side: `0 < x` asks
 * `x.__gt__`, as `x > 0` does. `0.5 < x` and `True == x` answer for a subclass of `int` without asking it.
 */
export function defersComparison(node: Expression): boolean {
  const literal = node.kind === "UnaryOp" && node.op === "-" ? node.operand : node;
  return literal.kind === "Constant" && ["int", "str", "bytes", "None"].includes(literal.type);
}
