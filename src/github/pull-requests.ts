import type { PullRequestTraits } from "../review/policy/held-comments.js";
import type { RepositoryClient } from "./api/github-app.js";

/** A pull request as it is now, which may be ahead of the event in hand, or behind it. */
export interface PullRequest extends PullRequestTraits {
  readonly number: number;
  readonly isOpen: boolean;
  readonly headSha: string;
  readonly baseBranch: string;
  /** What to compare the head with. */
  readonly base: string;
  /** A commit that the base branch once stood at. */
  readonly baseSha: string;
  readonly updatedAt: string;
}

interface PullRequestPayload {
  readonly number: number;
  readonly state: string;
  readonly updated_at: string;
  readonly draft?: boolean;
  readonly user: { readonly login: string } | null;
  readonly labels: readonly { readonly name: string }[];
  readonly head: { readonly sha: string };
  readonly base: { readonly sha: string; readonly ref: string };
}

export async function readPullRequest({ octokit, repo }: RepositoryClient, number: number): Promise<PullRequest> {
  return pullRequestOf((await octokit.rest.pulls.get({ ...repo, pull_number: number })).data);
}

/** The most recently updated first. */
export async function* openPullRequests({ octokit, repo }: RepositoryClient): AsyncGenerator<PullRequest> {
  const query = { ...repo, state: "open", sort: "updated", direction: "desc", per_page: 100 } as const;
  for await (const { data } of octokit.paginate.iterator(octokit.rest.pulls.list, query))
    yield* data.map(pullRequestOf);
}

function pullRequestOf({
  number,
  state,
  updated_at,
  draft,
  user,
  labels,
  head,
  base,
}: PullRequestPayload): PullRequest {
  const isOpen = state === "open";
  // `base.sha` lags behind the branch, and would blame the change for what it merged in. After a merge, though, the
  // branch holds the change itself.
  return {
    number,
    isOpen,
    headSha: head.sha,
    baseBranch: base.ref,
    base: isOpen ? base.ref : base.sha,
    baseSha: base.sha,
    updatedAt: updated_at,
    isDraft: draft ?? false,
    author: user?.login ?? "",
    labels: labels.map(({ name }) => name),
  };
}
