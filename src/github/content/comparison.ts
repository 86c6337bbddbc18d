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
  const { data } = await octokit.rest.repos.compareCommitsWithBasehead({ ...repo, basehead: `${base}...${headSha}` });
  const listedHead = [...data.commits, data.merge_base_commit].find(({ sha }) => sha === headSha)?.commit;
  const head = listedHead ?? (await octokit.rest.git.getCommit({ ...repo, commit_sha: headSha })).data;
  return {
    mergeBase: { sha: data.merge_base_commit.sha, treeId: data.merge_base_commit.commit.tree.sha },
    head: { sha: headSha, treeId: head.tree.sha },
    files: data.files ?? [],
  };
}
