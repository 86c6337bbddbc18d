// Whether a chain of tests on one value has left out a case that its annotation allows.
import type { ClassDef, Expression } from "../../../syntax/ast.js";
import { finalName, isNone } from "../../../syntax/shapes.js";
import type { Inference } from "../../inference.js";
import { assignedExpression, comesFrom, originsOf } from "../origins.js";
import { keyOf } from "./constraints.js";

/** `open`: any string or number. Undefined: the annotation does not tell. */
type Cases = readonly string[] | "open" | undefined;

/** Aliases of aliases, and bases of bases, that are followed. */
const MAX_DEPTH = 6;
const typing = (name: string) => [`typing.${name}`, `typing_extensions.${name}`];

/** True when the annotation of `subject` allows a value outside `covered`, false when it allows none. */
export function leavesCaseOut(
  inference: Inference,
  subject: Expression,
  covered: readonly string[],
): boolean | undefined {
  const bindings = subject.kind === "Name" ? inference.moduleOf(subject).file.scopes.resolve(subject)?.bindings : [];
  const only = bindings?.length === 1 ? bindings[0]?.node : undefined;
  const declaration = only?.kind === "Parameter" ? only : only?.parent;
  const annotation = declaration && "annotation" in declaration ? declaration.annotation : undefined;
  const cases = annotation && casesOf(inference, annotation, 0);
  if (!cases) return undefined;
  // Named constants may be all the values that a plain `str` or `int` ever has.
  if (cases === "open") return covered.every((key) => /^["\d-]/.test(key)) || undefined;
  const members = covered.map((key) => (key.startsWith('"') ? key : key.slice(key.lastIndexOf(".") + 1)));
  if (!members.every((key) => cases.includes(key) || key === "None")) return undefined;
  return cases.some((key) => !members.includes(key));
}

function casesOf(inference: Inference, node: Expression, depth: number): Cases {
  if (depth > MAX_DEPTH) return undefined;
  if (isNone(node)) return ["None"];
  const union = (parts: readonly Expression[]): Cases => {
    const all = parts.map((part) => casesOf(inference, part, depth + 1));
    if (all.includes(undefined)) return undefined;
    return all.includes("open") ? "open" : all.flatMap((cases) => cases ?? []);
  };
  if (node.kind === "BinOp") return union([node.left, node.right]);
  if (node.kind === "Subscript") {
    const items = node.slice.kind === "Tuple" ? node.slice.elts : [node.slice];
    if (comesFrom(inference, node.value, ...typing("Union"))) return union(items);
    const isLiteral = comesFrom(inference, node.value, ...typing("Literal"));
    return isLiteral ? items.map((item) => finalName(item) ?? keyOf(item)) : undefined;
  }
  const [origin, other] = originsOf(inference, node);
  if (!origin || other) return undefined;
  if (origin === "builtins.bool") return ["True", "False"];
  if (typeof origin === "string") return origin === "builtins.str" || origin === "builtins.int" ? "open" : undefined;
  if (origin.kind === "class") return enumMembersOf(inference, origin.node);
  const { parent } = origin.node;
  const aliased = parent.kind === "TypeAlias" ? parent.value : assignedExpression(origin);
  return aliased && casesOf(inference, aliased, depth + 1);
}

/** Undefined too when two names may stand for one member. */
function enumMembersOf(inference: Inference, { bases, body }: ClassDef): Cases {
  if (!bases.some((base) => comesFrom(inference, base, "enum.Enum", "enum.IntEnum", "enum.StrEnum"))) return undefined;
  const members = body.flatMap((statement) => {
    const target = statement.kind === "Assign" ? statement.targets[0] : undefined;
    if (statement.kind !== "Assign" || target?.kind !== "Name" || target.id.startsWith("_")) return [];
    return { name: target.id, value: statement.value };
  });
  const literals = members.flatMap(({ value }) => (value.kind === "Constant" ? keyOf(value) : []));
  const hasAliases = new Set(literals).size < literals.length || members.some(({ value }) => value.kind === "Name");
  return hasAliases ? undefined : members.map(({ name }) => name);
}
