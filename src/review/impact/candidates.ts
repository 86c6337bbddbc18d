// Which files could use a changed name, judged without parsing them.

import { remember } from "../../analyzer/project/memo.js";
import { baseNameOf, folderOf, isInside, isPackageInit, modulePathOf } from "../../analyzer/project/paths.js";
import type { Project } from "../../analyzer/project/project.js";
import type { ScannedImport } from "../../analyzer/summary/imports.js";
import { HAS_STAR_IMPORT, IMPORTS } from "../../analyzer/summary/imports.js";
import type { FileSummary } from "../../analyzer/summary/summary.js";
import { ANY_OWNER, BUILTINS, type ChangedName, EVERY_NAME } from "./changed-name.js";

function stemOf(path: string): string {
  return baseNameOf(modulePathOf(path));
}

export class Candidates {
  #paths: readonly string[] | undefined;
  #withStarImport: readonly string[] | undefined;
  readonly #reaching = new Map<string, Map<string, boolean>>();

  /** @param listPaths Gives the head's Python files. A review that changes no name never asks. */
  constructor(
    private readonly project: Project,
    private readonly listPaths: () => readonly string[],
  ) {}

  /** For each file, the changed names that it may use. A name's own file always may. */
  of(changedNames: readonly ChangedName[]): Map<string, ChangedName[]> {
    const found = new Map<string, Set<ChangedName>>();
    const add = (path: string, changed: ChangedName) =>
      remember(found, path, () => new Set<ChangedName>()).add(changed);
    const byWord = new Map<string, ChangedName[]>();
    for (const changed of changedNames) add(changed.path, changed);
    const travelling = changedNames.filter(canLeaveItsFile);
    for (const changed of travelling) {
      const word = changed.name === EVERY_NAME ? stemOf(changed.path) : changed.name;
      if (word !== "__all__") remember(byWord, word, (): ChangedName[] => []).push(changed);
    }
    for (const [path, summary] of byWord.size > 0
      ? this.project.search.summariesWith([...byWord.keys()], this.#allPaths())
      : []) {
      const { names, strings, dotted, quoted } = summary;
      for (const word of new Set([names, strings, dotted, quoted].flat())) {
        for (const changed of byWord.get(word) ?? []) if (this.#mayMeet(path, summary, changed)) add(path, changed);
      }
    }

    // These get at a module's names without spelling them.
    const globals = travelling.filter(({ owner }) => owner === undefined);
    for (const path of globals.length > 0 ? this.#starImporters() : []) {
      for (const changed of globals) if (this.#imports(path, changed.path, "*")) add(path, changed);
    }
    for (const changed of globals.filter(({ name, path }) => name === EVERY_NAME && isPackageInit(path))) {
      for (const path of this.#allPaths()) if (isInside(path, folderOf(changed.path))) add(path, changed);
    }
    return new Map([...found].map(([path, met]) => [path, [...met]]));
  }

  /** The files that may hold any of the words. */
  filesWith(words: readonly string[]): string[] {
    const paths = words.length > 0 ? this.project.search.mayHolding(words, this.#allPaths()) : [];
    this.project.summaries.ofAll(paths, IMPORTS);
    return paths;
  }

  #mayMeet(user: string, { names, attributes }: FileSummary, { path, name, owner, depth }: ChangedName): boolean {
    if (owner === BUILTINS) return true;
    const isAttribute = attributes.includes(name);
    if (owner === ANY_OWNER) return isAttribute || this.#importsOf(user).some((each) => each.names.includes(name));
    if (owner !== undefined) return (isAttribute || depth === "shape") && this.#reaches(user, path);
    if (name === EVERY_NAME) return this.#reaches(user, path);
    if (this.#imports(user, path, name)) return true;
    // `import shop` is enough for `shop.prices.net`, once anything has loaded `prices`.
    return isAttribute && (names.includes(stemOf(path)) || this.#reaches(user, path));
  }

  #importsOf(path: string): readonly ScannedImport[] {
    return this.project.summaries.of(path, IMPORTS);
  }

  #imports(user: string, origin: string, name: string): boolean {
    const { project } = this;
    return this.#importsOf(user).some(
      ({ module, level, names }) =>
        names.includes(name) && project.resolveImport(project.module(user), module, level) === project.module(origin),
    );
  }

  /** Whether a chain of imports leads from one file to the other. */
  #reaches(start: string, origin: string): boolean {
    const known = remember(this.#reaching, origin, () => new Map([[origin, true]]));
    const cameFrom = new Map<string, string | undefined>([[start, undefined]]);
    for (const path of cameFrom.keys()) {
      const answer = known.get(path);
      if (answer === false) continue;
      const next = answer ? [] : this.project.imports.dependenciesOf(path);
      if (answer || [...next].some((dependency) => known.get(dependency))) {
        for (let step: string | undefined = path; step !== undefined; step = cameFrom.get(step)) known.set(step, true);
        return true;
      }
      for (const dependency of next) if (!cameFrom.has(dependency)) cameFrom.set(dependency, path);
    }
    for (const path of cameFrom.keys()) known.set(path, false);
    return false;
  }

  #allPaths(): readonly string[] {
    this.#paths ??= this.listPaths();
    return this.#paths;
  }

  #starImporters(): readonly string[] {
    if (!this.#withStarImport) {
      const hasOne = this.project.summaries.ofAll(this.#allPaths(), HAS_STAR_IMPORT);
      this.#withStarImport = this.#allPaths().filter((_, index) => hasOne[index]);
    }
    return this.#withStarImport;
  }
}

/** A script without an extension cannot be imported, and Python hides a member that starts with `__`. */
function canLeaveItsFile({ path, name, owner }: ChangedName): boolean {
  return (
    (path.endsWith(".py") || owner === ANY_OWNER || owner === BUILTINS) &&
    !(owner && name.startsWith("__") && !name.endsWith("__"))
  );
}
