import { annotationsOf } from "../annotations/annotations.js";
import { gateOutputOf } from "../annotations/gate-output.js";
import type { ReviewLocation } from "../annotations/markdown.js";
import { failedCheckOutput } from "../annotations/summary.js";
import { GitHubError, hasStatus, TokenError } from "../github/api/errors.js";
import type { RepositoryClient } from "../github/api/github-app.js";
import { RequestBudget } from "../github/api/request-budget.js";
import { type Comparison, compare } from "../github/content/comparison.js";
import { entryFinder, type ObjectStore } from "../github/content/object-store.js";
import { readPolicyFiles } from "../github/content/policy-file.js";
import { listQueueEntries } from "../github/merge-queue.js";
import { type CheckRun, cancelCheckRun, listCheckRuns } from "../github/publish/check-runs.js";
import { chooseCheckRun, publishCheck, runsAbout } from "../github/publish/publish-check.js";
import { blankLabel, digest } from "../github/publish/run-label.js";
import { ReviewError, type Verdict } from "../review/verdict.js";
import { analyseChange } from "./analyse-change.js";
import { type FinishedReview, packReview } from "./comments-job.js";
import { applyOverrides, type Override, readOverrides } from "./gate/overrides.js";
import { findFailingSiblings } from "./gate/shared-head.js";
import { withdrawUnearnedPass } from "./gate/withdrawal.js";
import { commitOf, type JobOf } from "./job.js";
import type { JobContext, ReviewOutcome } from "./job-context.js";
import { ATTEMPTS_WHILE_IN_DOUBT, type LivePull, readLivePull, whileNeeded } from "./live-pull.js";
import { releaseId } from "./release.js";
import { causeOf, isFinal } from "./retry-policy.js";

/** So many processes dying under one job is no coincidence. */
const MAX_INTERRUPTIONS = 10;

/** Why nobody needs a verdict any more, as the title and summary of the cancelled run. */
const CANCELLATIONS = {
  pushed: ["Overtaken by a newer push", "The pull request has moved on to another commit."],
  closed: ["The pull request was closed", "It is reviewed again if it is reopened."],
  retargeted: ["Overtaken by a new base", "The pull request is now meant for another branch."],
} as const;

type Cancellation = keyof typeof CANCELLATIONS;

/** One attempt at a commit's check. It keeps no record of its own: what GitHub has tells it where to go on. */
export class ReviewJob {
  /** Once true, a failure costs annotations or comments at worst. */
  hasVerdict = false;
  /** For the check run, which must be finished whatever else fails. */
  readonly #client: RepositoryClient;
  /** For all else. It stops at the budget, and when the verdict is no longer needed. */
  readonly #reader: RepositoryClient;
  readonly #reading = new AbortController();
  readonly #budget = new RequestBudget();
  readonly #startedAt = performance.now();
  #location: ReviewLocation | undefined;
  /** Not even a failure could be posted. Once one can, the review itself is worth another try. */
  #isShutOut = false;
  #hasLeftCommit = false;
  #isCommitShared = false;

  constructor(
    private readonly job: JobOf<"review">,
    private readonly context: JobContext,
  ) {
    const { installationId, repository } = job;
    const reading = { ...context, signal: this.#reading.signal, budget: this.#budget };
    this.#client = context.github.inRepository(installationId, repository, context);
    this.#reader = context.github.inRepository(installationId, repository, reading);
  }

  async run(): Promise<void> {
    const { cache, interruptions, failures, signal } = this.context;
    const stopReading = () => this.#reading.abort();
    signal.throwIfAborted();
    signal.addEventListener("abort", stopReading);
    try {
      if (interruptions >= MAX_INTERRUPTIONS) {
        throw new ReviewError(`The App's process ended ${interruptions} times during this review.`);
      }
      await cache.use(this.job.installationId, this.job.repository.id, (store) =>
        this.#review(store).finally(stopReading),
      );
    } catch (error) {
      const isShutOut = this.#isShutOut || error instanceof TokenError;
      if (signal.aborted || this.hasVerdict || isShutOut || !isFinal(error, failures)) throw error;
      await this.#fail(error);
    } finally {
      signal.removeEventListener("abort", stopReading);
    }
    await this.#recheckCommitsLeft();
  }

  async #review(store: ObjectStore): Promise<void> {
    const { subject, deliveryId, isRerun, isBackfill } = this.job;
    const [pull, runs] = await settleBoth(this.#readPull(this.context.failures), this.#listRuns());
    const related = runsAbout(runs, { subject });
    const open = related.filter(({ state }) => state === "unfinished");
    const decided = related.find(({ state, label }) => state === "decided" && label?.deliveryId === deliveryId);
    this.hasVerdict = decided !== undefined && open.length === 0;
    this.#isCommitShared = related.length < runs.length;
    this.#hasLeftCommit = pull !== undefined && (!pull.isOpen || pull.standing === "ahead");
    if (this.hasVerdict && decided?.label?.inputs === "") return;
    if (isBackfill && related[0]?.state === "decided" && !decided) return;
    if (pull && !isRerun) {
      if (!pull.isOpen) return this.#cancel(open, "closed");
      // A run that was begun is finished, unless that takes long.
      if (pull.standing === "ahead" && open.length === 0) return this.#report("superseded");
    }
    await this.#decide(store, pull, runs);
  }

  async #decide(store: ObjectStore, pull: LivePull | undefined, runs: readonly CheckRun[]): Promise<void> {
    const { installationId, repository, headSha, subject, deliveryId, isRerun = false } = this.job;
    const client = this.#reader;
    const [comparison, policyFiles, siblings] = await Promise.all([
      this.#compare(pull),
      readPolicyFiles(client, store),
      findFailingSiblings(client, headSha, runs, pull?.number),
    ]);
    const overrides = await this.#readOverrides(pull, comparison);
    const { mergeBase, target } = comparison;
    const location = { repositoryUrl: repository.url, baseSha: mergeBase.sha, targetSha: target.sha, headSha };
    this.#location = location;
    const base = pull ? digest(pull.baseBranch) : "";
    const policyIds = [policyFiles.own?.id, policyFiles.organisation?.id];
    const inputs = digest(releaseId(), base, mergeBase.sha, target.treeId, policyIds, overrides, siblings);
    const label = { ...blankLabel(subject, deliveryId), inputs, base };

    const [run, outcome] = await settleBoth(
      chooseCheckRun(this.#client, headSha, runs, label, isRerun).then((run) => this.#noteChoice(run)),
      whileNeeded(
        analyseChange({ installationId, client, store, comparison, policyFiles }, this.context),
        { budget: this.#budget, abort: () => this.#reading.abort() },
        () => this.#findCancellation(pull),
      ),
    );
    if ("reason" in outcome) return this.#cancel(run.state === "unfinished" ? [run] : [], outcome.reason);

    const { policy } = outcome.result;
    const { verdict, overridden } = applyOverrides(outcome.result.verdict, policy.allowsOverride ? overrides : []);
    const offersOverride = policy.allowsOverride && pull !== undefined;
    const output = gateOutputOf({ verdict, overridden, siblings, offersOverride }, location);
    const isHeld = !verdict.blocked && siblings.length > 0;
    const report = { label: { ...label, isHeld }, output, annotations: annotationsOf(verdict) };
    await publishCheck(this.#client, run, report, () =>
      this.#report(output.conclusion === "success" ? "passed" : "blocked"),
    );

    if (!pull || this.#hasLeftCommit || this.job.isBackfill) return;
    await this.#queueComments(pull, {
      verdict,
      policy,
      location,
      botLogin: `${run.appSlug ?? (await this.context.github.slug())}[bot]`,
      blobIds: blobIdsOfFindings(verdict, store, comparison),
      wasBehind: pull.standing === "behind",
      requests: this.#budget.leftForComments,
    });
  }

  async #listRuns(): Promise<readonly CheckRun[]> {
    const { subject, baseBranch, isBackfill } = this.job;
    try {
      const runs = await listCheckRuns(this.#client, this.job.headSha);
      const isKnown = isBackfill && runsAbout(runs, { subject }).length > 0;
      if (subject.kind !== "pull-request" || baseBranch === undefined || isKnown) return runs;
      return await withdrawUnearnedPass(this.#client, runs, { ...this.job, number: subject.number, baseBranch });
    } catch (error) {
      this.#isShutOut = true;
      throw error;
    }
  }

  async #readPull(failures: number): Promise<LivePull | undefined> {
    const { subject } = this.job;
    return subject.kind === "pull-request" ? readLivePull(this.#reader, this.job, subject.number, failures) : undefined;
  }

  async #compare(pull: LivePull | undefined): Promise<Comparison> {
    const { headSha, subject, baseBranch } = this.job;
    const baseSha = subject.kind === "merge-group" ? subject.baseSha : pull?.baseSha;
    // A group's parent holds the entries before it, whose breakage would pass as old. A re-run names no branch.
    const findBranch = async () =>
      (await listQueueEntries(this.#reader)).find(({ sha }) => sha === headSha)?.baseBranch;
    const base = pull?.base ?? baseBranch ?? (await findBranch()) ?? baseSha ?? "";
    try {
      return await compare(this.#reader, base, headSha);
    } catch (error) {
      // At first a replica may lag. After that, the base branch has been renamed or deleted.
      if (!baseSha || !hasStatus(error, 404) || this.context.failures === 0) throw error;
      return compare(this.#reader, baseSha, headSha);
    }
  }

  /** What was overridden on a pull request must not stop it in the merge queue. */
  async #readOverrides(pull: LivePull | undefined, { head, commitShas }: Comparison): Promise<Override[]> {
    const inGroup = new Set([head.sha, ...commitShas]);
    const pulls = pull ? [pull] : (await listQueueEntries(this.#reader)).filter(({ sha }) => inGroup.has(sha));
    const read = ({ number }: { number: number }) => readOverrides(this.context.queue, this.job.repository.id, number);
    return (await Promise.all(pulls.map(read))).flat();
  }

  async #findCancellation(reviewed: LivePull | undefined): Promise<Cancellation | undefined> {
    const now = this.job.isRerun ? undefined : await this.#readPull(ATTEMPTS_WHILE_IN_DOUBT);
    if (!now) return undefined;
    if (!now.isOpen) return "closed";
    if (now.standing === "ahead") return "pushed";
    return now.baseBranch === reviewed?.baseBranch ? undefined : "retargeted";
  }

  async #cancel(runs: readonly CheckRun[], reason: Cancellation): Promise<void> {
    const [title, summary] = CANCELLATIONS[reason];
    for (const run of runs) await cancelCheckRun(this.#client, run, title, summary);
    this.#hasLeftCommit = reason !== "retargeted";
    this.#report("superseded");
  }

  async #queueComments({ number, baseBranch }: LivePull, review: FinishedReview): Promise<void> {
    const job = { ...commitOf(this.job), number, baseBranch, updatedAt: this.job.updatedAt };
    await this.context.queue.add({ ...job, kind: "comments", ...(await packReview(review)) });
  }

  /** Other pull requests may have those commits too. */
  async #recheckCommitsLeft(): Promise<void> {
    const { subject, headSha, previousHeadSha, updatedAt } = this.job;
    if (subject.kind !== "pull-request") return;
    const recheck = { ...commitOf(this.job), kind: "recheck", number: subject.number } as const;
    if (previousHeadSha) await this.context.queue.add({ ...recheck, headSha: previousHeadSha, updatedAt });
    if (this.#hasLeftCommit && this.#isCommitShared) await this.context.queue.add({ ...recheck, headSha });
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

    const label = blankLabel(subject, deliveryId);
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

/** With these the comments job can tell whether GitHub's list of changed files has caught up with the push. */
function blobIdsOfFindings({ findings }: Verdict, store: ObjectStore, { head }: Comparison): FinishedReview["blobIds"] {
  const findInHead = entryFinder(store, head.treeId);
  const paths = new Set(findings.flatMap(({ path, cause }) => [path, cause?.path ?? path]));
  return [...paths].flatMap((path) => {
    const id = findInHead(path)?.id;
    return id ? [[path, id] as const] : [];
  });
}

/** Like `Promise.all`, but waits for both even if one fails: nothing may still be writing when the lane is let go. */
async function settleBoth<A, B>(first: Promise<A>, second: Promise<B>): Promise<[A, B]> {
  await Promise.allSettled([first, second]);
  return [await first, await second];
}
