// The entry point of an analysis thread, and the only part of the App that loads the analyzer.

import { constants, getPriority, setPriority } from "node:os";
import { join } from "node:path";
import { parentPort, workerData } from "node:worker_threads";
import { LRUCache } from "lru-cache";
import { FileCache } from "../../analyzer/project/file-cache.js";
import { loadTreeSitter } from "../../analyzer/syntax/grammar/tree-sitter.js";
import { DiskStore } from "../../cache/disk-store.js";
import { Dependencies } from "../../dependencies/dependencies.js";
import { ObjectStore } from "../../github/content/object-store.js";
import { fetchThroughProxy } from "../../network/proxy.js";
import { reviewMerge } from "../../review/merge/review-merge.js";
import { raisedToFloor } from "../../review/policy/floor.js";
import { parsePolicy } from "../../review/policy/parse-policy.js";
import type { Policy } from "../../review/policy/policy.js";
import { ReviewError } from "../../review/verdict.js";
import {
  type AnalysisRequest,
  type AnalysisResult,
  LOADED,
  PARSER_OUT_OF_MEMORY,
  type ThreadMessage,
  type ThreadSettings,
} from "./protocol.js";
import { ReviewFiles } from "./review-files.js";
import { MissingTreeError, ObjectMemory } from "./stored-snapshot.js";

/** How many steps of `nice` lie between this thread and the process. */
const YIELDING = 5;

const { cacheBytes, parserMegabytes }: ThreadSettings = workerData;

/** Nothing is shared between installations, not even for equal blobs. */
const memories = new LRUCache<number, { readonly objects: ObjectMemory; readonly files: FileCache }>({
  maxSize: cacheBytes,
  sizeCalculation: ({ objects, files }) => Math.min(cacheBytes, Math.ceil(1 + objects.weight + files.weight)),
});

async function analyse(
  { installationId, folder, treeIds, policies, packages }: AnalysisRequest,
  analyses: DiskStore,
): Promise<AnalysisResult> {
  const { objects, files } = memories.get(installationId) ?? {
    objects: new ObjectMemory(cacheBytes / 4),
    files: new FileCache((cacheBytes * 3) / 4),
  };
  const store = new ObjectStore(folder);
  const missed = new Set<string>();
  let result: AnalysisResult;
  try {
    const target = objects.snapshot(store, treeIds.target, missed);
    const open = (treeId: string) =>
      treeId === treeIds.target ? target : objects.snapshot(store, treeId, missed, target);
    const policy = policyOf(policies);
    const cache = new ReviewFiles(files, target, cacheBytes / 2);
    const dependencies = packages && new Dependencies(packages.settings, fetchThroughProxy(packages.proxyVariables));
    const input = {
      mergeBase: open(treeIds.mergeBase),
      target,
      head: open(treeIds.head),
      policy,
      cache,
      store: analyses,
      dependencies: dependencies?.compare,
    };
    const review = () => {
      const verdict = reviewMerge(input);
      // An analysis that is void must not use up the time that a review may wait for the index.
      if (missed.size > 0) throw new MissingTreeError();
      return verdict;
    };
    const verdict = dependencies ? await dependencies.review(review) : review();
    result = { kind: "verdict", verdict, policy };
  } catch (error) {
    result = resultOf(error);
  }
  if (missed.size > 0) objects.forgetListings();
  // A new object, so that it is weighed again.
  memories.set(installationId, { objects, files });
  return missed.size > 0 ? { kind: "gaps", blobIds: [...missed] } : result;
}

async function answer(request: AnalysisRequest): Promise<void> {
  const analyses = new DiskStore(join(request.folder, "analysis"));
  const result = await analyse(request, analyses);
  // Before the answer, while the job still holds the folder: a purge must not be undone. What had gaps is void.
  if (result.kind === "verdict") analyses.save();
  parentPort?.postMessage(result);
}

function policyOf({ own, organisation }: AnalysisRequest["policies"]): Policy {
  const shared = parsePolicy(organisation);
  return raisedToFloor(own ? parsePolicy(own) : shared, shared);
}

function resultOf(error: unknown): AnalysisResult {
  if (error instanceof MissingTreeError) return { kind: "gaps", blobIds: [] };
  if (error instanceof ReviewError) return { kind: "refused", message: error.message };
  const { name, message, stack = "" } = error instanceof Error ? error : new Error();
  return { kind: "crashed", errorName: name, frames: stack.slice(stack.indexOf(message) + message.length) };
}

// On Linux a priority belongs to the thread, and analysis must give way to the one that answers webhooks.
try {
  if (process.platform === "linux") setPriority(Math.min(getPriority() + YIELDING, constants.priority.PRIORITY_LOW));
} catch {
  // Some sandboxes forbid it.
}

// In a thread, `exit` ends only the thread.
loadTreeSitter({ megabytes: parserMegabytes, onExhausted: () => process.exit(PARSER_OUT_OF_MEMORY) }).then(() => {
  parentPort?.postMessage(LOADED);
  parentPort?.on("message", (message: ThreadMessage) => {
    if ("forget" in message) memories.delete(message.forget);
    else void answer(message.analyse);
  });
});
