import { buildFlow } from "../flow/build-flow.js";
import type { Flow } from "../flow/flow.js";
import { buildScopes } from "../scopes/build-scopes.js";
import type { Scopes } from "../scopes/scope.js";
import { summarize } from "../summary/summarize.js";
import type { FileSummary } from "../summary/summary.js";
import type { Module } from "../syntax/ast.js";
import { isNotebook } from "../syntax/notebook/notebook.js";
import { emptyModule, MAX_FILE_BYTES, maxBytesOf, parseFile, parseNotebook, tokensOf } from "../syntax/parse.js";
import type { ParsedFile } from "../syntax/parsed-file.js";
import { remember } from "./memo.js";
import type { FileModel } from "./module.js";

export const UNREADABLE: Uint8Array = new Uint8Array();

/** Parsed in place of a file that we cannot look into: a module that may have any name, and no findings of its own. */
const OPAQUE_STAND_IN = Buffer.from("# pylint: skip-file\nfrom __unseen__ import *\n");

const pathsOfTrees = new WeakMap<Module, string>();

export function pathOfTree(tree: Module): string | undefined {
  return pathsOfTrees.get(tree);
}

/** Something that follows from a file alone. The function's identity is its cache key. */
export type Derivation<Value> = (file: SourceFile) => Value;

/** One version of one file. Nothing is decoded or parsed until it is asked for. */
export class SourceFile implements FileModel {
  #parsed: ParsedFile | undefined;
  #tree: Module | undefined;
  #scopes: Scopes | undefined;
  #flow: Flow | undefined;
  #summary: FileSummary | undefined;
  readonly #derived = new Map<Derivation<unknown>, unknown>();

  constructor(
    readonly path: string,
    readonly bytes: Uint8Array,
    private readonly onParse?: () => void,
  ) {}

  /** Unreadable, or too large to parse. */
  get isOpaque(): boolean {
    return this.bytes === UNREADABLE || this.bytes.length > maxBytesOf(this.path);
  }

  /** Roughly the bytes of memory that it takes. Of a notebook, only the code is parsed. */
  get weight(): number {
    const parsedLength = this.#parsed?.source.text.length ?? 0;
    return this.bytes.length * UNPARSED_WEIGHT + Math.min(parsedLength, MAX_FILE_BYTES) * PARSED_WEIGHT;
  }

  /** What to search for Python: the bytes themselves, or the code of a notebook. */
  get code(): Uint8Array {
    return isNotebook(this.path) ? Buffer.from(this.parsed.notebook?.code.text ?? "") : this.bytes;
  }

  get parsed(): ParsedFile {
    if (!this.#parsed) {
      const parse = isNotebook(this.path) ? parseNotebook : parseFile;
      this.#parsed = this.isOpaque ? parseFile(OPAQUE_STAND_IN) : parse(this.bytes);
      if (this.#parsed.tree) pathsOfTrees.set(this.#parsed.tree, this.path);
      this.onParse?.();
    }
    return this.#parsed;
  }

  get tree(): Module {
    if (!this.#tree) {
      this.#tree = this.parsed.tree ?? emptyModule(this.parsed.source);
      pathsOfTrees.set(this.#tree, this.path);
    }
    return this.#tree;
  }

  get scopes(): Scopes {
    this.#scopes ??= buildScopes(this.tree);
    return this.#scopes;
  }

  get flow(): Flow {
    this.#flow ??= buildFlow(this.tree, this.scopes);
    return this.#flow;
  }

  get summary(): FileSummary {
    this.#summary ??= summarize(this.#parsed?.tree?.tokens ?? tokensOf(this.isOpaque ? OPAQUE_STAND_IN : this.code));
    return this.#summary;
  }

  derive<Value>(derivation: Derivation<Value>): Value {
    return remember(this.#derived, derivation, () => derivation(this)) as Value;
  }
}

/** Roughly how many bytes of memory one byte of source takes, and how many more once it is parsed. */
const UNPARSED_WEIGHT = 2;
const PARSED_WEIGHT = 58;
const ENTRY_WEIGHT = 500;
const SUMMARY_WEIGHT = 8000;

interface Entry {
  readonly path: string;
  readonly blobId: string;
  /** Undefined while only its summary has been needed. */
  file: SourceFile | undefined;
  readonly summary: Map<string, unknown>;
  weight: number;
  lastUsed: number;
}

/** Shares files between the snapshots that hold the same blob at the same path. The least recently used go first. */
export class FileCache {
  readonly #entriesByPath = new Map<string, Entry[]>();
  #weight = 0;
  #clock = 0;

  /** @param capacity An estimate of the memory to hold on to, in bytes. */
  constructor(private readonly capacity = 512 * 2 ** 20) {}

  /** The estimated memory in use, in bytes. */
  get weight(): number {
    return this.#weight;
  }

  /** Undefined, and not remembered, when `read` has no bytes to give. */
  get(path: string, blobId: string, read: () => Uint8Array | undefined): SourceFile | undefined {
    const known = this.#find(path, blobId);
    if (known?.file) return this.#use(known).file;
    const bytes = read();
    if (!bytes) return undefined;
    const entry = this.#use(known ?? this.#add(path, blobId));
    entry.file = new SourceFile(path, bytes, () => this.#weigh(entry));
    this.#weigh(entry);
    return entry.file;
  }

  /** Where the parts of the file's summary are remembered. */
  summaryOf(path: string, blobId: string): Map<string, unknown> {
    return this.#use(this.#find(path, blobId) ?? this.#add(path, blobId)).summary;
  }

  /** Whether it has the file's bytes. */
  has(path: string, blobId: string): boolean {
    return this.#find(path, blobId)?.file !== undefined;
  }

  #add(path: string, blobId: string): Entry {
    const entry: Entry = { path, blobId, file: undefined, summary: new Map(), weight: 0, lastUsed: ++this.#clock };
    remember(this.#entriesByPath, path, (): Entry[] => []).push(entry);
    this.#weigh(entry);
    return entry;
  }

  #use(entry: Entry): Entry {
    entry.lastUsed = ++this.#clock;
    return entry;
  }

  #find(path: string, blobId: string): Entry | undefined {
    return this.#entriesByPath.get(path)?.find((entry) => entry.blobId === blobId);
  }

  #weigh(entry: Entry): void {
    if (this.#find(entry.path, entry.blobId) !== entry) return;
    const weight = ENTRY_WEIGHT + (entry.file?.weight ?? SUMMARY_WEIGHT);
    this.#weight += weight - entry.weight;
    entry.weight = weight;
    if (this.#weight > this.capacity) this.#evict();
  }

  /** Makes a fair amount of room at once, since it sorts every entry. */
  #evict(): void {
    for (const entry of [...this.#entriesByPath.values()].flat().sort((a, b) => a.lastUsed - b.lastUsed)) {
      if (this.#weight <= this.capacity * 0.8) return;
      const { path } = entry;
      const rest = this.#entriesByPath.get(path)?.filter((other) => other !== entry) ?? [];
      if (rest.length > 0) this.#entriesByPath.set(path, rest);
      else this.#entriesByPath.delete(path);
      this.#weight -= entry.weight;
    }
  }
}
