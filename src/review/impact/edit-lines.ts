// Which line of a diff to blame for a changed definition.
import type { SourceFile } from "../../analyzer/project/file-cache.js";
import type { Node } from "../../analyzer/syntax/ast.js";
import { allOfKind, endLineOf } from "../../analyzer/syntax/navigate.js";
import type { FileDiff, Side } from "../changes/file-diff.js";
import { firstLineOf } from "../identity/outline.js";
import type { Cause } from "../verdict.js";
import type { ChangeDepth } from "./changed-name.js";
import type { Export } from "./exports.js";
import { sliceOf } from "./slice.js";

/** A file that exists and parses on both sides. */
export interface EditedFile extends Readonly<Record<Side, SourceFile>> {
  readonly diff: FileDiff;
}

export function blameExport(
  entries: Readonly<Record<Side, Export | undefined>>,
  file: EditedFile,
  depths: readonly ChangeDepth[],
): Cause | undefined {
  const sites = { base: entries.base?.sites ?? [], head: entries.head?.sites ?? [] };
  const parts = (side: Side) =>
    depths.includes("shape")
      ? sites[side].flatMap((site): readonly Node[] => (site.kind === "FunctionDef" ? site.parameters : []))
      : [...sliceOf(sites[side], file[side].scopes).sources];
  const precise = entries.base && entries.head && blameNodes({ base: parts("base"), head: parts("head") }, file);
  return precise ?? blameNodes(sites, file);
}

/** A line that was replaced is blamed through its replacement, where the author looks. */
export function blameNodes(nodes: Readonly<Record<Side, readonly Node[]>>, file: EditedFile): Cause | undefined {
  for (const side of ["head", "base"] as const) {
    for (const node of nodes[side]) {
      const line = file.diff.hunkAt(side, node.line) ? node.line : firstChangeIn(node, side, file.diff);
      if (line === undefined) continue;
      const inHead = side === "head" ? line : replacementOf(node, line, file);
      return inHead ? { path: file.head.path, line: inHead, side: "head" } : { path: file.base.path, line, side };
    }
  }
  return undefined;
}

function replacementOf(node: Node, line: number, { diff, head }: EditedFile): number | undefined {
  const hunk = diff.hunkAt("base", line);
  if (!hunk) return undefined;
  const { start, end } = hunk.head;
  if (end - start === hunk.base.end - hunk.base.start) return start + line - hunk.base.start;
  const sameKind: readonly Node[] = node.line === line ? allOfKind(head.tree, node.kind) : [];
  const [only, another] = sameKind.filter((other) => other.line >= start && other.line < end);
  return another ? undefined : only?.line;
}

export function firstChangeIn(node: Node, side: Side, diff: FileDiff): number | undefined {
  const isDefinition = node.kind === "FunctionDef" || node.kind === "ClassDef";
  return diff.firstChange(side, isDefinition ? firstLineOf(node) : node.line, endLineOf(node));
}
