import { buildFlow } from "../flow/build-flow.js";
import type { Flow } from "../flow/flow.js";
import { buildScopes } from "../scopes/build-scopes.js";
import type { Scopes } from "../scopes/scope.js";
import type { Module } from "../syntax/ast.js";
import { emptyModule, parseFile } from "../syntax/parse.js";
import type { ParsedFile } from "../syntax/parsed-file.js";
import { remember } from "./memo.js";
import type { FileModel } from "./module.js";

export const MAX_FILE_BYTES = 5 * 1024 * 1024;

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
  readonly #derived = new Map<Derivation<unknown>, unknown>();

  constructor(
    readonly path: string,
    readonly bytes: Uint8Array,
    private readonly onParse?: (file: SourceFile) => void,
  ) {}

  /** Unreadable, or too large to parse. */
  get isOpaque(): boolean {
    return this.bytes === UNREADABLE || this.bytes.length > MAX_FILE_BYTES;
  }

  get parsed(): ParsedFile {
    if (!this.#parsed) {
      this.#parsed = parseFile(this.isOpaque ? OPAQUE_STAND_IN : this.bytes);
      if (this.#parsed.tree) pathsOfTrees.set(this.#parsed.tree, this.path);
      this.onParse?.(this);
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

  derive<Value>(derivation: Derivation<Value>): Value {
    return remember(this.#derived, derivation, () => derivation(this)) as Value;
  }
}

/** Roughly how many bytes of memory one byte of source takes, before and after parsing. */
const UNPARSED_WEIGHT = 2;
const PARSED_WEIGHT = 60;
const ENTRY_WEIGHT = 500;

/** Shares files between the snapshots that hold the same blob at the same path. The least recently used go first. */
export class FileCache {
  readonly #entries = new Map<string, { readonly file: SourceFile; weight: number }>();
  #weight = 0;

  /** @param capacity An estimate of the memory to hold on to, in bytes. */
  constructor(private readonly capacity = 512 * 2 ** 20) {}

  /** The estimated memory in use, in bytes. */
  get weight(): number {
    return this.#weight;
  }

  get size(): number {
    return this.#entries.size;
  }

  /** Undefined, and not remembered, when `read` has no bytes to give. */
  get(path: string, blobId: string, read: () => Uint8Array | undefined): SourceFile | undefined {
    const key = `${blobId}:${path}`;
    const known = this.#entries.get(key);
    if (known) {
      this.#entries.delete(key);
      this.#entries.set(key, known);
      return known.file;
    }
    const bytes = read();
    if (!bytes) return undefined;
    const file = new SourceFile(path, bytes, (parsed) => this.#grow(key, parsed, PARSED_WEIGHT));
    this.#entries.set(key, { file, weight: 0 });
    this.#grow(key, file, UNPARSED_WEIGHT);
    return file;
  }

  has(path: string, blobId: string): boolean {
    return this.#entries.has(`${blobId}:${path}`);
  }

  #grow(key: string, file: SourceFile, factor: number): void {
    const entry = this.#entries.get(key);
    if (entry?.file !== file) return;
    const weight = ENTRY_WEIGHT + file.bytes.length * factor;
    this.#weight += weight - entry.weight;
    entry.weight = weight;
    if (this.#weight <= this.capacity) return;
    // Evicting in batches keeps the walk from the map's start rare.
    for (const [oldest, evicted] of this.#entries) {
      if (this.#weight <= this.capacity * 0.9) break;
      this.#entries.delete(oldest);
      this.#weight -= evicted.weight;
    }
  }
}
