import type { Node } from "../../src/analyzer/syntax/ast.js";
import { childrenOf } from "../../src/analyzer/syntax/navigate.js";

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

function isNode(value: unknown): value is Node {
  return isRecord(value) && "root" in value;
}

function placeOf({ root: { source }, line, start, end }: Node): string {
  return `${line}:${source.columnAt(start)}-${source.lineAt(end)}:${source.columnAt(end)}`;
}

function isSameScalar(ours: unknown, theirs: unknown): boolean {
  if (isNode(ours)) return ours.kind === "Name" && ours.id === theirs;
  if (ours === undefined || ours === Number.POSITIVE_INFINITY) return theirs === null;
  return ours === theirs;
}

/** The first difference between our tree and the one from dump.py, in kinds, structure, values or positions. */
export function firstDifference(module: Node, expected: unknown): string | undefined {
  const pending: [ours: unknown, theirs: unknown, owner: Node, field: string][] = [[module, expected, module, ""]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [ours, theirs, owner, field] = next;
    const differs = (mine: unknown, other: unknown) => {
      const [a, b] = [mine, other].map((it) => JSON.stringify(isRecord(it) ? it.kind : it)?.slice(0, 80));
      return `${owner.line}: ${owner.kind}.${field} is ${a}, and in CPython ${b}`;
    };

    if (!isRecord(theirs) || !isRecord(ours)) {
      if (!isSameScalar(ours, theirs)) return differs(ours, theirs);
      continue;
    }
    if (Array.isArray(theirs) && ours.length !== theirs.length) return differs(ours.length, theirs.length);
    const node: Node = isNode(ours) ? ours : owner;
    if (isNode(ours) && !isLinked(node)) return `${node.line}: the children of ${node.kind} are not linked in order`;
    for (const [key, value] of Object.entries(theirs).reverse()) {
      pending.push([
        key === "at" ? placeOf(node) : Reflect.get(ours, key),
        value,
        node,
        Array.isArray(theirs) ? field : key,
      ]);
    }
  }
  return undefined;
}

function isLinked(node: Node): boolean {
  const children = childrenOf(node);
  const inOrder = (child: Node, index: number) => (children[index - 1]?.start ?? 0) <= child.start;
  // The echo of `{x=}` lies inside the field that follows it.
  const isOrdered = node.kind === "JoinedStr" || children.every(inOrder);
  return isOrdered && node.root.nodes[node.index] === node && children.every((child) => child.parent === node);
}
