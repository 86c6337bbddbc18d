import type { ClassValue, ConstantValue } from "../values/values.js";

export type DeclaredType =
  /** `guard` is a `bool` that narrows an argument: `TypeGuard[...]` or `TypeIs[...]`. */
  | { readonly kind: "unknown" | "none" | "never" | "self" | "guard" }
  | DeclaredInstance
  | { readonly kind: "literal"; readonly value: Pick<ConstantValue, "type" | "value"> }
  | { readonly kind: "variable"; readonly name: string; readonly bound: () => DeclaredType }
  /** `type[Order]` and `Callable[..., Order]`. */
  | { readonly kind: "class" | "callable"; readonly of: DeclaredType }
  | { readonly kind: "union"; readonly members: readonly DeclaredType[] };

export interface DeclaredInstance {
  readonly kind: "instance";
  readonly cls: ClassValue;
  readonly args: readonly DeclaredType[];
  /** For a tuple of fixed length. */
  readonly items?: readonly DeclaredType[] | undefined;
}

export const UNKNOWN_TYPE: DeclaredType = { kind: "unknown" };
export const NONE_TYPE: DeclaredType = { kind: "none" };

/** A wider union is a table of data, such as a `Literal` of all country codes. */
const MAX_UNION_MEMBERS = 64;
/** Aliases that each use the last one twice make a type of any size. A type with more parts than this is unknown. */
const MAX_TYPE_PARTS = 500;

export function membersOf(type: DeclaredType): readonly DeclaredType[] {
  return type.kind === "union" ? type.members : [type];
}

export function unionType(types: readonly DeclaredType[]): DeclaredType {
  const members = [...new Set(types.flatMap(membersOf))];
  if (members.length > MAX_UNION_MEMBERS) return UNKNOWN_TYPE;
  return members.length > 1 ? { kind: "union", members } : (members[0] ?? UNKNOWN_TYPE);
}

function partsOf(type: DeclaredType): readonly DeclaredType[] {
  if (type.kind === "instance") return type.items ?? type.args;
  if (type.kind === "union") return type.members;
  return type.kind === "class" || type.kind === "callable" ? [type.of] : [];
}

/** In order of first appearance, which is the order in which a subscript fills them. Undefined past the size limit. */
export function variablesIn(types: readonly DeclaredType[]): string[] | undefined {
  const names = new Set<string>();
  const pending = types.toReversed();
  for (let count = 0, type = pending.pop(); type; type = pending.pop()) {
    if (++count > MAX_TYPE_PARTS) return undefined;
    if (type.kind === "variable") names.add(type.name);
    pending.push(...partsOf(type).toReversed());
  }
  return [...names];
}

/** `Pair[int]`, given `Pair = tuple[T, T]`. A variable without an argument is unknown. */
export function applyAlias(
  alias: DeclaredType,
  args: readonly DeclaredType[],
  order?: readonly string[],
): DeclaredType {
  const used = variablesIn([alias]);
  if (!used) return UNKNOWN_TYPE;
  const fill = (type: DeclaredType): DeclaredType => {
    switch (type.kind) {
      case "variable":
        return args[(order ?? used).indexOf(type.name)] ?? UNKNOWN_TYPE;
      case "union":
        return unionType(type.members.map(fill));
      case "instance":
        return { ...type, args: type.args.map(fill), items: type.items?.map(fill) };
      case "class":
      case "callable":
        return { kind: type.kind, of: fill(type.of) };
      default:
        return type;
    }
  };
  return used.length === 0 ? alias : fill(alias);
}

/** Whether `None` is ruled out, and not merely left unsaid as by `Any` or a type variable. */
export function excludesNone(type: DeclaredType): boolean {
  return membersOf(type).every(({ kind }) => kind !== "none" && kind !== "unknown" && kind !== "variable");
}
