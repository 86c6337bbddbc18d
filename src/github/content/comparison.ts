import { hasStatus, isTransient } from "../api/errors.js";
import type { RepositoryClient } from "../api/github-app.js";

export interface Commit {
  readonly sha: string;
  readonly treeId: string;
}

export interface ChangedFile {
  readonly filename: string;
  readonly previous_filename?: string | undefined;
  readonly status: string;
  /** The blob id. */
  readonly sha: string | null;
  readonly patch?: string | undefined;
}

export interface Comparison {
  readonly mergeBase: Commit;
  /** What `base` named, which is ahead of the merge base when the branch has moved. */
  readonly target: Commit;
  readonly head: Commit;
  /** The commits that only the head has: 250 at most. */
  readonly commitShas: readonly string[];
  /** The first 300 only. */
  readonly files: readonly ChangedFile[];
}

/** `base` is a branch or a commit. */
export async function compare({ octokit, repo }: RepositoryClient, base: string, headSha: string): Promise<Comparison> {
  const query = { ...repo, basehead: `${base}...${headSha}` };
  const { data } = await octokit.rest.repos.compareCommitsWithBasehead(query).catch((error) => {
    if (!hasStatus(error, 422) && !isTransient(error)) throw error;
    // GitHub gives up on a huge diff. A later page has the merge base, and no files.
    return octokit.rest.repos.compareCommitsWithBasehead({ ...query, per_page: 1, page: 2 });
  });
  const { merge_base_commit, base_commit, commits = [], files = [] } = data;
  const listed = [merge_base_commit, base_commit, ...commits];
  const commitAt = async (sha: string): Promise<Commit> => {
    const known = listed.find((commit) => commit.sha === sha)?.commit?.tree;
    const tree = known ?? (await octokit.rest.git.getCommit({ ...repo, commit_sha: sha })).data.tree;
    return { sha, treeId: tree.sha };
  };
  const [mergeBase, target, head] = await Promise.all([
    commitAt(merge_base_commit.sha),
    commitAt(base_commit.sha),
    commitAt(headSha),
  ]);
  return { mergeBase, target, head, commitShas: commits.map(({ sha }) => sha), files };
}
