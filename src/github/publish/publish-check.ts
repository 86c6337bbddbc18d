import { setTimeout as sleep } from "node:timers/promises";
import type { Annotation } from "../../annotations/annotations.js";
import type { GateOutput } from "../../annotations/gate-output.js";
import { hasStatus } from "../api/errors.js";
import type { RepositoryClient } from "../api/github-app.js";
import { type CheckRun, cancelCheckRun, startCheckRun, updateCheckRun } from "./check-runs.js";
import { isSameSubject, type RunLabel } from "./run-label.js";

const ANNOTATIONS_PER_REQUEST = 50;
/** The verdict goes out with the last annotations, or with these many: the gravest come first, and the rest can follow. */
export const ANNOTATIONS_BEFORE_VERDICT = 500;

export function runsAbout(runs: readonly CheckRun[], { subject }: Pick<RunLabel, "subject">): CheckRun[] {
  return runs.filter(({ label }) => label && isSameSubject(label.subject, subject));
}

/**
 * The run to report on: the newest if an earlier attempt or a dead worker left it unfinished, the one that this
 * delivery already decided, the newest if it answers the same question, or else a new one.
 */
export async function chooseCheckRun(
  client: RepositoryClient,
  sha: string,
  runs: readonly CheckRun[],
  label: RunLabel,
  isRerun: boolean,
): Promise<CheckRun> {
  const related = runsAbout(runs, label);
  const unfinished = related.filter(({ state }) => state === "unfinished");
  const decided = related.filter(({ state }) => state === "decided");
  const isFailure = label.inputs === "";
  const hasSameInputs = (run: CheckRun) => run.label?.inputs === label.inputs;
  const [newest] = related;
  // GitHub goes by the newest run, so no older one may be chosen over an unfinished one.
  const chosen =
    newest?.state === "unfinished"
      ? [newest].find((run) => run === runs[0] && (isFailure || run.annotationCount === 0 || hasSameInputs(run)))
      : (decided.find((run) => run.label?.deliveryId === label.deliveryId) ??
        decided.find((run) => !isRerun && !isFailure && run === runs[0] && hasSameInputs(run)));
  for (const run of unfinished.filter((run) => run !== chosen)) {
    await cancelCheckRun(
      client,
      run,
      "Replaced by a newer run",
      "The base, the policy or another pull request with this head changed while this run was under way.",
    );
  }
  return chosen ?? startCheckRun(client, sha, label);
}

/** Sends what the run still lacks. The same inputs give the same annotations, so their count says where to go on. */
export async function publishCheck(
  client: RepositoryClient,
  start: CheckRun,
  { label, output, annotations }: { label: RunLabel; output: GateOutput; annotations: readonly Annotation[] },
  onDecided: () => void,
): Promise<void> {
  if (start.state === "decided" && start.label?.inputs !== label.inputs) return;
  const { conclusion, ...shown } = output;
  const verdictAt = Math.min(annotations.length, ANNOTATIONS_BEFORE_VERDICT);
  let run = start;
  while (run.state === "unfinished" || run.annotationCount < annotations.length) {
    const isOpen = run.state === "unfinished";
    // GitHub allows an endpoint 180 writes a minute.
    if (!isOpen) await sleep(client.settings.retryDelayMs * 0.4, undefined, { signal: client.signal });
    const end = run.annotationCount + ANNOTATIONS_PER_REQUEST;
    const batch = annotations.slice(run.annotationCount, end);
    const progress = isOpen && { label, ...(end >= verdictAt && { conclusion }) };
    try {
      run = await updateCheckRun(client, run, { ...shown, annotations: batch, ...progress });
    } catch (error) {
      if (!hasStatus(error, 422) || batch.length === 0) throw error;
      // An annotation that GitHub will not take must not cost the verdict.
      const note = `\n\nGitHub refused ${annotations.length - run.annotationCount} of the annotations.`;
      await updateCheckRun(client, run, {
        ...shown,
        summary: shown.summary + note,
        ...(isOpen && { label, conclusion }),
      });
      if (isOpen) onDecided();
      return;
    }
    if (isOpen && run.state !== "unfinished") onDecided();
  }
}
