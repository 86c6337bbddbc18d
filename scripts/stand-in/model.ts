import type { DiffEntry, Git } from "./git.js";
import type { Quota } from "./quota.js";

export const APP = { id: 4242, slug: "hunklint" };
export const BOT = { login: `${APP.slug}[bot]`, type: "Bot" };

/** GitHub's caps. A test may lower one rather than build a repository that reaches it. */
export const GITHUB_LIMITS = { compareFiles: 300, pullFiles: 3_000, treeEntries: 100_000, patchBytes: 300_000 };
export type Limits = typeof GITHUB_LIMITS;

export interface Annotation {
  readonly path: string;
  readonly start_line: number;
  readonly end_line: number;
  readonly start_column?: number;
  readonly annotation_level: string;
  readonly title?: string;
  readonly message: string;
}

export interface CheckRun {
  readonly id: number;
  readonly name: string;
  readonly head_sha: string;
  external_id: string;
  status: string;
  conclusion: string | null;
  title?: string;
  summary?: string;
  text?: string;
  /** The buttons, which GitHub shows but never sends back. */
  actions?: readonly { readonly identifier: string }[];
  readonly annotations: Annotation[];
  /** On the clock of `performance.now()`. */
  finishedAt?: number;
}

export interface User {
  readonly login: string;
  readonly type: string;
}

export interface Anchor {
  readonly path: string;
  readonly line?: number;
  readonly side?: string;
  readonly start_line?: number;
  readonly start_side?: string;
}

export interface Comment extends Anchor {
  readonly id: number;
  readonly user: User;
  readonly commit_id: string;
  body: string;
}

export interface Review {
  readonly id: number;
  readonly user: User;
  readonly commit_id: string;
  readonly body: string;
}

export interface PullRequest {
  readonly number: number;
  readonly isFork: boolean;
  readonly author: string;
  isDraft: boolean;
  labels: string[];
  state: "open" | "closed";
  isMerged: boolean;
  headSha: string;
  baseBranch: string;
  /** As on GitHub, it stays put when the base branch moves. */
  baseSha: string;
  updatedAt: string;
  readonly reviews: Review[];
  readonly comments: Comment[];
}

export interface Installation {
  readonly id: number;
  readonly owner: string;
  state: "active" | "suspended" | "deleted";
  quota?: Quota;
}

export interface RepositoryState {
  readonly id: number;
  readonly name: string;
  readonly url: string;
  readonly installation: Installation;
  readonly git: Git;
  /** Kept here and not in git, so that somebody's own repository can be served without a write. */
  readonly branches: Map<string, string>;
  /** Each collaborator's role, by login. */
  readonly roles: Map<string, "read" | "triage" | "write" | "maintain" | "admin">;
  readonly pulls: PullRequest[];
  readonly checkRuns: CheckRun[];
}

export const DEFAULT_BRANCH = "main";

export function repositoryJson({ id, name, url, installation: { owner }, pulls }: RepositoryState) {
  return {
    id,
    name,
    full_name: `${owner}/${name}`,
    owner: { login: owner },
    html_url: url,
    default_branch: DEFAULT_BRANCH,
    archived: false,
    open_issues_count: pulls.filter(({ state }) => state === "open").length,
  };
}

export function pullJson(repository: RepositoryState, pull: PullRequest) {
  const repo = repositoryJson(repository);
  const fork = { ...repo, id: repo.id + 1_000_000, owner: { login: "fork" }, full_name: `fork/${repo.name}` };
  return {
    number: pull.number,
    state: pull.state,
    merged: pull.isMerged,
    draft: pull.isDraft,
    user: { login: pull.author },
    labels: pull.labels.map((name) => ({ name })),
    updated_at: pull.updatedAt,
    head: { sha: pull.headSha, ref: `topic-${pull.number}`, repo: pull.isFork ? fork : repo },
    base: { sha: pull.baseSha, ref: pull.baseBranch, repo },
  };
}

export function checkRunJson({ url }: RepositoryState, run: CheckRun) {
  const { annotations, title, summary, text, actions: _actions, finishedAt: _finishedAt, ...fields } = run;
  const output = { title, summary, text, annotations_count: annotations.length };
  return { ...fields, html_url: `${url}/runs/${run.id}`, app: APP, pull_requests: [], output };
}

/** The three-dot diff, without the patches that GitHub finds too large. */
export async function changedFiles(git: Git, base: string, head: string, limits: Limits): Promise<DiffEntry[]> {
  const files = await git.diff(await git.mergeBase(base, head), head);
  return files.map((file) => ((file.patch?.length ?? 0) > limits.patchBytes ? { ...file, patch: undefined } : file));
}
