// Fetches what an analysis lacked, within the time that a review may wait.
import type { Installed } from "../analyzer/project/distributions.js";
import type { IndexSettings } from "./dependencies.js";
import { NEEDS } from "./environments/stock.js";
import { NOT_ON_INDEX, UnreadableError, WHEEL_LIMITS } from "./unreadable.js";
import type { Want, WheelShelf } from "./wheels/wheel-shelf.js";
import type { WheelStore } from "./wheels/wheel-store.js";

const WAIT_MS = 20_000;
/** Each may hold a wheel of the largest size in memory. */
const PARALLEL_FETCHES = 6;
/** A wheel may yet be added to a release, and an operator may mend the index. */
const LASTING_FAILURE_MS = 3_600_000;
/** A listing, the wheel, and the wheel again if the cache lost it. */
const MAX_FETCHES_OF_PIN = 3;

export class Restocker {
  /** The searches for modules that the last analysis made. */
  readonly searches: { readonly search: () => Installed; readonly answer: Installed }[] = [];
  readonly #fetchCounts = new Map<string, number>();
  #timeLeft: number;
  #isOutdated = false;

  constructor(
    readonly shelf: WheelShelf,
    private readonly store: WheelStore,
    private readonly settings: IndexSettings,
    private readonly send: typeof fetch,
  ) {
    this.#timeLeft = settings.waitMs ?? WAIT_MS;
  }

  /** The wants of another thread, whose searches cannot be repeated here. */
  adopt(wants: readonly Want[]): void {
    for (const want of wants) this.shelf.add(want);
    this.#isOutdated ||= wants.length > 0;
  }

  /** Answers whether the last analysis could now come out differently. */
  async restock(): Promise<boolean> {
    const { wants } = this.shelf;
    const searches = this.searches.splice(0);
    // One answer leads a search on to other packages, which is no reason to analyse everything again.
    while (wants.size > 0) {
      const wanted = [...wants];
      wants.clear();
      await this.#fetchAll(wanted);
      for (const { search, answer } of searches) if (search().kind !== answer.kind) this.#isOutdated = true;
    }
    const isOutdated = this.#isOutdated;
    this.#isOutdated = false;
    return isOutdated;
  }

  trim(): void {
    try {
      if (this.#fetchCounts.size > 0) this.store.trim(this.settings.cacheBytes);
    } catch {
      // Nothing was stored, or the next run will try again.
    }
  }

  async #fetchAll(wanted: [string, Want][]): Promise<void> {
    const { fetchWheel, IndexClient } = await import("./index/fetch-wheels.js");
    const { shelf, store, settings } = this;
    const began = performance.now();
    const signal = this.#timeLeft > 0 ? AbortSignal.timeout(Math.ceil(this.#timeLeft)) : AbortSignal.abort();
    const client = new IndexClient(settings.index, this.send, signal);
    const tools = { client, store, limits: settings.limits ?? WHEEL_LIMITS };
    const queue = wanted.sort(([, a], [, b]) => NEEDS.indexOf(b.need) - NEEDS.indexOf(a.need)).values();
    const work = async () => {
      for (const [key, want] of queue) {
        const count = (this.#fetchCounts.get(key) ?? 0) + 1;
        this.#fetchCounts.set(key, count);
        try {
          if (count > MAX_FETCHES_OF_PIN) throw new Error("The cache keeps losing it");
          store.saveRecord(await fetchWheel(want, tools), key);
          this.#isOutdated = true;
        } catch (error) {
          this.#fail(key, error);
        }
        shelf.forget(key);
      }
    };
    await Promise.all(Array.from({ length: PARALLEL_FETCHES }, work));
    this.#timeLeft -= performance.now() - began;
  }

  #fail(key: string, error: unknown): void {
    const failure = error instanceof UnreadableError ? error : new UnreadableError("could not be kept in the cache");
    this.shelf.failures.set(key, failure.message);
    try {
      const { message: reason, isLasting } = failure;
      if (isLasting || reason.startsWith(NOT_ON_INDEX))
        this.store.saveRecord({ reason, isLasting, expires: Date.now() + LASTING_FAILURE_MS }, key);
    } catch {
      // The index is asked again next time.
    }
  }
}
