import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import pLimit from "p-limit";
import { extract } from "tar-stream";
import { maxBytesOf } from "../../analyzer/engine/python-files.js";
import { GitHubError } from "../api/errors.js";
import type { RepositoryClient } from "../api/github-app.js";
import type { ObjectStore } from "./object-store.js";

/** A path for each blob id. */
export type WantedBlobs = Map<string, string>;

const CONCURRENT_BLOBS = 6;
const ARCHIVE_TRIES = 3;
/** More than this many are a strain on the quota, and wait while it runs low. */
const FEW_BLOBS = 20;
const LONGEST_DOWNLOAD_MS = 10 * 60_000;

export async function fetchBlob({ octokit, repo }: RepositoryClient, store: ObjectStore, id: string): Promise<Buffer> {
  // As raw text, Octokit would drop a BOM and damage Latin-1.
  const { data } = await octokit.rest.git.getBlob({ ...repo, file_sha: id });
  const bytes = Buffer.from(data.content, "base64");
  if (!store.writeBlob(id, bytes)) throw new GitHubError(`GitHub sent the wrong bytes for blob \`${id}\`.`);
  return bytes;
}

/** Stores the blobs, from the commit's archive when that is cheaper than asking for each. */
export async function fetchBlobs(
  client: RepositoryClient,
  store: ObjectStore,
  wanted: WantedBlobs,
  commit: { readonly sha: string; readonly bytes: number; readonly isHead: boolean },
): Promise<void> {
  const { budget, quota } = client;
  const affordable = () => Math.min(wanted.size, budget?.left ?? wanted.size);
  const prefersArchive = () => wanted.size > 100 || (wanted.size >= 5 && commit.bytes < wanted.size * 256 * 1024);
  try {
    for (let tries = 1; prefersArchive(); tries++) {
      if (await unpackArchive(client, store, wanted, commit.sha)) break;
      if (tries === ARCHIVE_TRIES) throw new GitHubError("The repository's archive broke off.");
    }
  } catch (error) {
    // An outage of the archives is waited out if the blobs would cost too much.
    if (!(error instanceof GitHubError) || (error.isTransient && wanted.size > affordable())) throw error;
  }
  // The archive lacks what `export-ignore` drops and what `export-subst` rewrites. A branch's own files are fetched as
  // far as the budget goes, since the next review needs them too. A head, which anybody can make, gets all or nothing.
  if (commit.isHead) budget?.require(wanted.size);
  if (wanted.size > FEW_BLOBS) quota.requireSpare(affordable());
  const limit = pLimit(CONCURRENT_BLOBS);
  await limit.map(wanted.keys(), async (id) => void (await fetchBlob(client, store, id))).finally(limit.clearQueue);
}

/** Moves what the archive holds from `wanted` into the store. Resolves to false when the download broke off. */
async function unpackArchive(client: RepositoryClient, store: ObjectStore, wanted: WantedBlobs, ref: string) {
  const { octokit, repo, settings, signal } = client;
  const response = await octokit.rest.repos.downloadTarballArchive({
    ...repo,
    ref,
    request: { parseSuccessResponseBody: false },
  });
  if (!(response.data instanceof ReadableStream)) return true;

  const download = Readable.fromWeb(response.data);
  const giveUp = () => download.destroy(new Error("The download stalled"));
  const silence = setTimeout(giveUp, settings.timeoutMs);
  const deadline = setTimeout(giveUp, LONGEST_DOWNLOAD_MS);
  const idsByPath = new Map([...wanted].map(([id, path]) => [path, id]));
  const entries = extract();
  entries.on("entry", ({ name, type, size = 0 }, content, next) => {
    // A name is only ever a key to look up. Its first folder wraps the whole archive.
    const id = idsByPath.get(name.slice(name.indexOf("/") + 1));
    content.on("error", () => {});
    if (id === undefined || type !== "file" || size > 2 * maxBytesOf(name))
      return void content.on("end", next).resume();
    buffer(content)
      .then((bytes) => {
        if (store.writeBlob(id, bytes) || store.writeBlob(id, withoutCarriageReturns(bytes))) wanted.delete(id);
      })
      .then(() => next(), next);
  });
  try {
    const unzip = createGunzip({ chunkSize: 256 * 1024 });
    const done = pipeline(download, unzip, entries, { signal });
    download.on("data", () => silence.refresh());
    await done;
    return true;
  } catch (error) {
    signal.throwIfAborted();
    // A full disk is no fault of the download.
    if (error instanceof Error && "syscall" in error) throw error;
    return false;
  } finally {
    clearTimeout(silence);
    clearTimeout(deadline);
  }
}

/** Undoes `eol=crlf`, which would otherwise cost a request for every file. */
function withoutCarriageReturns(bytes: Buffer): Buffer {
  return Buffer.from(bytes.toString("latin1").replaceAll("\r\n", "\n"), "latin1");
}
