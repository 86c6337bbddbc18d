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
  readonly head: Commit;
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
  const listed = [data.merge_base_commit, ...(data.commits ?? [])];
  const commitAt = async (sha: string): Promise<Commit> => {
    const known = listed.find((commit) => commit.sha === sha)?.commit?.tree;
    const tree = known ?? (await octokit.rest.git.getCommit({ ...repo, commit_sha: sha })).data.tree;
    return { sha, treeId: tree.sha };
  };
  const [mergeBase, head] = await Promise.all([commitAt(data.merge_base_commit.sha), commitAt(headSha)]);
  return { mergeBase, head, files: data.files ?? [] };
}
