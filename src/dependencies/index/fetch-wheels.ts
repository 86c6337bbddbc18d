// Brings wheels from the index into the store.
import { createHash } from "node:crypto";
import { Readable } from "node:stream";
import { fromRandomAccessReaderPromise, RandomAccessReader } from "yauzl";
import { overLimit, UnreadableError, type WheelLimits } from "../unreadable.js";
import { rootsOf } from "../wheels/module-files.js";
import { listWheel, readWheel } from "../wheels/read-wheel.js";
import { packWheel } from "../wheels/wheel-pack.js";
import type { Want } from "../wheels/wheel-shelf.js";
import type { PinRecord, WheelStore } from "../wheels/wheel-store.js";
import { rankWheels, WRONG_PINNED_HASH } from "./choose-wheel.js";
import type { Download, IndexClient } from "./index-client.js";
import type { IndexFile } from "./project-page.js";

export { IndexClient } from "./index-client.js";

const HASH_KINDS = /^(?:md5|sha(?:1|224|256|384|512))$/;
/** The directory of most wheels fits in the first, and that of the largest allowed in the second. */
const TAILS = [2 ** 17, 2 ** 23];

interface Tools {
  readonly client: IndexClient;
  readonly store: WheelStore;
  readonly limits: WheelLimits;
}

/** Throws an `UnreadableError` unless the disk is at fault. */
export async function fetchWheel({ pin, python, need }: Want, { client, store, limits }: Tools): Promise<PinRecord> {
  const ranked = rankWheels(await client.filesOf(pin.name), pin, python);
  const file = ranked.find(({ size = 0 }) => size <= limits.downloadBytes);
  if (!file) throw overLimit(limits.downloadBytes, "bytes");

  // Another pin may have led to the same wheel. The index's word will do where the pin has no hash of its own.
  const listed = file.hashes.find((hash) => hash.startsWith("sha256:"));
  const isAllowed = listed !== undefined && (pin.hashes.length === 0 || pin.hashes.includes(listed));
  const id = isAllowed ? listed.slice("sha256:".length) : undefined;
  const stored = id === undefined ? undefined : store.openWheel(id);
  if (id !== undefined && stored) return { roots: rootsOf(stored.paths), wheel: id };

  let bytes: Buffer | undefined;
  for (const tail of need === "wheel" ? [] : TAILS) {
    const part = await client.download(file, limits.downloadBytes, tail).catch(() => undefined);
    bytes = part?.bytes.length === part?.size ? part?.bytes : undefined;
    if (!part || bytes) break;
    const paths = await listWheel(() => fromRandomAccessReaderPromise(new TailReader(part), part.size), limits).catch(
      () => undefined,
    );
    if (paths) return { roots: rootsOf(paths) };
  }
  bytes ??= (await client.download(file, limits.downloadBytes)).bytes;
  const wheel = verifiedId(bytes, file, pin.hashes);
  const contents = await readWheel(bytes, limits);
  store.saveWheel(wheel, packWheel(contents));
  return { roots: rootsOf([...contents.files.keys()]), wheel };
}

/** The wheel's SHA-256, once it has been found to match every hash of the index and one of the pin. */
function verifiedId(bytes: Buffer, file: IndexFile, pinned: readonly string[]): string {
  const digests = new Map<string, string>();
  const digest = (kind: string) => {
    const value = digests.get(kind) ?? createHash(kind).update(bytes).digest("hex");
    digests.set(kind, value);
    return value;
  };
  const kindOf = (hash: string) => hash.slice(0, hash.indexOf(":"));
  const isKnown = (hash: string) => HASH_KINDS.test(kindOf(hash));
  const matches = (hash: string) => hash === `${kindOf(hash)}:${digest(kindOf(hash))}`;
  if (!file.hashes.filter(isKnown).every(matches)) {
    throw new UnreadableError("has a wheel that does not match the index's hash");
  }
  if (pinned.length > 0 && !pinned.filter(isKnown).some(matches)) throw new UnreadableError(WRONG_PINNED_HASH);
  return digest("sha256");
}

/** A zip archive of which only the end, where its directory is, has been downloaded. */
class TailReader extends RandomAccessReader {
  constructor(private readonly part: Download) {
    super();
  }

  override _readStreamForRange(start: number, end: number): Readable {
    const { bytes, size } = this.part;
    const skipped = size - bytes.length;
    // The library reports a stream that is too short.
    return Readable.from(start < skipped ? [] : [bytes.subarray(start - skipped, end - skipped)]);
  }
}
