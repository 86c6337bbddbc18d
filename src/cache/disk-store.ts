// What has been worked out about one project, in one folder. A run adds a file to each table that it has news for, and
// no file is ever changed, so any number of processes may share the folder. Whatever goes wrong here only costs time.
import { randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { remember } from "../analyzer/project/memo.js";
import type { Store, Table } from "../analyzer/store.js";
import { buildId } from "../assets.js";
import { type Entries, encodeSegment, readSegment } from "./segment.js";

const MAX_TABLE_BYTES = 2 ** 27;
/** Past this, a table's files are merged into one. */
const MAX_SEGMENTS = 8;
/** Two builds may take turns at a project, as during an upgrade. After this long, the other one is taken to be gone. */
const OTHER_BUILDS_KEPT_MS = 24 * 3_600_000;

/** The time comes first, so that names sort by age. */
const SEGMENT_NAME = /^(\d{15})\.([\w-]+)\.([a-z-]+)\.[\da-f]+(\.tmp)?$/;

export class DiskStore implements Store {
  readonly #tables = new Map<string, DiskTable>();
  #names: readonly string[] | undefined;

  constructor(
    readonly folder: string,
    private readonly build = buildId(),
  ) {}

  table(name: string, maxBytes = MAX_TABLE_BYTES): Table {
    return remember(this.#tables, name, () => {
      this.#names ??= attempt(() => readdirSync(this.folder).sort()) ?? [];
      const own = this.#names.filter((file) => file.includes(`.${this.build}.${name}.`) && !file.endsWith(".tmp"));
      return new DiskTable(this.folder, own, maxBytes);
    });
  }

  /** Ends the store's use. Answers with the number of bytes written. */
  save(): number {
    let written = 0;
    for (const [name, table] of this.#tables) {
      const { entries, replaced } = table.toSave();
      if (entries.size > 0) written += attempt(() => this.#write(name, encodeSegment(entries))) ?? 0;
      for (const file of replaced) this.#remove(file);
    }
    for (const file of written > 0 ? (this.#names ?? []) : []) {
      const [, time, build, , isUnfinished] = SEGMENT_NAME.exec(file) ?? [];
      if ((build !== this.build || isUnfinished) && Date.now() - Number(time) > OTHER_BUILDS_KEPT_MS)
        this.#remove(file);
    }
    this.#tables.clear();
    return written;
  }

  #write(table: string, bytes: Uint8Array): number {
    const name = [String(Date.now()).padStart(15, "0"), this.build, table, randomUUID().slice(0, 8)].join(".");
    try {
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      writeFileSync(join(this.folder, `${name}.tmp`), bytes);
      renameSync(join(this.folder, `${name}.tmp`), join(this.folder, name));
      return bytes.length;
    } catch {
      this.#remove(`${name}.tmp`);
      return 0;
    }
  }

  #remove(file: string): void {
    attempt(() => rmSync(join(this.folder, file), { force: true, recursive: true }));
  }
}

class DiskTable implements Table {
  /** The oldest first. */
  readonly #stored: Entries = new Map();
  readonly #added: Entries = new Map();
  readonly #damaged: string[] = [];
  #bytesOnDisk = 0;

  constructor(
    folder: string,
    private readonly files: readonly string[],
    private readonly maxBytes: number,
  ) {
    for (const file of files) {
      const bytes = attempt(() => readFileSync(join(folder, file)));
      if (bytes && attempt(() => readSegment(bytes, this.#stored))) this.#bytesOnDisk += bytes.length;
      else this.#damaged.push(file);
    }
  }

  get(key: string): Uint8Array | undefined {
    const added = this.#added.get(key);
    return added ? new Uint8Array(added) : this.#stored.get(key);
  }

  set(key: string, value: Uint8Array): void {
    this.#added.set(key, value);
  }

  toSave(): { entries: Entries; replaced: readonly string[] } {
    if (this.#added.size === 0) return { entries: this.#added, replaced: this.#damaged };
    const all = [...[...this.#stored].filter(([key]) => !this.#added.has(key)), ...this.#added];
    let live = sizeOf(all);
    const total = this.#bytesOnDisk + sizeOf(this.#added);
    if (this.files.length < MAX_SEGMENTS && total <= Math.min(this.maxBytes, 2 * live))
      return { entries: this.#added, replaced: this.#damaged };
    // Room is made for several runs to come, or each of them would write the whole table.
    const room = live > this.maxBytes ? this.maxBytes * 0.75 : live;
    const kept = all.filter((entry) => {
      if (live <= room) return true;
      live -= sizeOf([entry]);
      return false;
    });
    return { entries: new Map(kept), replaced: this.files };
  }
}

/** With what the header takes for each entry. */
function sizeOf(entries: Iterable<readonly [string, Uint8Array]>): number {
  let size = 0;
  for (const [key, value] of entries) size += key.length + value.length + 16;
  return size;
}

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
