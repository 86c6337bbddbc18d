import type { Model } from "../../analyzer/inference/model.js";
import { isKnown } from "../../analyzer/inference/values/values.js";
import { isInstalledPath } from "../../analyzer/project/distributions.js";
import type { SourceFile } from "../../analyzer/project/file-cache.js";
import { remember } from "../../analyzer/project/memo.js";
import type { Expression, Node } from "../../analyzer/syntax/ast.js";
import { contains, textOf } from "../../analyzer/syntax/navigate.js";
import type { ChangeSet } from "../changes/change-set.js";
import { type FilePair, pairWithItself, wasMended } from "../changes/file-pair.js";
import { modelOf, type Sides } from "../sides.js";
import type { Cause } from "../verdict.js";
import { Candidates } from "./candidates.js";
import { type ChangeDepth, type ChangedName, changedNamesOf, EVERY_NAME } from "./changed-name.js";
import { editedNamesOf } from "./edited-names.js";
import { type Export, exportsOf } from "./exports.js";
import { lostSubmodules, redirectedImports } from "./layout.js";
import { lostSupport } from "./lost-support.js";
import { ancestorsOf, mentionsOf } from "./mentions.js";
import { givesTheSame, mayHandOnCode, outcomeOf, twinOf } from "./outcomes.js";
import { dependsOnArguments, sliceOf } from "./slice.js";

/** A place in the head that uses something which the change made different. */
export interface AffectedUse {
  readonly node: Node;
  readonly name: string;
  readonly cause: Cause | undefined;
}

/** Follows a change outwards from the edited definitions. A file without affected uses has the findings that it had. */
export function findAffectedUses(
  changes: ChangeSet,
  sides: Sides,
  listPythonPaths: () => readonly string[],
): ReadonlyMap<string, readonly AffectedUse[]> {
  return new DependentSearch(changes, sides, new Candidates(sides.head.project, listPythonPaths)).run();
}

/** Inference follows arguments three calls deep, and the changed function is one of them. */
const MAX_RELAYS = 2;

class DependentSearch {
  readonly #affectedUses = new Map<string, AffectedUse[]>();
  readonly #pairs = new Map<string | undefined, FilePair>();
  readonly #fewestRelays = new Map<string, number>();
  readonly #sources = new Map<Export, readonly Node[]>();
  #pending: ChangedName[] = [];

  constructor(
    private readonly changes: ChangeSet,
    private readonly sides: Sides,
    private readonly candidates: Candidates,
  ) {
    for (const pair of [...changes.reviewed, ...changes.ignored]) this.#pairs.set(pair.head?.path, pair);
  }

  run(): Map<string, AffectedUse[]> {
    const { changes, sides, candidates } = this;
    const { project } = sides.head;
    for (const pair of this.#pairs.values()) this.#emit(editedNamesOf(pair, sides));
    this.#emit([...changes.reviewed, ...changes.ignored].flatMap((pair) => lostSupport(pair, sides)));
    this.#emit(lostSubmodules(changes, project));
    for (const { path, alias, cause } of redirectedImports(changes, sides, candidates)) {
      const name = alias.name === "*" ? EVERY_NAME : alias.name;
      this.#meet(project.file(path), alias, { path, name, owner: undefined, depth: "whole", cause });
    }

    while (this.#pending.length > 0) {
      const pending = this.#pending;
      this.#pending = [];
      const met = candidates.of(pending);
      for (const changed of pending) {
        for (const ancestor of ancestorsOf(changed, { project, model: modelOf(sides.head, changed.path) })) {
          const { path } = project.moduleOf(ancestor.root);
          if (isInstalledPath(path)) continue;
          const changedNames = remember(met, path, (): ChangedName[] => []);
          if (!changedNames.includes(changed)) changedNames.push(changed);
        }
      }
      for (const [path, changedNames] of met) {
        const subject = { file: project.file(path), project, model: modelOf(sides.head, path) };
        for (const changed of changedNames)
          for (const node of mentionsOf(changed, subject)) this.#meet(subject.file, node, changed);
      }
    }
    return this.#affectedUses;
  }

  #emit(changedNames: readonly ChangedName[]): void {
    for (const changed of changedNames) {
      const key = JSON.stringify([changed.path, changed.owner, changed.name, changed.depth]);
      const { relays = 0 } = changed;
      if (relays >= (this.#fewestRelays.get(key) ?? Number.POSITIVE_INFINITY)) continue;
      this.#fewestRelays.set(key, relays);
      this.#pending.push(changed);
    }
  }

  #meet(file: SourceFile, node: Node, changed: ChangedName): void {
    const depths = this.#depthsBeyond(file, node, changed);
    if (!depths) {
      this.#relay(file, node, changed);
      return;
    }
    const { path } = file;
    const { name, cause } = changed;
    remember(this.#affectedUses, path, (): AffectedUse[] => []).push({ node, name, cause });

    if (node.kind === "Alias" && node.name === "*") {
      this.#emit([{ ...changed, path, name: name === "__all__" ? EVERY_NAME : name }]);
    } else if (node.kind === "Alias" && file.scopes.bindingAt(node)?.variable.scope.kind === "function") {
      for (const use of file.scopes.bindingAt(node)?.variable.references ?? []) this.#meet(file, use, changed);
    } else {
      for (const entry of depths.length > 0 ? exportsOf(file).around(node) : []) {
        if (!this.#dependsOn(entry, node, file)) continue;
        for (const depth of depths) {
          if (depth === "shape" && !isDecorator(entry, node) && !mayHandOnCode(entry, modelOf(this.sides.head, path)))
            continue;
          if (depth === "value" && !isDecorator(entry, node) && givesTheSame(entry, this.#pairOf(file), this.sides))
            continue;
          this.#emit(changedNamesOf(entry, path, isHeirOf(entry, node, depth) ? "whole" : depth, cause));
        }
      }
    }
  }

  /** A use that looks the same by itself may still differ under the arguments that a caller brings. */
  #relay(file: SourceFile, node: Node, { cause, relays = 0 }: ChangedName): void {
    const use = node.parent.kind === "Call" && node.parent.func === node ? node.parent : node;
    if (relays >= MAX_RELAYS || (use.kind !== "Call" && use.kind !== "Attribute")) return;
    for (const entry of exportsOf(file).around(node)) {
      if (!entry.sites.some((site) => site.kind === "FunctionDef") || !this.#dependsOn(entry, node, file)) continue;
      if (!dependsOnArguments(use, file.scopes) || modelOf(this.sides.head, file.path).valuesOf(use).every(isKnown))
        return;
      this.#emit(
        changedNamesOf(entry, file.path, "value", cause).flatMap((next) =>
          next.depth === "value" ? { ...next, relays: relays + 1 } : [],
        ),
      );
    }
  }

  /** How the change goes on from a use of the name. Undefined when the use is just as it was. */
  #depthsBeyond(file: SourceFile, node: Node, { depth, cause }: ChangedName): readonly ChangeDepth[] | undefined {
    const { parent } = node;
    // An annotation hands on what has become of a class or an alias, but not how either is called.
    if (node.kind === "Constant" || (depth === "value" && file.scopes.isInAnnotation(node))) return ["whole"];
    const isRead = node.kind === "Call" || ((node.kind === "Name" || node.kind === "Attribute") && node.ctx === "load");
    if (!isRead) return node.kind === "Alias" ? [depth] : depth === "value" ? undefined : [];
    const call = parent.kind === "Call" && parent.func === node ? parent : undefined;
    if (depth === "whole") return [depth];
    if (depth === "shape") {
      if (call?.parent.kind === "Expr" && this.#differs(file, call, "exit")) this.#emitAllAround(file, call, cause);
      // `buyer: Customer` gives an instance, however the class is called. `kind: type[Customer]` gives the class.
      const isInstanceType = file.scopes.isInAnnotation(node) && !/\b[tT]ype\[/.test(annotationAround(node, file));
      return call || parent.kind === "Attribute" || isInstanceType ? [] : [depth];
    }
    // What is called may be a property's value, and need not be a function at all.
    const isOther = this.#differs(file, call ?? node, "value") || (call && this.#differs(file, node, "callee"));
    if (!isOther) return undefined;
    // `OPTIONS["width"]` hands on that one item, whatever has become of the others.
    const isItem = parent.kind === "Subscript" && parent.value === node && parent.ctx === "load";
    return isItem && !dependsOnArguments(parent, file.scopes) && !this.#differs(file, parent, "value") ? [] : [depth];
  }

  /** A call that starts or stops ending the program changes the flow of the whole function. */
  #emitAllAround(file: SourceFile, node: Node, cause: Cause | undefined): void {
    for (const entry of exportsOf(file).around(node)) {
      for (const depth of ["shape", "value"] as const) this.#emit(changedNamesOf(entry, file.path, depth, cause));
    }
  }

  #differs(file: SourceFile, node: Expression, respect: "value" | "callee" | "exit"): boolean {
    const pair = this.#pairOf(file);
    const twin = wasMended(pair) ? undefined : twinOf(node, pair);
    if (!twin || !pair.base) return respect !== "exit";
    const before = modelOf(this.sides.base, pair.base.path);
    const after = modelOf(this.sides.head, file.path);
    if (respect === "exit") return exits(twin, before) !== exits(node, after);
    const outcome = outcomeOf(after.valuesOf(node), after);
    return (outcome === undefined && respect === "value") || outcome !== outcomeOf(before.valuesOf(twin), before);
  }

  #pairOf(file: SourceFile): FilePair {
    return this.#pairs.get(file.path) ?? pairWithItself(file);
  }

  #dependsOn(entry: Export, node: Node, { scopes }: SourceFile): boolean {
    const sources = remember(this.#sources, entry, () => [...sliceOf(entry.sites, scopes).sources]);
    return sources.some((source) => source.kind !== "Parameter" && contains(source, node));
  }
}

function annotationAround(node: Node, { scopes }: SourceFile): string {
  let top = node;
  while (scopes.isInAnnotation(top.parent)) top = top.parent;
  return textOf(top);
}

function exits(node: Expression, model: Model): boolean {
  return node.kind === "Call" && model.oracle.neverReturns(node);
}

function isDecorator({ sites }: Export, node: Node): boolean {
  return sites.some((site) => "decorators" in site && site.decorators.some((decorator) => contains(decorator, node)));
}

/** A class whose base or decorator has another value is another class altogether. */
function isHeirOf({ sites }: Export, node: Node, depth: ChangeDepth): boolean {
  return depth === "value" && sites.some((site) => site.kind === "ClassDef" && contains(site, node));
}
