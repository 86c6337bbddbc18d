// The dependencies of one review or one check.
import type { ComparedEnvironments, UnreadPackage } from "../analyzer/project/distributions.js";
import { remember } from "../analyzer/project/memo.js";
import type { Snapshot } from "../analyzer/snapshot.js";
import type { Verdict } from "../review/verdict.js";
import { compareEnvironments, type Supply } from "./environments/compare.js";
import { indexSupply, installedSupply } from "./environments/supplies.js";
import type { IndexAddress } from "./index/index-address.js";
import { type LockMemory, RepositoryPins } from "./pins/project-pins.js";
import type { PinFile } from "./pins/requirement.js";
import { Restocker } from "./restocker.js";
import type { WheelLimits } from "./unreadable.js";
import { type Want, WheelShelf } from "./wheels/wheel-shelf.js";
import { WheelStore } from "./wheels/wheel-store.js";

export interface IndexSettings {
  readonly index: IndexAddress;
  readonly cacheFolder: string;
  readonly cacheBytes: number;
  /** Why pins could not be fetched, as another thread of the same run found out. */
  readonly failures?: ReadonlyMap<string, string>;
  readonly waitMs?: number;
  readonly limits?: WheelLimits;
}

/** Plain data, so that it crosses threads. */
export type DependencySettings =
  | IndexSettings
  /** The folder of a virtual environment, for the folders of the repository that have one. */
  | { readonly environments: ReadonlyMap<string, string> };

/** What an analysis lacked. */
export interface Shortfall {
  readonly wants: readonly Want[];
  readonly unread: readonly UnreadPackage[];
}

/** Below this, parsing a lock file is as quick as looking it up. */
const MIN_REMEMBERED_LOCK_BYTES = 20_000;

export class Dependencies {
  readonly #supply: Supply;
  readonly #restocker: Restocker | undefined;
  readonly #lockMemory: LockMemory | undefined;
  readonly #unread = new Map<string, UnreadPackage>();
  readonly #pins = new WeakMap<Snapshot, RepositoryPins>();

  constructor(
    private readonly given: DependencySettings,
    send: typeof fetch = fetch,
  ) {
    if ("environments" in given) {
      this.#supply = installedSupply(given.environments);
      return;
    }
    const store = new WheelStore(given.cacheFolder);
    const shelf = new WheelShelf(store, given.index.url, new Map(given.failures));
    const restocker = new Restocker(shelf, store, given, send);
    this.#restocker = restocker;
    this.#supply = indexSupply(shelf, (search, answer) => restocker.searches.push({ search, answer }));
    this.#lockMemory = lockMemoryIn(store);
  }

  /** For another thread to see the same. */
  get settings(): DependencySettings {
    return this.#restocker ? { ...this.given, failures: this.#restocker.shelf.failures } : this.given;
  }

  /** The packages that analysis has asked for so far and that could not be read, in order. */
  get unread(): UnreadPackage[] {
    return [...this.#unread].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, item]) => item);
  }

  get shortfall(): Shortfall {
    return { wants: [...(this.#restocker?.shelf.wants.values() ?? [])], unread: this.unread };
  }

  /** Takes on what another thread lacked. */
  addShortfall({ wants, unread }: Shortfall): void {
    for (const item of unread) this.#unread.set(`${item.name} ${item.version}`, item);
    this.#restocker?.adopt(wants);
  }

  /** The answer stands for what is at hand now, so each run of an analysis asks anew. */
  readonly compare = (base: Snapshot, head: Snapshot): ComparedEnvironments => {
    const pinsOf = (snapshot: Snapshot) =>
      remember(this.#pins, snapshot, () => new RepositoryPins(snapshot, this.#lockMemory));
    return compareEnvironments({ base: pinsOf(base), head: pinsOf(head) }, this.#supply, (item) =>
      this.#unread.set(`${item.name} ${item.version}`, item),
    );
  };

  /** Runs an analysis until it has lacked nothing that can be had. With a warm cache, that is once. */
  async settle<Result>(analyse: () => Result | Promise<Result>): Promise<Result> {
    let result = await analyse();
    while (await this.#restocker?.restock()) result = await analyse();
    return result;
  }

  /** Settles a review, and closes. */
  async review(analyse: () => Verdict): Promise<Verdict & { unreadPackages: UnreadPackage[] }> {
    try {
      return { ...(await this.settle(analyse)), unreadPackages: this.unread };
    } finally {
      this.close();
    }
  }

  /** Brings the cache back within its limit. Not before the last analysis, which would lose what it needs. */
  close(): void {
    this.#restocker?.trim();
  }
}

function lockMemoryIn(store: WheelStore): LockMemory {
  return (path, bytes, read) => {
    if (bytes.length < MIN_REMEMBERED_LOCK_BYTES) return read();
    const known = store.readRecord<PinFile>(path, bytes);
    if (known) return known;
    const file = read();
    try {
      store.saveRecord(file, path, bytes);
    } catch {
      // It is parsed again next time.
    }
    return file;
  };
}
