// A check belongs to a commit, and GitHub goes by its newest run. So where several pull requests have one head, each
// run must fail while any of the others has not passed.
import type { FailingSibling } from "../../annotations/gate-output.js";
import { undefinedOn } from "../../github/api/errors.js";
import type { RepositoryClient } from "../../github/api/github-app.js";
import { RequestBudget } from "../../github/api/request-budget.js";
import { type CheckRun, listCheckRuns } from "../../github/publish/check-runs.js";
import { digest } from "../../github/publish/run-label.js";
import { type PullRequest, readPullRequest } from "../../github/pull-requests.js";
import { heldCommentsNote } from "../comments-job.js";
import { commitOf, type JobOf } from "../job.js";
import type { JobContext } from "../job-context.js";
import { ATTEMPTS_WHILE_IN_DOUBT, lagError } from "../live-pull.js";
import { overridesNote } from "./overrides.js";

/** The newest run of each pull request that has one on the commit, the newest first. */
export function newestRuns(runs: readonly CheckRun[]): Map<number, CheckRun> {
  const newest = new Map<number, CheckRun>();
  for (const run of runs) {
    const subject = run.label?.subject;
    if (subject?.kind === "pull-request" && !newest.has(subject.number)) newest.set(subject.number, run);
  }
  return newest;
}

export function passesByItself({ isGreen, state, label }: CheckRun): boolean {
  return isGreen || (state === "decided" && label?.isHeld === true);
}

export async function findFailingSiblings(
  client: RepositoryClient,
  headSha: string,
  runs: readonly CheckRun[],
  ownNumber: number | undefined,
): Promise<FailingSibling[]> {
  const newest = newestRuns(runs);
  const others = [...newest.keys()].filter((number) => number !== ownNumber).sort((a, b) => a - b);
  return (await stillOn(client, headSha, others)).flatMap(({ number, baseBranch }) => {
    const run = newest.get(number);
    const isForThisBase = !run?.label?.base || run.label.base === digest(baseBranch);
    if (!run || (passesByItself(run) && isForThisBase)) return [];
    return { number, baseBranch, hasVerdict: run.state === "decided" && isForThisBase, runUrl: run.url };
  });
}

/** Once a pull request has left a commit, has one that stays reviewed again, so that the newest run speaks for those. */
export async function recheckCommit(job: JobOf<"recheck">, context: JobContext): Promise<void> {
  const { repository, headSha, number, updatedAt = "", ending } = job;
  const { github, queue, failures, signal } = context;
  if (ending) await queue.deleteNote(heldCommentsNote(repository.id, number));
  if (ending === "merged") await queue.deleteNote(overridesNote(repository.id, number));

  const client = github.inRepository(job.installationId, repository, { signal, budget: new RequestBudget() });
  const runs = await listCheckRuns(client, headSha);
  const numbers = [...newestRuns(runs).keys()];
  if (numbers.length < 2 || runs[0]?.isGreen) return;
  const staying = await stillOn(client, headSha, numbers);
  const lags = staying.some((pull) => pull.number === number && Date.parse(pull.updatedAt) <= Date.parse(updatedAt));
  if (lags && failures < ATTEMPTS_WHILE_IN_DOUBT) throw lagError();
  const [pull] = staying;
  if (pull)
    await queue.add({ ...commitOf(job), kind: "review", subject: { kind: "pull-request", number: pull.number } });
}

async function stillOn(client: RepositoryClient, headSha: string, numbers: readonly number[]): Promise<PullRequest[]> {
  const pulls = await Promise.all(
    numbers.map((number) => readPullRequest(client, number).catch(undefinedOn(404, 410))),
  );
  return pulls.flatMap((pull) => (pull?.isOpen && pull.headSha === headSha ? pull : []));
}
