import type { Snapshot } from "../snapshot.js";
import type { Store } from "../store.js";
import { TOP_LEVEL_NAMES } from "../summary/top-level-names.js";
import type { Module } from "../syntax/ast.js";
import { Copies } from "./copies.js";
import { Cycles } from "./cycles.js";
import type { Environments } from "./distributions.js";
import { type FileCache, pathOfTree, SourceFile, UNREADABLE } from "./file-cache.js";
import { ImportGraph } from "./import-graph.js";
import { ImportResolver } from "./import-resolver.js";
import { InstalledModules } from "./installed-modules.js";
import { remember } from "./memo.js";
import type { ModuleReference, ModuleResolver, SourceModule } from "./module.js";
import { addressOf } from "./module.js";
import { isPackageInit } from "./paths.js";
import { type FactKey, ReadLog, Recorder } from "./reads.js";
import { recorded } from "./recorded-environments.js";
import { Repository } from "./repository.js";
import { Search } from "./search.js";
import { SourceRoots } from "./source-roots.js";
import { Summaries } from "./summaries.js";

export { FileCache } from "./file-cache.js";

/** Both ends included. `end` is `start - 1` where lines were only inserted on the other side. */
export interface LineRange {
  readonly start: number;
  readonly end: number;
}

export interface ProjectOptions {
  /** Shares parsed files with other projects. Without it, blob ids are never asked for. */
  readonly cache?: FileCache | undefined;
  /** The `source-roots` in force for a file, relative to the snapshot's root. They may hold `*`, `?` and `**`. */
  readonly sourceRoots?: ((path: string) => readonly string[]) | undefined;
  /** The folders that are added to `sys.path` for a file. Imports are found in them, but they name no module. */
  readonly addedPaths?: ((path: string) => readonly string[]) | undefined;
  /** The packages that the repository's projects have installed. Without them, every dependency is opaque. */
  readonly environments?: Environments | undefined;
  /** The head of a review: the files that the change deleted or renamed away. */
  readonly removedPaths?: Iterable<string> | undefined;
  /** The head of a review: the repository before the change. */
  readonly formerSnapshot?: Snapshot | undefined;
  /** Either side of a review: the lines that the other side lacks, for each file that differs. */
  readonly changedLines?: ReadonlyMap<string, readonly LineRange[]> | undefined;
  /** The files being linted. Cycles and copies are looked for among these; by default, among all `.py` files. */
  readonly lintedPaths?: Iterable<string> | undefined;
  /** Takes files out of that default, such as those that the configuration ignores. */
  readonly isIgnored?: ((path: string) => boolean) | undefined;
  /** Keeps summaries from one run to the next. */
  readonly store?: Store | undefined;
  /** How far into the files, from 0 to 1, it starts making summaries. Threads that share a store each take a stretch. */
  readonly summaryStart?: number | undefined;
  /** Notes what each answer reads. By default nothing is noted. */
  readonly reads?: Recorder | undefined;
  /** Whether a message is on at a line of any file. A cycle or copy is excused by a pragma in any file that it spans. */
  readonly enabledLines?: ((path: string, symbol: string) => (line: number) => boolean) | undefined;
}

/** Its file is read only when someone looks inside. */
class ProjectModule implements SourceModule {
  readonly kind = "source";
  readonly isPackage: boolean;
  readonly #project: Project;
  readonly #fact: FactKey;
  private readonly log: ReadLog;
  #file: SourceFile | undefined;

  constructor(
    project: Project,
    readonly path: string,
    readonly name: string,
  ) {
    this.#project = project;
    this.log = project.reads.log;
    this.#fact = project.reads.keyOf(["file", path]);
    this.isPackage = isPackageInit(path);
  }

  get file(): SourceFile {
    const { log } = this;
    if (log.current) log.add(this.#fact);
    this.#file ??= this.#project.file(this.path);
    return this.#file;
  }

  release(): void {
    this.#file = undefined;
  }
}

/** The Python modules of one snapshot. Everything is worked out on first use. */
export class Project implements ModuleResolver {
  readonly reads: Recorder;
  readonly imports = new ImportGraph(this);
  readonly search = new Search(this);
  readonly summaries = new Summaries(this);
  readonly cycles = new Cycles(this);
  readonly copies = new Copies(this);
  /** Resolves imports into dependencies too, where `resolveImport` answers that they are opaque. */
  readonly withDependencies: ModuleResolver;
  readonly #repository: Repository;
  readonly #roots: SourceRoots;
  readonly #resolver: ImportResolver;
  readonly #installed: InstalledModules | undefined;
  readonly #modules = new Map<string, ProjectModule>();
  readonly #files = new Map<string, SourceFile>();
  #pythonPaths: readonly string[] | undefined;
  #linted: ReadonlySet<string> | undefined;
  #weight = 0;

  constructor(
    readonly snapshot: Snapshot,
    readonly options: ProjectOptions = {},
  ) {
    this.reads = options.reads ?? new Recorder(new ReadLog(false));
    this.#repository = new Repository(snapshot, options.removedPaths, options.formerSnapshot);
    this.#roots = new SourceRoots(this.#repository, options.sourceRoots, options.addedPaths);
    this.#resolver = new ImportResolver(this.#repository, this.#roots, (path) => this.module(path));
    this.#installed =
      options.environments && new InstalledModules(this, this.#resolver, recorded(options.environments, this.reads));
    this.withDependencies = this.#installed ?? this;
  }

  /** Whoever looks here depends on the whole layout, so `hasFile` is better where it will do. */
  get repository(): Repository {
    this.reads.note(["layout"]);
    return this.#repository;
  }

  get roots(): SourceRoots {
    this.reads.note(["layout"]);
    return this.#roots;
  }

  hasFile(path: string): boolean {
    this.reads.note(["exists", path]);
    return this.#repository.files.hasFile(path);
  }

  /** Whether a statement at the top of the file binds the name. False proves nothing, and spares no parse. */
  plainlyBinds(path: string, name: string): boolean {
    // A check of the whole project parses the file anyway. It gains only if its findings then rest on less.
    if (!this.reads.log.current && !this.options.changedLines && this.isLinted(path)) return false;
    return this.reads.as(["binds", path, name], () => this.summaries.of(path, TOP_LEVEL_NAMES).includes(name));
  }

  isFirstParty(importer: string, name: string): boolean {
    this.reads.note(["first-party", importer, name]);
    return this.#roots.isFirstParty(importer, name);
  }

  /** Any path is taken for Python, so that scripts without an extension work. */
  module(path: string): SourceModule {
    const known = this.#installed?.at(path) ?? this.#modules.get(path);
    if (known) return known;
    const module = new ProjectModule(this, path, this.#roots.moduleName(path));
    this.#modules.set(path, module);
    return module;
  }

  file(path: string): SourceFile {
    const installed = this.#installed?.at(path);
    if (installed) return installed.file;
    this.reads.noteFile(path);
    return remember(this.#files, path, () => {
      const { cache } = this.options;
      const read = () => this.snapshot.read(path);
      const blobId = cache && this.snapshot.blobId(path);
      const shared = blobId === undefined ? undefined : cache?.get(path, blobId, read);
      return shared ?? this.#ownFile(path, read() ?? UNREADABLE);
    });
  }

  #ownFile(path: string, bytes: Uint8Array): SourceFile {
    const file: SourceFile = new SourceFile(path, bytes, () => {
      this.#weight += file.weight;
    });
    return file;
  }

  /** Roughly the bytes of memory that its parsed files take, apart from those in a shared cache. */
  get weight(): number {
    return this.#weight;
  }

  /** Lets go of all that was parsed. Summaries stay, and so does what was worked out from them. */
  releaseFiles(): void {
    for (const module of this.#modules.values()) module.release();
    this.#files.clear();
    this.#weight = 0;
  }

  /** Announces that these files are about to be read. */
  prefetch(paths: readonly string[]): void {
    if (!this.snapshot.prefetch) return;
    const { cache } = this.options;
    const wanted = paths.filter(
      (path) => !this.#files.has(path) && !cache?.has(path, this.snapshot.blobId(path) ?? ""),
    );
    if (wanted.length > 0) this.snapshot.prefetch(wanted);
  }

  moduleOf(tree: Module): SourceModule {
    const path = pathOfTree(tree);
    if (path === undefined) throw new Error("This syntax tree belongs to no file of a project");
    return this.module(path);
  }

  resolveImport(importer: SourceModule, name: string, level: number): ModuleReference {
    const resolve = () => this.#resolver.resolve(importer, name, level);
    return this.reads.as(["import", importer.path, name, String(level)], resolve);
  }

  submodule(parent: ModuleReference, name: string): ModuleReference {
    if (parent.kind !== "source" && parent.kind !== "namespace") return this.#resolver.submodule(parent, name);
    return this.reads.as(["submodule", addressOf(parent), name], () => this.#resolver.submodule(parent, name));
  }

  /** The submodule if it is a Python file. Cheaper than `submodule`, which must also account for one that is absent. */
  sourceSubmodule(parent: ModuleReference, name: string): SourceModule | undefined {
    if (parent.kind === "source" ? !parent.isPackage : parent.kind !== "namespace") return undefined;
    const find = () => this.#resolver.sourceSubmodule(parent, name);
    return this.reads.as(["source-submodule", addressOf(parent), name], find);
  }

  /** Every `.py` file, linted or not, in path order. */
  get pythonPaths(): readonly string[] {
    this.#pythonPaths ??= this.#repository.files.all.filter((path) => path.endsWith(".py"));
    return this.#pythonPaths;
  }

  /** In path order. */
  get lintedPaths(): ReadonlySet<string> {
    const { lintedPaths, isIgnored } = this.options;
    this.#linted ??= new Set(
      lintedPaths ? [...lintedPaths].sort() : this.pythonPaths.filter((path) => !isIgnored?.(path)),
    );
    return this.#linted;
  }

  /** Like `lintedPaths.has`, without listing them all. */
  isLinted(path: string): boolean {
    const { lintedPaths, isIgnored } = this.options;
    return lintedPaths ? this.lintedPaths.has(path) : !isIgnored?.(path);
  }

  /** Whether the review changed any of the lines `first..last`. */
  isChanged(path: string, first: number, last = first): boolean {
    return this.options.changedLines?.get(path)?.some(({ start, end }) => start <= last && first <= end) ?? false;
  }
}
