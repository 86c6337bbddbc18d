// Which files could use a changed name, judged without parsing them.
import type { SourceFile } from "../../analyzer/project/file-cache.js";
import { remember } from "../../analyzer/project/memo.js";
import { filesMentioning } from "../../analyzer/project/mentions.js";
import { baseNameOf, folderOf, isInside, isPackageInit, modulePathOf } from "../../analyzer/project/paths.js";
import type { Project } from "../../analyzer/project/project.js";
import { scanImports } from "../../analyzer/project/scan-imports.js";
import { ANY_OWNER, BUILTINS, EVERY_NAME, type Ripple } from "./ripple.js";

/** One character for each byte, which costs no decoding. Names are searched in the same form. */
function searchText({ code }: SourceFile): string {
  return Buffer.from(code.buffer, code.byteOffset, code.byteLength).toString("latin1");
}

function searchable(word: string): string {
  return Buffer.from(word).toString("latin1");
}

function hasStarImport(file: SourceFile): boolean {
  return /import\s*\*/.test(searchText(file));
}

function stemOf(path: string): string {
  return baseNameOf(modulePathOf(path));
}

export class Candidates {
  #paths: readonly string[] | undefined;
  #withStarImport: readonly SourceFile[] | undefined;
  readonly #reaching = new Map<string, Map<string, boolean>>();

  /** @param listPaths Gives the head's Python files. A review that changes no name never asks. */
  constructor(
    private readonly project: Project,
    private readonly listPaths: () => readonly string[],
  ) {}

  /** For each file, the ripples that it may meet. A ripple's own file always may. */
  of(ripples: readonly Ripple[]): Map<string, Ripple[]> {
    const found = new Map<string, Set<Ripple>>();
    const add = (path: string, ripple: Ripple) => remember(found, path, () => new Set<Ripple>()).add(ripple);
    const byWord = new Map<string, Ripple[]>();
    for (const ripple of ripples) add(ripple.path, ripple);
    const travelling = ripples.filter(canLeaveItsFile);
    for (const ripple of travelling) {
      const word = ripple.name === EVERY_NAME ? stemOf(ripple.path) : ripple.name;
      if (word !== "__all__") remember(byWord, word, (): Ripple[] => []).push(ripple);
    }
    for (const [file, words] of this.filesWith([...byWord.keys()])) {
      for (const [word, isAttribute] of words) {
        for (const ripple of byWord.get(word) ?? [])
          if (this.#mayMeet(file, ripple, isAttribute)) add(file.path, ripple);
      }
    }

    // These get at a module's names without spelling them.
    const globals = travelling.filter(({ owner }) => owner === undefined);
    for (const file of globals.length > 0 ? this.#starImporters() : []) {
      for (const ripple of globals) if (this.#imports(file, ripple.path, "*")) add(file.path, ripple);
    }
    for (const ripple of globals.filter(({ name, path }) => name === EVERY_NAME && isPackageInit(path))) {
      for (const path of this.#allPaths()) if (isInside(path, folderOf(ripple.path))) add(path, ripple);
    }
    return new Map([...found].map(([path, met]) => [path, [...met]]));
  }

  /** The files that hold any of the words, each with those that it holds and whether one follows a dot. */
  filesWith(words: readonly string[]): [SourceFile, Map<string, boolean>][] {
    const spellings = new Map(
      words.filter((word) => /^[\p{L}\p{N}_]+$/u.test(word)).map((word) => [searchable(word), word]),
    );
    if (spellings.size === 0) return [];
    const pattern = new RegExp(`(?:${[...spellings.keys()].join("|")})(?!\\w)`, "g");
    return filesMentioning(this.project, spellings.values(), this.#allPaths()).flatMap((path) => {
      const file = this.project.file(path);
      const text = searchText(file);
      let held: Map<string, boolean> | undefined;
      for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
        const { 0: spelling, index } = match;
        if (/\w/.test(text.charAt(index - 1))) continue;
        const word = spellings.get(spelling) ?? spelling;
        held ??= new Map();
        held.set(word, held.get(word) || /\.[ \t]*$/.test(text.slice(Math.max(index - 4, 0), index)));
      }
      return held ? [[file, held]] : [];
    });
  }

  #mayMeet(file: SourceFile, { path, name, owner, depth }: Ripple, isAttribute: boolean): boolean {
    if (owner === BUILTINS) return true;
    if (owner === ANY_OWNER) return isAttribute || file.derive(scanImports).some(({ names }) => names.includes(name));
    if (owner !== undefined) return (isAttribute || depth === "shape") && this.#reaches(file.path, path);
    if (name === EVERY_NAME) return this.#reaches(file.path, path);
    if (this.#imports(file, path, name)) return true;
    if (!isAttribute) return false;
    // `import shop` is enough for `shop.prices.net`, once anything has loaded `prices`.
    return searchText(file).includes(searchable(`${stemOf(path)}.${name}`)) || this.#reaches(file.path, path);
  }

  #imports(file: SourceFile, origin: string, name: string): boolean {
    const { project } = this;
    return file
      .derive(scanImports)
      .some(
        ({ module, level, names }) =>
          names.includes(name) &&
          project.resolveImport(project.module(file.path), module, level) === project.module(origin),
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

  #starImporters(): readonly SourceFile[] {
    this.#withStarImport ??= this.#allPaths()
      .map((path) => this.project.file(path))
      .filter((file) => file.derive(hasStarImport));
    return this.#withStarImport;
  }
}

/** A script without an extension cannot be imported, and Python hides a member that starts with `__`. */
function canLeaveItsFile({ path, name, owner }: Ripple): boolean {
  return (
    (path.endsWith(".py") || owner === ANY_OWNER || owner === BUILTINS) &&
    !(owner && name.startsWith("__") && !name.endsWith("__"))
  );
}
