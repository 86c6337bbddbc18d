// Where the search starts: the names whose definitions an edit changed.

import type { Model } from "../../analyzer/inference/model.js";
import { isDynamicModule, mayHaveUnseen, unseenNames } from "../../analyzer/inference/names/dynamic-modules.js";
import type { SourceFile } from "../../analyzer/project/file-cache.js";
import type { Node } from "../../analyzer/syntax/ast.js";
import { allOfKind, frameOf, statementOf } from "../../analyzer/syntax/navigate.js";
import { isString } from "../../analyzer/syntax/shapes.js";
import type { FileDiff, Side } from "../changes/file-diff.js";
import type { FilePair } from "../changes/file-pair.js";
import { modelOf, type Sides } from "../sides.js";
import { type ChangeDepth, type ChangedName, changedNamesOf, EVERY_NAME } from "./changed-name.js";
import { classEditsOf } from "./class-edits.js";
import { blameExport, blameNodes, type EditedFile, firstChangeIn } from "./edit-lines.js";
import { type Export, exportsOf } from "./exports.js";
import { givesTheSame } from "./outcomes.js";
import { type PublicForm, publicFormOf } from "./public-form.js";

export function editedNamesOf({ base, head, diff }: FilePair, sides: Sides): ChangedName[] {
  // Nothing can be proven about a module that does not parse.
  if (!base?.parsed.tree || !head?.parsed.tree || diff.hunks.length === 0) return [];
  const files = { base, head, diff };
  const exports = { base: exportsOf(base).byKey, head: exportsOf(head).byKey };
  const publicForm = (side: Side, entry: Export) =>
    publicFormOf(entry, files[side], modelOf(sides[side], files[side].path));
  const changedNames: ChangedName[] = [];
  for (const key of new Set([...exports.head.keys(), ...exports.base.keys()])) {
    const [before, after] = [exports.base.get(key), exports.head.get(key)];
    const entry = after ?? before;
    if (!entry) continue;
    // The members of a class that came or went go with their class.
    const classKey = entry.ownerNode && frameOf(entry.ownerNode).kind === "Module" ? entry.ownerNode.name : undefined;
    if (classKey !== undefined && !(exports.base.has(classKey) && exports.head.has(classKey))) continue;
    if (before && after && !isEdited(before, after, diff)) continue;

    const depths = before && after ? differences(publicForm("base", before), publicForm("head", after)) : CAME_OR_WENT;
    if (depths.length === 0 || (!depths.includes("shape") && after && givesTheSame(after, files, sides))) continue;
    const cause = blameExport({ base: before, head: after }, files, depths);
    const isClass =
      definesClass(before, modelOf(sides.base, base.path)) || definesClass(after, modelOf(sides.head, head.path));
    for (const depth of isClass && before && after ? (["whole"] as const) : depths) {
      changedNames.push(...changedNamesOf(entry, head.path, depth, cause));
    }
    if (depths.includes("shape"))
      changedNames.push(...classEditsOf({ base: before, head: after }, files, sides, cause));
  }
  return [...changedNames, ...moduleEditsOf(files)];
}

/** By a statement, or by a call such as `namedtuple(...)`. */
function definesClass(entry: Export | undefined, model: Model): boolean {
  const makesClass = ({ parent }: Node) =>
    parent.kind === "Assign" &&
    parent.value.kind === "Call" &&
    model.infer(parent.value).some((value) => value.kind === "class" && value.made);
  return entry?.sites.some((site) => site.kind === "ClassDef" || makesClass(site)) ?? false;
}

const CAME_OR_WENT: readonly ChangeDepth[] = ["shape", "value"];

function differences(before: PublicForm, after: PublicForm): ChangeDepth[] {
  return (["shape", "value"] as const).filter((depth) => before[depth] !== after[depth]);
}

/** A cheap first look: whether any top-level statement or method that binds it has changed. */
function isEdited(before: Export, after: Export, diff: FileDiff): boolean {
  const touches = (side: Side, site: Node) => {
    let unit: Node = statementOf(site);
    while (unit.parent.kind !== "Module" && !(unit.kind === "FunctionDef" && unit.parent.kind === "ClassDef")) {
      unit = unit.parent;
    }
    return firstChangeIn(unit, side, diff) !== undefined;
  };
  return (
    before.sites.length !== after.sites.length ||
    after.sites.some((site, index) => diff.across("head", site.line) !== before.sites[index]?.line) ||
    before.sites.some((site) => touches("base", site)) ||
    after.sites.some((site) => touches("head", site))
  );
}

/** Star imports, `__all__` and dynamic names decide what else the module offers. */
function moduleEditsOf(files: EditedFile): ChangedName[] {
  const edited = (
    name: string,
    statements: (file: SourceFile) => readonly Node[],
    isChanged = false,
  ): ChangedName[] => {
    const text = (file: SourceFile) => statements(file).map((node) => file.tree.source.slice(node));
    if (!isChanged && text(files.base).join() === text(files.head).join()) return [];
    const cause = blameNodes({ base: statements(files.base), head: statements(files.head) }, files);
    return [{ path: files.head.path, name, owner: undefined, depth: "whole", cause }];
  };
  const [before, after] = [files.base.tree, files.head.tree];
  const unseen = unseenNames(before);
  const lostItsDynamics =
    (isDynamicModule(before) && !isDynamicModule(after)) || (unseen === "any" && unseenNames(after) !== "any");
  const lostNames = unseen === "any" ? [] : [...unseen].filter((name) => !mayHaveUnseen(after, name));
  const spellings = (name: string) => (file: SourceFile) =>
    allOfKind(file.tree, "Constant").filter((node) => isString(node) && node.value === name);
  const usesOfAll = ({ tree }: SourceFile) =>
    allOfKind(tree, "Name").flatMap((node) => (node.id === "__all__" ? statementOf(node) : []));
  return [
    ...edited(EVERY_NAME, ({ scopes }) => scopes.module.starImports, lostItsDynamics),
    ...edited("__all__", usesOfAll),
    ...lostNames.flatMap((name) => edited(name, spellings(name), true)),
  ];
}
