// The functions of a file in which the rules that infer can find nothing new: no edit and no affected use is in them.
import type { SourceFile } from "../../analyzer/project/file-cache.js";
import type { ClassDef, FunctionDef, Module, Node, Statement } from "../../analyzer/syntax/ast.js";
import { contains } from "../../analyzer/syntax/navigate.js";
import { isDunder } from "../../analyzer/syntax/shapes.js";
import type { FileDiff, Side } from "../changes/file-diff.js";
import type { FilePair } from "../changes/file-pair.js";
import { firstLineOf } from "../identity/outline.js";
import type { AffectedUse } from "./dependents.js";
import { firstChangeIn } from "./edit-lines.js";

/** Each of the head's has its twin in the base, so a finding is looked for on both sides or on neither. */
export function unaffectedFunctions(
  { base, head, diff }: FilePair,
  affectedUses: readonly AffectedUse[],
): Record<Side, FunctionDef[]> | undefined {
  if (!base || !head || changesHowAllIsRead(base, "base", diff) || changesHowAllIsRead(head, "head", diff))
    return undefined;
  const met = affectedUses.map(({ node }) => node);
  const twins = new Map(quietFunctions(base.tree, "base", diff, []).map((node) => [node.line, node]));
  const found: Record<Side, FunctionDef[]> = { base: [], head: [] };
  for (const node of quietFunctions(head.tree, "head", diff, met)) {
    const twin = twins.get(diff.across("head", node.line) ?? 0);
    if (!twin || ownerOf(twin) !== ownerOf(node) || twin.end - twin.start !== node.end - node.start) continue;
    found.base.push(twin);
    found.head.push(node);
  }
  return found;
}

function ownerOf({ parent }: FunctionDef): string {
  return parent.kind === "ClassDef" ? parent.name : "";
}

/** As `from __future__ import annotations` does, or a statement that binds no name which could be followed. */
function changesHowAllIsRead({ tree }: SourceFile, side: Side, diff: FileDiff): boolean {
  const isFollowed = (node: Statement) =>
    node.kind === "ImportFrom"
      ? node.module !== "__future__" && node.names[0]?.name !== "*"
      : node.kind === "Expr"
        ? node.value.kind === "Constant"
        : node.kind !== "Delete";
  return tree.body.some((node) => !isFollowed(node) && firstChangeIn(node, side, diff) !== undefined);
}

function quietFunctions(tree: Module, side: Side, diff: FileDiff, met: readonly Node[]): FunctionDef[] {
  const isQuiet = (node: Statement) =>
    firstChangeIn(node, side, diff) === undefined && !met.some((use) => contains(node, use));
  // Its header, its fields and its special methods say what `self` is in every method.
  const isOtherClass = (node: ClassDef) => {
    const [first = node] = node.body;
    return (
      diff.firstChange(side, firstLineOf(node), Math.max(node.line, first.line - 1)) !== undefined ||
      met.some((use) => use.index >= node.index && use.index < first.index) ||
      node.body.some((member) => isPartOfClass(member) && !isQuiet(member))
    );
  };
  return tree.body
    .flatMap((node) => (node.kind === "ClassDef" && !isOtherClass(node) ? node.body : node))
    .filter((node): node is FunctionDef => node.kind === "FunctionDef" && isQuiet(node));
}

function isPartOfClass(member: Statement): boolean {
  if (member.kind === "FunctionDef") return isDunder(member.name);
  return member.kind !== "Expr" || member.value.kind !== "Constant";
}
