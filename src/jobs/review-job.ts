import { createHash } from "node:crypto";
import manifest from "../../package.json" with { type: "json" };
import { annotationsOf } from "../annotations/annotations.js";
import type { ReviewLocation } from "../annotations/markdown.js";
import { checkOutputOf, failedCheckOutput } from "../annotations/summary.js";
import { GitHubError, hasStatus, TokenError } from "../github/api/errors.js";
import type { RepositoryClient } from "../github/api/github-app.js";
import { type Comparison, compare } from "../github/content/comparison.js";
import { entryFinder, type ObjectStore } from "../github/content/object-store.js";
import { readPolicyFile } from "../github/content/policy-file.js";
import { type CheckRun, cancelCheckRun, listCheckRuns } from "../github/publish/check-runs.js";
import { chooseCheckRun, publishCheck, runsAbout } from "../github/publish/publish-check.js";
import { publishComments } from "../github/publish/publish-comments.js";
import { ReviewError } from "../review/verdict.js";
import { analyseChange } from "./analyse-change.js";
import type { JobOf } from "./job.js";
import type { JobContext, ReviewOutcome } from "./job-context.js";
import { type LivePull, lagError, readLivePull, whileNeeded } from "./live-pull.js";
import { causeOf, isFinal } from "./retry-policy.js";

/** So many processes dying under one job is no coincidence. */
const MAX_INTERRUPTIONS = 10;

/** One attempt at a commit's review. It keeps no record of its own: what GitHub has tells it where to go on. */
export class ReviewJob {
  /** Once true, a failure costs comments at worst. */
  hasVerdict = false;
  readonly #client: RepositoryClient;
  readonly #startedAt = performance.now();
  #location: ReviewLocation | undefined;
  /** Not even a failure could be posted. Once one can, the review itself is worth another try. */
  #isShutOut = false;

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
      const isShutOut = this.#isShutOut || error instanceof TokenError;
      if (signal.aborted || this.hasVerdict || isShutOut || !isFinal(error, failures)) throw error;
      await this.#fail(error);
    }
  }

  async #review(store: ObjectStore): Promise<void> {
    const client = this.#client;
    const { installationId, repository, headSha, subject, deliveryId, isRerun = false } = this.job;
    const [{ pull, base }, runs] = await settleBoth(this.#readSubject(), this.#listRuns());
    const related = runsAbout(runs, { subject });
    const hasOpenRun = related.some(({ state }) => state === "unfinished");
    const decided = related.find(({ state, label }) => state === "decided" && label?.deliveryId === deliveryId);
    this.hasVerdict = decided !== undefined && !hasOpenRun;
    if (this.hasVerdict && decided?.label?.inputs === "") return;
    if (this.hasVerdict && pull?.standing === "behind") throw lagError();
    // A run that was begun is always finished.
    if (pull?.standing === "ahead" && !isRerun && !hasOpenRun) return this.#report("superseded");

    const [comparison, policy] = await settleBoth(
      this.#compare(base, pull),
      readPolicyFile(client, store, this.context.failures === 0),
    );
    const location = { repositoryUrl: repository.url, baseSha: comparison.mergeBase.sha, headSha };
    this.#location = location;
    const label = { subject, deliveryId, inputs: digest(manifest.version, location.baseSha, policy.id) };
    const change = { installationId, client, store, comparison, policy: policy.bytes };
    const [run, verdict] = await settleBoth(
      chooseCheckRun(client, headSha, runs, label, isRerun).then((run) => this.#noteChoice(run)),
      whileNeeded(
        () => this.#isNeeded(),
        (unneeded) => analyseChange(change, this.context, unneeded),
      ),
    );
    if (!verdict) {
      if (run.state === "unfinished")
        await cancelCheckRun(
          client,
          run,
          "Overtaken by a newer push",
          "The pull request has moved on to another commit.",
        );
      return this.#report("superseded");
    }
    const output = checkOutputOf(verdict, location);
    const summary = policy.caveat ? `${output.summary}\n\n${policy.caveat}` : output.summary;
    const report = { label, output: { ...output, summary }, annotations: annotationsOf(verdict) };
    await publishCheck(client, run, report, () => this.#report(verdict.blocked ? "blocked" : "passed"));

    if (!pull || !takesComments(pull)) return;
    const findInHead = entryFinder(store, comparison.head.treeId);
    await publishComments(client, {
      number: pull.number,
      verdict,
      location,
      botLogin: `${run.appSlug ?? (await this.context.github.slug())}[bot]`,
      blobIdInHead: (path) => findInHead(path)?.id,
      isCurrent: async () => {
        const now = await this.#readPull(pull.number);
        return takesComments(now) && now.baseBranch === pull.baseBranch;
      },
    });
  }

  #listRuns(): Promise<CheckRun[]> {
    return listCheckRuns(this.#client, this.job.headSha).catch((error) => {
      this.#isShutOut = true;
      throw error;
    });
  }

  async #readSubject(): Promise<{ readonly pull?: LivePull; readonly base: string }> {
    const { subject } = this.job;
    if (subject.kind === "merge-group") return { base: subject.baseSha };
    const pull = await this.#readPull(subject.number);
    return { pull, base: pull.base };
  }

  #readPull(number: number): Promise<LivePull> {
    return readLivePull(this.#client, this.job, number, this.context.failures);
  }

  async #compare(base: string, pull: LivePull | undefined): Promise<Comparison> {
    try {
      return await compare(this.#client, base, this.job.headSha);
    } catch (error) {
      // At first a replica may lag. After that, the base branch has been renamed or deleted.
      if (!pull || !hasStatus(error, 404) || this.context.failures === 0) throw error;
      return compare(this.#client, pull.baseSha, this.job.headSha);
    }
  }

  /** A head that a newer push has overtaken still needs its verdict if another pull request has it too. */
  async #isNeeded(): Promise<boolean> {
    const { subject, headSha, isRerun } = this.job;
    if (isRerun || (await this.#readSubject()).pull?.standing !== "ahead") return true;
    const runs = await listCheckRuns(this.#client, headSha);
    return runsAbout(runs, { subject }).length < runs.length;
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

/** Throws while it is too early to tell. */
function takesComments({ isOpen, standing }: LivePull): boolean {
  if (standing === "behind") throw lagError();
  return isOpen && standing === "level";
}

function digest(...inputs: (string | undefined)[]): string {
  return createHash("sha256").update(inputs.join(" ")).digest("hex").slice(0, 16);
}

/** Like `Promise.all`, but waits for both even if one fails: nothing may still be writing when the lane is let go. */
async function settleBoth<A, B>(first: Promise<A>, second: Promise<B>): Promise<[A, B]> {
  await Promise.allSettled([first, second]);
  return [await first, await second];
}
