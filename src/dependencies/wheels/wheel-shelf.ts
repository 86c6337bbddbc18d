// The wheels that are at hand. Analysis cannot wait, so it notes what it lacked, and is run again once that is fetched.
import type { Distribution } from "../../analyzer/project/distributions.js";
import { remember } from "../../analyzer/project/memo.js";
import { PathIndex } from "../../analyzer/project/path-index.js";
import { NEEDS, type Need, type Stock } from "../environments/stock.js";
import type { Pin } from "../pins/project-pins.js";
import type { PinRecord, WheelStore } from "./wheel-store.js";

export interface Want {
  readonly pin: Pin;
  /** The minor version of the oldest Python that the project supports. */
  readonly python: number | undefined;
  readonly need: Need;
}

export class WheelShelf {
  /** By key. */
  readonly wants = new Map<string, Want>();
  readonly #records = new Map<string, PinRecord | undefined>();
  readonly #distributions = new Map<string, Distribution | undefined>();
  readonly #keys = new WeakMap<Pin, string>();

  /** @param failures Why pins could not be fetched in this run, by key. */
  constructor(
    private readonly store: WheelStore,
    private readonly indexUrl: string,
    readonly failures: Map<string, string>,
  ) {}

  keyOf({ pin, python }: Pick<Want, "pin" | "python">): string {
    return `${python} ${remember(this.#keys, pin, () => [this.indexUrl, pin.name, pin.version, ...pin.hashes].join(" "))}`;
  }

  look(want: Want): Stock {
    const key = this.keyOf(want);
    const failure = this.failures.get(key);
    if (failure !== undefined) return { kind: "unreadable", reason: failure };
    const record = remember(this.#records, key, () => this.store.readRecord<PinRecord>(key));
    if (record && "reason" in record) {
      if (record.expires > Date.now() && (record.isLasting || want.need === "probe"))
        return { kind: "unreadable", reason: record.reason };
    } else if (record) {
      const { roots, wheel } = record;
      if (want.need !== "wheel") return { kind: "ready", roots };
      const distribution = wheel && remember(this.#distributions, key, () => this.#open(wheel, want));
      if (distribution) return { kind: "ready", roots, distribution };
    }
    this.add(want);
    return { kind: "pending" };
  }

  /** Keeps the greater of two needs. */
  add(want: Want): void {
    const key = this.keyOf(want);
    if (NEEDS.indexOf(want.need) >= NEEDS.indexOf(this.wants.get(key)?.need ?? "probe")) this.wants.set(key, want);
  }

  /** The store has something new for this key. */
  forget(key: string): void {
    this.#records.delete(key);
    this.#distributions.delete(key);
  }

  #open(id: string, want: Want): Distribution | undefined {
    const pack = this.store.openWheel(id);
    if (!pack) return undefined;
    const read = (path: string) => {
      try {
        return pack.read(path);
      } catch {
        this.store.dropWheel(id);
        this.add(want);
        return undefined;
      }
    };
    const { name, version } = want.pin;
    return { name, version, id, files: new PathIndex(() => pack.paths), requires: pack.requires, read };
  }
}
