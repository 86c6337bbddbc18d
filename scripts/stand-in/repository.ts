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
    { baseBranch = DEFAULT_BRANCH, isFork = false } = {},
  ): { pull: PullRequest; event: WebhookEvent } {
    const number = this.pulls.length + 1;
    const baseSha = this.tip(baseBranch);
    const pull: PullRequest = {
      number,
      isFork,
      state: "open",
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

  pullEvent(pull: PullRequest, action: string, fields: object = {}): WebhookEvent {
    // GitHub's times are whole seconds.
    pull.updatedAt = new Date().toISOString().replace(/\.\d+/, "");
    return this.event("pull_request", action, { number: pull.number, pull_request: pullJson(this, pull), ...fields });
  }

  /** Like those of a fork's commit, the events of a re-run name no pull request. */
  rerun(run: CheckRun): WebhookEvent {
    return this.event("check_run", "rerequested", { check_run: checkRunJson(run) });
  }

  rerunSuite(head_sha: string): WebhookEvent {
    return this.event("check_suite", "rerequested", {
      check_suite: { head_sha, head_branch: null, pull_requests: [], app: APP },
    });
  }

  mergeGroup(head_sha: string): WebhookEvent {
    const base = { base_sha: this.tip(), base_ref: `refs/heads/${DEFAULT_BRANCH}` };
    const head_ref = `refs/heads/gh-readonly-queue/${DEFAULT_BRANCH}/${head_sha}`;
    return this.event("merge_group", "checks_requested", { merge_group: { head_sha, head_ref, ...base } });
  }

  event(name: string, action: string, fields: object = {}): WebhookEvent {
    const installation = { id: this.installation.id };
    return { name, payload: { action, repository: repositoryJson(this), installation, ...fields } };
  }

  runsOn(sha: string): CheckRun[] {
    return this.checkRuns.filter(({ head_sha }) => head_sha === sha);
  }
}
