// Annotations to declared types. One that is malformed, cyclic or past a limit is unknown.

import type { Expression, Node } from "../../syntax/ast.js";
import { parseFile } from "../../syntax/parse.js";
import { isNone, isString } from "../../syntax/shapes.js";
import { type Inference, query } from "../inference.js";
import { typingBaseOf, typingNameOf } from "../libraries/typing.js";
import { qualifiedNameOf } from "../values/value-sets.js";
import type { ClassValue } from "../values/values.js";
import { applyAlias, type DeclaredType, NONE_TYPE, UNKNOWN_TYPE, unionType } from "./declared-type.js";
import { type Referent, referentsOf } from "./referents.js";
import { typeOfStub } from "./stubs.js";

/** Brackets, quotes and `|` count alike. Real annotations stay below ten. */
const MAX_ANNOTATION_DEPTH = 40;
/** A longer string is prose. */
const MAX_QUOTED_LENGTH = 1000;

const QUALIFIERS = new Set(["Annotated", "Final", "ClassVar", "Required", "NotRequired", "ReadOnly"]);

export const typeOfAnnotation = query(
  UNKNOWN_TYPE,
  (inference, node: Expression): DeclaredType => read(inference, node, node, 0),
);

/** The expression that a quoted annotation holds. Its nodes belong to no file. */
export function unquoted(node: Expression): Expression | undefined {
  if (!isString(node)) return node;
  if (node.value.length > MAX_QUOTED_LENGTH) return undefined;
  const [statement, another] = parseFile(Buffer.from(`(${node.value}\n)`)).tree?.body ?? [];
  return statement?.kind === "Expr" && !another ? statement.value : undefined;
}

/** `typing.ClassVar` for `ClassVar[int]`, quoted or not and under any name. */
export function headOfAnnotation(inference: Inference, annotation: Expression): string | undefined {
  const node = unquoted(annotation);
  const [head] = node ? referentsOf(inference, node.kind === "Subscript" ? node.value : node, annotation) : [];
  if (!head || head.kind === "alias" || head.kind === "type-variable") return undefined;
  return qualifiedNameOf(head)?.replace(/^typing_extensions\./, "typing.");
}

export function subscriptArguments(node: Expression): readonly Expression[] {
  if (node.kind !== "Subscript") return [];
  return node.slice.kind === "Tuple" ? node.slice.elts : [node.slice];
}

function read(inference: Inference, node: Expression | undefined, place: Node, depth: number): DeclaredType {
  if (!node || depth > MAX_ANNOTATION_DEPTH) return UNKNOWN_TYPE;
  const inner = (part: Expression | undefined) => read(inference, part, place, depth + 1);
  if (node.kind === "Constant") return isNone(node) ? NONE_TYPE : isString(node) ? inner(unquoted(node)) : UNKNOWN_TYPE;
  if (node.kind === "BinOp") return node.op === "|" ? unionType([inner(node.left), inner(node.right)]) : UNKNOWN_TYPE;
  const written = subscriptArguments(node);
  // A name that is bound in two ways must not have its arguments read twice at every level.
  const types: DeclaredType[] = [];
  const args: Arguments = { written, typeAt: (index) => (types[index] ??= inner(written[index])) };
  const referents = referentsOf(inference, node.kind === "Subscript" ? node.value : node, place);
  const options = referents.map((referent) => typeOfReferent(inference, referent, args, place));
  const [first = UNKNOWN_TYPE] = options;
  // Which of two different definitions is in force is not known, and that is no union of both.
  return options.every((other) => isAlike(first, other)) ? first : UNKNOWN_TYPE;
}

function isAlike(a: DeclaredType, b: DeclaredType): boolean {
  return a.kind === b.kind && (a.kind !== "instance" || (b.kind === "instance" && a.cls === b.cls));
}

interface Arguments {
  readonly written: readonly Expression[];
  readonly typeAt: (index: number) => DeclaredType;
}

function allOf({ written, typeAt }: Arguments): DeclaredType[] {
  return written.map((_, index) => typeAt(index));
}

function typeOfReferent(inference: Inference, referent: Referent, args: Arguments, place: Node): DeclaredType {
  if (referent.kind === "alias")
    return applyAlias(typeOfAnnotation(inference, referent.value), allOf(args), referent.parameters);
  if (referent.kind === "type-variable") {
    const bound = () => unionType(referent.limits.map((limit) => typeOfAnnotation(inference, limit)));
    return { kind: "variable", name: referent.name, bound };
  }
  const form = typingNameOf(referent);
  const special = form === undefined ? undefined : specialForm(inference, form, args, place);
  if (special) return special;
  const cls = typingBaseOf(inference, referent) ?? (referent.kind === "class" ? referent : undefined);
  switch (cls?.qualifiedName) {
    case undefined:
    case "builtins.object":
      return UNKNOWN_TYPE;
    case "builtins.type":
      return { kind: "class", of: args.typeAt(0) };
    case "dataclasses.InitVar":
      return args.typeAt(0);
    case "builtins.tuple":
      return cls ? tupleType(inference, cls, args, place) : UNKNOWN_TYPE;
    default:
      return cls ? { kind: "instance", cls, args: allOf(args) } : UNKNOWN_TYPE;
  }
}

function tupleType(inference: Inference, cls: ClassValue, args: Arguments, place: Node): DeclaredType {
  const [, second] = args.written;
  const isSpread = (node: Expression) =>
    node.kind === "Starred" ||
    (node.kind === "Subscript" &&
      referentsOf(inference, node.value, place).some((it) => it.kind === "external" && typingNameOf(it) === "Unpack"));
  if (args.written.some(isSpread)) return { kind: "instance", cls, args: [] };
  // `tuple[int]` is far more often a slip for `tuple[int, ...]` than a tuple of one.
  if (!second || (second.kind === "Constant" && second.type === "Ellipsis"))
    return { kind: "instance", cls, args: [args.typeAt(0)] };
  return { kind: "instance", cls, args: [], items: allOf(args) };
}

function specialForm(inference: Inference, name: string, args: Arguments, place: Node): DeclaredType | undefined {
  if (QUALIFIERS.has(name)) return args.typeAt(0);
  switch (name) {
    case "Any":
    case "NamedTuple":
      return UNKNOWN_TYPE;
    case "Optional":
      return unionType([args.typeAt(0), NONE_TYPE]);
    case "Union":
      return unionType(allOf(args));
    case "Literal":
      return unionType(args.written.map((node) => literalType(inference, node, place)));
    case "Self":
      return { kind: "self" };
    case "NoReturn":
    case "Never":
      return { kind: "never" };
    case "TypeGuard":
    case "TypeIs":
      return { kind: "guard" };
    case "Callable":
      return { kind: "callable", of: args.typeAt(1) };
    case "LiteralString":
      return typeOfStub(inference, { instanceOf: ["builtins", "str"] });
    case "AnyStr":
      return { kind: "variable", name, bound: () => UNKNOWN_TYPE };
    default:
      return undefined;
  }
}

function literalType(inference: Inference, node: Expression, place: Node): DeclaredType {
  if (node.kind === "Constant") return isNone(node) ? NONE_TYPE : { kind: "literal", value: node };
  const [owner] = node.kind === "Attribute" ? referentsOf(inference, node.value, place) : [];
  return owner?.kind === "class" ? { kind: "instance", cls: owner, args: [] } : UNKNOWN_TYPE;
}
