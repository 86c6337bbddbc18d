// A wheel is data: its Python text is taken out, and nothing in it is run or written under its own name.
import { crc32, inflateRawSync } from "node:zlib";
import { type Entry, fromBufferPromise, type ZipFile } from "yauzl";
import { MAX_FILE_BYTES } from "../../analyzer/engine/python-files.js";
import { normaliseName } from "../pins/requirement.js";
import { overLimit, UnreadableError, type WheelLimits } from "../unreadable.js";
import { isPythonText, modulePathIn, requiredNames } from "./module-files.js";
import type { PackedFile, WheelContents } from "./wheel-pack.js";

const STORED = 0;
const DEFLATED = 8;
const METADATA = /^[^/]+\.dist-info\/METADATA$/;

/** Throws an `UnreadableError`, and nothing else. */
export function readWheel(bytes: Buffer, limits: WheelLimits): Promise<WheelContents> {
  return asUnreadable(async () => {
    const zip = await fromBufferPromise(bytes);
    const entries = await entriesOf(zip, limits);
    const metadata = entries.find(({ fileName }) => METADATA.test(fileName));
    if (!metadata) throw new Error("it has no METADATA");

    const unpack = async (entry: Entry) => {
      const { fileDataStart } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
      const data = bytes.subarray(fileDataStart, fileDataStart + entry.compressedSize);
      return { data, text: checkedText(entry, data) };
    };
    const files = new Map<string, PackedFile | undefined>();
    for (const entry of entries) {
      const path = modulePathIn(entry.fileName);
      if (path === undefined) continue;
      if (!isPythonText(path) || entry.uncompressedSize > MAX_FILE_BYTES) files.set(path, undefined);
      else {
        const { data } = await unpack(entry);
        files.set(path, { data, isDeflated: entry.compressionMethod === DEFLATED, checksum: entry.crc32 });
      }
    }
    const headers = metadata.uncompressedSize > MAX_FILE_BYTES ? "" : (await unpack(metadata)).text.toString();
    return { files, requires: [...new Set(requiredNames(headers).map(normaliseName))] };
  });
}

/** The modules of a wheel, from its directory alone. */
export function listWheel(open: () => Promise<ZipFile>, limits: WheelLimits): Promise<string[]> {
  return asUnreadable(async () =>
    (await entriesOf(await open(), limits)).flatMap(({ fileName }) => modulePathIn(fileName) ?? []),
  );
}

async function entriesOf(zip: ZipFile, limits: WheelLimits): Promise<Entry[]> {
  if (zip.entryCount > limits.entries) throw overLimit(limits.entries, "entries");
  const entries: Entry[] = [];
  let textBytes = 0;
  for await (const entry of zip.eachEntry()) {
    entries.push(entry);
    // Entries can overlap in the archive, so what is kept of them may be far more than was downloaded.
    if (isPythonText(entry.fileName)) textBytes += Math.max(entry.uncompressedSize, entry.compressedSize);
    if (textBytes > limits.textBytes) throw overLimit(limits.textBytes, "bytes of Python");
  }
  return entries;
}

function checkedText(entry: Entry, data: Buffer): Buffer {
  const { compressionMethod: method, uncompressedSize: size } = entry;
  if (entry.isEncrypted() || (method !== STORED && method !== DEFLATED)) throw new Error("unsupported entry");
  const text = method === STORED ? data : inflateRawSync(data, { maxOutputLength: Math.max(size, 1) });
  if (text.length !== size || crc32(text) !== entry.crc32) throw new Error("wrong checksum");
  return text;
}

async function asUnreadable<Result>(read: () => Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof UnreadableError) throw error;
    const escapes = error instanceof Error && /^(?:absolute path|invalid relative path)/.test(error.message);
    throw new UnreadableError(escapes ? "has a wheel with an entry that escapes its folder" : "has a damaged wheel");
  }
}
