// Where ripples start: the names whose definitions an edit changed.
import type { Analyzer } from "../../analyzer/engine/analyzer.js";
import { isDynamicModule } from "../../analyzer/inference/dynamic-modules.js";
import type { SourceFile } from "../../analyzer/project/file-cache.js";
import type { ClassDef, Node } from "../../analyzer/syntax/ast.js";
import { allOfKind, endLineOf, frameOf, statementOf } from "../../analyzer/syntax/navigate.js";
import { isDunder } from "../../analyzer/syntax/shapes.js";
import type { FileDiff, Side } from "../changes/file-diff.js";
import type { FilePair } from "../changes/file-pair.js";
import { firstLineOf } from "../identity/outline.js";
import type { Sides } from "../sides.js";
import type { Cause } from "../verdict.js";
import { type Export, exportsOf } from "./exports.js";
import { type Facade, facadeOf } from "./facade.js";
import { type Depth, EVERY_NAME, type Ripple } from "./ripple.js";
import { sliceOf } from "./slice.js";

export function modelOf(analyzer: Analyzer, path: string) {
  return analyzer.modelFor(analyzer.configurationOf(path).options["py-version"]);
}

export function seedsOf({ base, head, diff }: FilePair, sides: Sides): Ripple[] {
  // Nothing can be proven about a module that does not parse.
  if (!base?.parsed.tree || !head?.parsed.tree || diff.hunks.length === 0) return [];
  const files = { base, head };
  const exports = { base: exportsOf(base).byKey, head: exportsOf(head).byKey };
  const facade = (side: Side, entry: Export) => facadeOf(entry, files[side], modelOf(sides[side], files[side].path));
  const ripples: Ripple[] = [];
  for (const key of new Set([...exports.head.keys(), ...exports.base.keys()])) {
    const [before, after] = [exports.base.get(key), exports.head.get(key)];
    const entry = after ?? before;
    if (!entry) continue;
    // The members of a class that came or went go with their class.
    const classKey = entry.ownerNode && frameOf(entry.ownerNode).kind === "Module" ? entry.ownerNode.name : undefined;
    if (classKey !== undefined && !(exports.base.has(classKey) && exports.head.has(classKey))) continue;
    if (before && after && !isEdited(before, after, diff)) continue;

    const depths = before && after ? differences(facade("base", before), facade("head", after)) : CAME_OR_WENT;
    if (depths.length === 0) continue;
    const cause = causeOf({ base: before, head: after }, files, diff, depths);
    const isClass = [before, after].some((each) => each?.sites.some((site) => site.kind === "ClassDef"));
    for (const depth of isClass && before && after ? (["whole"] as const) : depths) {
      ripples.push(...ripplesOf(entry, head.path, depth, cause));
    }
    const { ownerNode } = entry;
    if (ownerNode && depths.includes("shape") && shapesItsClass(ownerNode, before, after)) {
      ripples.push(...ripplesOfClass(ownerNode, head.path, isNamedTuple(ownerNode) ? "whole" : "shape", cause));
    }
  }
  return [...ripples, ...moduleSeeds(files, diff)];
}

const CAME_OR_WENT: readonly Depth[] = ["shape", "value"];

function differences(before: Facade, after: Facade): Depth[] {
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

/** Special methods are used without being named, so they stand for their class. */
export function ripplesOf(entry: Export, path: string, depth: Depth, cause: Cause | undefined): Ripple[] {
  const { name, owner, ownerNode } = entry;
  const own = { path, name, owner, depth, cause };
  if (!ownerNode || !isDunder(name)) return [own];
  if (HAS_NO_EFFECT_ELSEWHERE.has(name)) return [];
  if (CONSTRUCTORS.has(name)) return depth === "shape" ? ripplesOfClass(ownerNode, path, "shape", cause) : [];
  return ripplesOfClass(ownerNode, path, "whole", cause);
}

const CONSTRUCTORS = new Set(["__init__", "__post_init__", "__init_subclass__"]);
const HAS_NO_EFFECT_ELSEWHERE = new Set(["__repr__", "__str__", "__doc__"]);

function ripplesOfClass(node: ClassDef, path: string, depth: Depth, cause: Cause | undefined): Ripple[] {
  // A class inside a function gets out through that function.
  let named: Node = node;
  while (frameOf(named).kind === "FunctionDef") named = frameOf(named);
  const frame = frameOf(named);
  const name = named.kind === "ClassDef" || named.kind === "FunctionDef" ? named.name : node.name;
  const owner = frame.kind === "ClassDef" ? frame.name : undefined;
  return [{ path, name, owner, depth: named === node ? depth : "whole", cause }];
}

/** Whether subclasses and constructor calls can notice the member without naming it. */
function shapesItsClass(owner: ClassDef, before: Export | undefined, after: Export | undefined): boolean {
  const sites = [...(before?.sites ?? []), ...(after?.sites ?? [])];
  const mayBeField = (site: Node) =>
    site.kind === "Name" && (owner.decorators.length > 0 || site.parent.kind === "AnnAssign" || !before);
  const mayBeAbstract = (site: Node) =>
    site.kind === "FunctionDef" && /abstract|NotImplementedError/.test(site.root.source.slice(spanOf(site)));
  const mayOverride = (!before || !after) && owner.bases.length > 0;
  const isMethod = sites.some((site) => site.kind === "FunctionDef");
  return sites.some((site) => mayBeField(site) || mayBeAbstract(site)) || (isMethod && (!after || mayOverride));
}

function spanOf(site: Node) {
  return { start: ("decorators" in site && site.decorators[0]?.start) || site.start, end: site.end };
}

function isNamedTuple(node: ClassDef): boolean {
  return node.bases.some((base) => node.root.source.slice(base).endsWith("NamedTuple"));
}

/** Star imports, `__all__` and dynamic names decide what else the module offers. */
function moduleSeeds(files: Readonly<Record<Side, SourceFile>>, diff: FileDiff): Ripple[] {
  const seed = (name: string, statements: (file: SourceFile) => readonly Node[], isChanged = false): Ripple[] => {
    const text = (file: SourceFile) => statements(file).map((node) => file.tree.source.slice(node));
    if (!isChanged && text(files.base).join() === text(files.head).join()) return [];
    const cause = firstCause({ base: statements(files.base), head: statements(files.head) }, files, diff);
    return [{ path: files.head.path, name, owner: undefined, depth: "whole", cause }];
  };
  const lostItsDynamics = isDynamicModule(files.base.tree) && !isDynamicModule(files.head.tree);
  const usesOfAll = ({ tree }: SourceFile) =>
    allOfKind(tree, "Name").flatMap((node) => (node.id === "__all__" ? statementOf(node) : []));
  return [
    ...seed(EVERY_NAME, ({ scopes }) => scopes.module.starImports, lostItsDynamics),
    ...seed("__all__", usesOfAll),
  ];
}

function causeOf(
  entries: Readonly<Record<Side, Export | undefined>>,
  files: Readonly<Record<Side, SourceFile>>,
  diff: FileDiff,
  depths: readonly Depth[],
): Cause | undefined {
  const sites = { base: entries.base?.sites ?? [], head: entries.head?.sites ?? [] };
  const parts = (side: Side) =>
    depths.includes("shape")
      ? sites[side].flatMap((site): readonly Node[] => (site.kind === "FunctionDef" ? site.parameters : []))
      : [...sliceOf(sites[side], files[side].scopes).sources];
  const isInBoth = entries.base && entries.head;
  const precise = isInBoth && firstCause({ base: parts("base"), head: parts("head") }, files, diff);
  return precise ?? firstCause(sites, files, diff);
}

/** A line that was replaced is pointed at through its replacement, where the author looks. */
function firstCause(
  nodes: Readonly<Record<Side, readonly Node[]>>,
  files: Readonly<Record<Side, SourceFile>>,
  diff: FileDiff,
): Cause | undefined {
  for (const side of ["head", "base"] as const) {
    for (const node of nodes[side]) {
      const line = firstChangeIn(node, side, diff, true);
      if (line === undefined) continue;
      const hunk = diff.hunkAt(side, line);
      const isReplaced = hunk && hunk.head.end - hunk.head.start === hunk.base.end - hunk.base.start;
      if (!isReplaced) return { path: files[side].path, line, side };
      return { path: files.head.path, line: hunk.head.start + line - hunk[side].start, side: "head" };
    }
  }
  return undefined;
}

function firstChangeIn(node: Node, side: Side, diff: FileDiff, prefersOwnLine = false): number | undefined {
  if (prefersOwnLine && diff.hunkAt(side, node.line)) return node.line;
  const isDefinition = node.kind === "FunctionDef" || node.kind === "ClassDef";
  return diff.firstChange(side, isDefinition ? firstLineOf(node) : node.line, endLineOf(node));
}
