import { createHash } from "node:crypto";
import manifest from "../../package.json" with { type: "json" };
import { annotationsOf } from "../annotations/annotations.js";
import type { ReviewLocation } from "../annotations/markdown.js";
import { checkOutputOf, failedCheckOutput } from "../annotations/summary.js";
import { GitHubError } from "../github/api/errors.js";
import type { RepositoryClient } from "../github/api/github-app.js";
import { compare } from "../github/content/comparison.js";
import { entryFinder, type ObjectStore } from "../github/content/object-store.js";
import { readPolicyFile } from "../github/content/policy-file.js";
import { type CheckRun, listCheckRuns } from "../github/publish/check-runs.js";
import { chooseCheckRun, publishCheck, runsAbout } from "../github/publish/publish-check.js";
import { publishComments } from "../github/publish/publish-comments.js";
import { type PullRequest, readPullRequest } from "../github/pull-requests.js";
import { ReviewError } from "../review/verdict.js";
import { analyseChange } from "./analyse-change.js";
import type { JobOf } from "./job.js";
import type { JobContext, ReviewOutcome } from "./job-context.js";
import { causeOf, isFinal } from "./retry-policy.js";

/** So many processes dying under one job is no coincidence. */
const MAX_INTERRUPTIONS = 6;
const ATTEMPTS_WHILE_LAGGING = 3;

/** One attempt at a commit's review. It keeps no record of its own: what GitHub has tells it where to go on. */
export class ReviewJob {
  /** Once true, a failure costs comments at worst. */
  hasVerdict = false;
  readonly #client: RepositoryClient;
  readonly #startedAt = performance.now();
  #location: ReviewLocation | undefined;

  constructor(
    private readonly job: JobOf<"review">,
    private readonly context: JobContext,
  ) {
    this.#client = context.github.inRepository(job.installationId, job.repository, context.signal);
  }

  async run(): Promise<void> {
    const { cache, interruptions, failures, signal } = this.context;
    try {
      if (interruptions >= MAX_INTERRUPTIONS) {
        throw new ReviewError(`The App's process ended ${interruptions} times during this review.`);
      }
      await cache.use(this.job.installationId, this.job.repository.id, (store) => this.#review(store));
    } catch (error) {
      if (signal.aborted || this.hasVerdict || !isFinal(error, failures)) throw error;
      await this.#fail(error);
    }
  }

  async #review(store: ObjectStore): Promise<void> {
    const client = this.#client;
    const { installationId, repository, headSha, subject, deliveryId, isRerun = false } = this.job;
    const [{ pull, base }, runs] = await settleBoth(this.#readSubject(), listCheckRuns(client, headSha));
    const related = runsAbout(runs, { subject });
    const decided = related.find(({ state, label }) => state === "decided" && label?.deliveryId === deliveryId);
    this.hasVerdict = decided !== undefined;
    if (decided?.label?.inputs === "") return;
    // A run that was begun is always finished, and with its verdict: another pull request may have this very head.
    const owesRun = isRerun || related.some(({ state }) => state === "unfinished");
    if (pull && !owesRun && this.#isSuperseded(pull)) return this.#report("superseded");

    const [comparison, policy] = await settleBoth(compare(client, base, headSha), readPolicyFile(client, store));
    const location = { repositoryUrl: repository.url, baseSha: comparison.mergeBase.sha, headSha };
    this.#location = location;
    const label = { subject, deliveryId, inputs: digest(manifest.version, location.baseSha, policy?.id) };
    const [run, verdict] = await settleBoth(
      chooseCheckRun(client, headSha, runs, label, isRerun).then((run) => this.#noteChoice(run)),
      analyseChange({ installationId, client, store, comparison, policy: policy?.bytes }, this.context),
    );
    const report = { label, output: checkOutputOf(verdict, location), annotations: annotationsOf(verdict) };
    await publishCheck(client, run, report, () => this.#report(verdict.blocked ? "blocked" : "passed"));

    if (!pull || !this.#takesComments(pull)) return;
    const findInHead = entryFinder(store, comparison.head.treeId);
    await publishComments(client, {
      number: pull.number,
      verdict,
      location,
      botLogin: run.botLogin,
      blobIdInHead: (path) => findInHead(path)?.id,
      isCurrent: async () => {
        const now = await this.#readPull(pull.number);
        return this.#takesComments(now) && now.baseBranch === pull.baseBranch;
      },
    });
  }

  async #readSubject(): Promise<{ readonly pull?: PullRequest; readonly base: string }> {
    const { subject } = this.job;
    if (subject.kind === "merge-group") return { base: subject.baseSha };
    const pull = await this.#readPull(subject.number);
    return { pull, base: pull.base };
  }

  /** Events come in any order, so the live pull request decides, once it has had time to hear of this event. */
  async #readPull(number: number): Promise<PullRequest> {
    const pull = await readPullRequest(this.#client, number);
    const { headSha, baseBranch = pull.baseBranch } = this.job;
    const agrees = pull.headSha === headSha && pull.baseBranch === baseBranch;
    // Times are whole seconds, so with equal ones either side may be the newer.
    if (!agrees && this.#leadOf(pull) <= 0 && this.context.failures < ATTEMPTS_WHILE_LAGGING) {
      throw new GitHubError("GitHub's view of the pull request may lag behind the event.");
    }
    return pull;
  }

  /** How much newer the pull request is than the event. */
  #leadOf({ updatedAt }: PullRequest): number {
    return this.job.updatedAt ? Date.parse(updatedAt) - Date.parse(this.job.updatedAt) : Number.POSITIVE_INFINITY;
  }

  #isSuperseded(pull: PullRequest): boolean {
    return pull.headSha !== this.job.headSha && this.#leadOf(pull) >= 0;
  }

  #takesComments(pull: PullRequest): boolean {
    return pull.isOpen && pull.headSha === this.job.headSha;
  }

  #noteChoice(run: CheckRun): CheckRun {
    this.hasVerdict = run.state === "decided";
    return run;
  }

  async #fail(error: unknown): Promise<void> {
    const { headSha, subject, deliveryId } = this.job;
    const cause = causeOf(error);
    // A ReviewError can quote the repository, and an unforeseen error can say more about this host than users should see.
    this.context.log.error({ cause, ...(cause !== "limit" && { err: error }) }, "Could not review");
    this.context.observer.onFailure(cause);
    const isForUsers = error instanceof ReviewError || error instanceof GitHubError;
    const reason = isForUsers ? error.message : `An internal error, logged under the delivery \`${deliveryId}\`.`;

    const label = { subject, deliveryId, inputs: "" };
    const run = await chooseCheckRun(this.#client, headSha, await listCheckRuns(this.#client, headSha), label, true);
    const report = { label, output: failedCheckOutput(reason, this.#location), annotations: [] };
    await publishCheck(this.#client, run, report, () => this.#report("failed"));
  }

  #report(outcome: ReviewOutcome): void {
    this.hasVerdict = true;
    const seconds = Math.round(performance.now() - this.#startedAt) / 1000;
    this.context.observer.onReview(outcome, seconds);
    this.context.log.info({ outcome, seconds }, "Reviewed");
  }
}

function digest(...inputs: (string | undefined)[]): string {
  return createHash("sha256").update(inputs.join(" ")).digest("hex").slice(0, 16);
}

/** Like `Promise.all`, but waits for both even if one fails: nothing may still be writing when the lane is let go. */
async function settleBoth<A, B>(first: Promise<A>, second: Promise<B>): Promise<[A, B]> {
  await Promise.allSettled([first, second]);
  return [await first, await second];
}
