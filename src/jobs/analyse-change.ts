import type { RepositoryClient } from "../github/api/github-app.js";
import type { Comparison } from "../github/content/comparison.js";
import { loadCommits, repairCommits } from "../github/content/load-commits.js";
import type { ObjectStore } from "../github/content/object-store.js";
import type { PolicyFiles } from "../github/content/policy-file.js";
import { ReviewError } from "../review/verdict.js";
import type { AnalysisLimits } from "./analysis/analysis-thread.js";
import type { Analysis } from "./analysis/protocol.js";
import type { JobContext } from "./job-context.js";

/** A file that was missed can name others, such as a pylintrc its word list. */
const MAX_REPAIRS = 4;

const ADVICE =
  "Look for a huge or generated file and list it under `ignore-paths` in `.github/hunklint.yml`, " +
  "or for a regular expression in the Pylint configuration that backtracks without end.";

export interface Change {
  readonly installationId: number;
  /** Its signal also fires when nobody needs the verdict any more. */
  readonly client: RepositoryClient;
  readonly store: ObjectStore;
  readonly comparison: Comparison;
  readonly policyFiles: PolicyFiles;
}

/** Fills the store and analyses from it. A verdict counts only if the analysis found every file that it asked for. */
export async function analyseChange(change: Change, { pool, packages, log }: JobContext): Promise<Analysis> {
  const { installationId, client, store, comparison, policyFiles } = change;
  const { mergeBase, target, head } = comparison;
  const treeIds = { mergeBase: mergeBase.treeId, target: target.treeId, head: head.treeId };
  const policies = { own: policyFiles.own?.bytes, organisation: policyFiles.organisation?.bytes };
  await loadCommits(client, store, comparison);
  for (let repairs = 0; ; repairs++) {
    const outcome = await pool.analyse(
      { installationId, folder: store.folder, treeIds, policies, packages },
      client.signal,
    );
    switch (outcome.kind) {
      case "verdict":
        return outcome;
      case "gaps":
        if (repairs === MAX_REPAIRS) throw new Error("The cache keeps losing files.");
        log.info({ blobs: outcome.blobIds.length }, "Filling gaps in the cache");
        await repairCommits(client, store, comparison, new Set(outcome.blobIds));
        break;
      case "refused":
        throw new ReviewError(outcome.message);
      case "crashed":
        log.error({ errorName: outcome.errorName, frames: outcome.frames }, "The analysis crashed");
        throw new ReviewError(`The analysis crashed with \`${outcome.errorName}\`, which is a fault in hunklint.`);
      default:
        throw new ReviewError(`The analysis went over its limit of ${limitOf(outcome.kind, pool.limits)}. ${ADVICE}`);
    }
  }
}

function limitOf(kind: "out-of-time" | "out-of-memory", { seconds, megabytes }: AnalysisLimits): string {
  return kind === "out-of-time" ? `${seconds} s` : `${megabytes} MB`;
}
