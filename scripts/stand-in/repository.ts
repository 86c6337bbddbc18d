import type { FileChanges, Git } from "./git.js";
import {
  APP,
  type CheckRun,
  checkRunJson,
  DEFAULT_BRANCH,
  type Installation,
  type PullRequest,
  pullJson,
  type RepositoryState,
  repositoryJson,
} from "./model.js";
import type { WebhookEvent } from "./webhooks.js";

/** What people do to a repository. Each action returns its event, which the caller delivers, or holds back, or loses. */
export class Repository implements RepositoryState {
  readonly branches = new Map<string, string>();
  readonly roles: RepositoryState["roles"] = new Map();
  readonly pulls: PullRequest[] = [];
  readonly checkRuns: CheckRun[] = [];

  constructor(
    readonly id: number,
    readonly name: string,
    readonly url: string,
    readonly installation: Installation,
    readonly git: Git,
  ) {}

  tip(branch = DEFAULT_BRANCH): string {
    const sha = this.branches.get(branch);
    if (!sha) throw new Error(`There is no branch ${branch}`);
    return sha;
  }

  async commitTo(branch: string, changes: FileChanges): Promise<string> {
    const parent = this.branches.get(branch) ?? this.branches.get(DEFAULT_BRANCH);
    const sha = await this.git.commit(parent ? [parent] : [], changes);
    this.branches.set(branch, sha);
    return sha;
  }

  open(
    headSha: string,
    { baseBranch = DEFAULT_BRANCH, isFork = false, isDraft = false, author = "author", labels = [] as string[] } = {},
  ): { pull: PullRequest; event: WebhookEvent } {
    const number = this.pulls.length + 1;
    const baseSha = this.tip(baseBranch);
    const pull: PullRequest = {
      number,
      isFork,
      author,
      isDraft,
      labels,
      state: "open",
      isMerged: false,
      headSha,
      baseBranch,
      baseSha,
      updatedAt: "",
      reviews: [],
      comments: [],
    };
    this.pulls.push(pull);
    return { pull, event: this.pullEvent(pull, "opened") };
  }

  push(pull: PullRequest, headSha: string): WebhookEvent {
    const before = pull.headSha;
    pull.headSha = headSha;
    return this.pullEvent(pull, "synchronize", { before, after: headSha });
  }

  retarget(pull: PullRequest, branch: string): WebhookEvent {
    const changes = { base: { ref: { from: pull.baseBranch }, sha: { from: pull.baseSha } } };
    pull.baseBranch = branch;
    pull.baseSha = this.tip(branch);
    return this.pullEvent(pull, "edited", { changes });
  }

  close(pull: PullRequest, { isMerged = false } = {}): WebhookEvent {
    Object.assign(pull, { state: "closed", isMerged });
    return this.pullEvent(pull, "closed");
  }

  pullEvent(pull: PullRequest, action: string, fields: object = {}): WebhookEvent {
    // GitHub's times are whole seconds.
    pull.updatedAt = new Date().toISOString().replace(/\.\d+/, "");
    return this.event("pull_request", action, { number: pull.number, pull_request: pullJson(this, pull), ...fields });
  }

  /** Like those of a fork's commit, the events of a re-run name no pull request. */
  rerun(run: CheckRun): WebhookEvent {
    return this.event("check_run", "rerequested", { check_run: checkRunJson(this, run) });
  }

  press(run: CheckRun, identifier: string, login: string): WebhookEvent {
    const isShown = run.status === "completed" && run.actions?.some((action) => action.identifier === identifier);
    if (!isShown) throw new Error(`The run has no button \`${identifier}\``);
    const fields = { check_run: checkRunJson(this, run), requested_action: { identifier }, sender: { login } };
    return this.event("check_run", "requested_action", fields);
  }

  rerunSuite(head_sha: string): WebhookEvent {
    return this.event("check_suite", "rerequested", {
      check_suite: { head_sha, head_branch: null, pull_requests: [], app: APP },
    });
  }

  /** A queue makes a branch for each entry. `base_sha` is its parent: the entry before it, if there is one. */
  mergeGroup(head_sha: string, { number = 1, base_sha = this.tip() } = {}): WebhookEvent {
    const base = { base_sha, base_ref: `refs/heads/${DEFAULT_BRANCH}` };
    const branch = `gh-readonly-queue/${DEFAULT_BRANCH}/pr-${number}-${base_sha}`;
    this.branches.set(branch, head_sha);
    const head_ref = `refs/heads/${branch}`;
    return this.event("merge_group", "checks_requested", { merge_group: { head_sha, head_ref, ...base } });
  }

  event(name: string, action: string, fields: object = {}): WebhookEvent {
    const installation = { id: this.installation.id };
    return { name, payload: { action, repository: repositoryJson(this), installation, ...fields } };
  }

  /** Whether a required check lets the commit merge. The newest run decides, whichever pull request it was made for. */
  passes(sha: string): boolean {
    return this.runsOn(sha).at(-1)?.conclusion === "success";
  }

  runsOn(sha: string): CheckRun[] {
    return this.checkRuns.filter(({ head_sha }) => head_sha === sha);
  }
}
