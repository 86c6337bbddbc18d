import { AppProcess, waitFor, waitUntilIdle } from "./app-process.js";
import { type CheckRun, DEFAULT_BRANCH, type PullRequest } from "./model.js";
import type { Repository } from "./repository.js";
import { StandIn } from "./stand-in.js";

export interface Session {
  readonly github: StandIn;
  readonly app: AppProcess;
}

export interface Reviewed {
  readonly pull: PullRequest;
  readonly run: CheckRun;
  /** From sending the webhook to the finished check. */
  readonly milliseconds: number;
  /** All that the review took, comments included. */
  readonly requests: number;
}

/** A cold download and the longest analysis. */
const LONGEST_REVIEW_MS = 5 * 60_000;

/** Runs `work` with the built App against a stand-in, and takes both down again. */
export async function withApp<Result>(
  work: (session: Session) => Promise<Result>,
  variables?: Readonly<Record<string, string>>,
): Promise<Result> {
  const github = await StandIn.start();
  let app: AppProcess | undefined;
  try {
    app = await AppProcess.serve(github, variables);
    // What the App does on starting is no part of any review.
    await waitFor("the App's first round", () => github.requests.length >= 2);
    const result = await work({ github, app });
    if (github.violations.length > 0) throw new Error(`The App broke GitHub's rules: ${github.violations.join("; ")}`);
    return result;
  } finally {
    await app?.stop();
    await github.stop();
  }
}

/** Moves the default branch to `base`, opens a pull request for `head`, and waits until the App is done with it. */
export async function reviewThroughApp(
  { github, app }: Session,
  repository: Repository,
  base: string,
  head: string,
): Promise<Reviewed> {
  repository.branches.set(DEFAULT_BRANCH, base);
  const { pull, event } = repository.open(head);
  const requestsBefore = github.requests.length;
  const startedAt = performance.now();
  await github.webhooks.deliver(event);
  const finished = () => repository.runsOn(head).find(({ finishedAt = 0 }) => finishedAt > startedAt);
  const run = await waitFor("the check", () => finished() ?? hasEnded(app), LONGEST_REVIEW_MS);
  await waitUntilIdle(app.ports?.port, LONGEST_REVIEW_MS);
  const requests = github.requests
    .slice(requestsBefore)
    .filter(({ installationId }) => installationId !== undefined).length;
  return { pull, run, milliseconds: (run.finishedAt ?? 0) - startedAt, requests };
}

function hasEnded(app: AppProcess): undefined {
  if (!app.isRunning) throw new Error(`The App ended: ${app.output.slice(-5).join("\n")}`);
}

/** The nearest rank. */
export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.max(0, Math.ceil(values.length * share) - 1)] ?? Number.NaN;
}
