// Makes nodes. The fields that all kinds share come first, in one order, so that reading them stays fast; those that
// place a node in its tree are filled in by link.ts.
import type { Attribute, Call, Constant, Expression, Literal, Module, Name, NodeKind, NodeOf } from "../ast.js";

type Shared = "kind" | "start" | "end" | "line" | "parent" | "root" | "index" | "last";
export type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

const UNLINKED = {} as Module;

const NONE: readonly never[] = [];

/** An array that grew by `push` has room for 17 items, which would take more memory than the nodes themselves. */
export function trimmed<Item>(items: readonly Item[]): readonly Item[] {
  return items.length === 0 ? NONE : items.slice();
}

export function make<Kind extends NodeKind>(
  kind: Kind,
  start: number,
  end: number,
  fields: Omit<NodeOf<Kind>, Shared>,
): Mutable<NodeOf<Kind>> {
  const node = { kind, start, end, line: 0, parent: UNLINKED, root: UNLINKED, index: 0, last: 0 };
  return Object.assign(node, fields) as unknown as NodeOf<Kind>;
}

// The commonest kinds are written out, which is several times faster than copying their fields.

export function makeName(start: number, end: number, id: string, ctx: Name["ctx"]): Name {
  return { kind: "Name", start, end, line: 0, parent: UNLINKED, root: UNLINKED, index: 0, last: 0, id, ctx };
}

// biome-ignore format: one row for the shared fields
export function makeAttribute(start: number, end: number, value: Expression, attr: string): Attribute {
  return {
    kind: "Attribute", start, end, line: 0, parent: UNLINKED, root: UNLINKED, index: 0, last: 0,
    value, attr, ctx: "load",
  };
}

// biome-ignore format: one row for the shared fields
export function makeCall(start: number, end: number, func: Expression, args: Call["args"], keywords: Call["keywords"]): Call {
  return {
    kind: "Call", start, end, line: 0, parent: UNLINKED, root: UNLINKED, index: 0, last: 0,
    func, args, keywords,
  };
}

// biome-ignore format: one row for the shared fields
export function makeConstant(start: number, end: number, { type, value }: Literal): Constant {
  return {
    kind: "Constant", start, end, line: 0, parent: UNLINKED, root: UNLINKED, index: 0, last: 0,
    type, value,
  } as Constant;
}
