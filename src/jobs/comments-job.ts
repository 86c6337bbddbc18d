// Comments are slow to post and often refused, so they are a job of their own, which no verdict waits for. It carries
// the verdict with it, and so needs neither the code nor an analysis thread, in whichever process it runs.
import { promisify } from "node:util";
import { deflate, inflate } from "node:zlib";
import { MAX_ANNOTATIONS } from "../annotations/annotations.js";
import { gravestFirst } from "../annotations/gravity.js";
import type { ReviewLocation } from "../annotations/markdown.js";
import { RequestBudget } from "../github/api/request-budget.js";
import { publishComments } from "../github/publish/publish-comments.js";
import { holdsComments } from "../review/policy/held-comments.js";
import type { Verdict } from "../review/verdict.js";
import type { Analysis } from "./analysis/protocol.js";
import { commitOf, type JobOf } from "./job.js";
import type { JobContext } from "./job-context.js";
import { lagError, readLivePull } from "./live-pull.js";
import { releaseId } from "./release.js";

export interface FinishedReview extends Analysis {
  readonly location: ReviewLocation;
  readonly botLogin: string;
  readonly blobIds: readonly (readonly [path: string, id: string])[];
  /** The API had yet to hear of the event, so its list of files may be that of another base. */
  readonly wasBehind: boolean;
  /** What the review left of its budget. */
  readonly requests: number;
}

export async function packReview(review: FinishedReview): Promise<Pick<JobOf<"comments">, "release" | "review">> {
  const packed = await promisify(deflate)(JSON.stringify({ ...review, verdict: lightened(review.verdict) }), {
    level: 1,
  });
  return { release: releaseId(), review: packed.toString("base64") };
}

/**
 * Comments are chosen from the gravest findings, since weighing thousands would hold up the webhooks. The others are
 * needed only to be counted, and to tell that an earlier comment still stands.
 */
function lightened(verdict: Verdict): Verdict {
  const passedOver = new Set(
    gravestFirst(verdict.findings.filter(({ deservesComment }) => deservesComment)).slice(MAX_ANNOTATIONS),
  );
  const findings = verdict.findings.map((finding) =>
    passedOver.has(finding) ? { ...finding, deservesComment: false, message: "", rationale: "" } : finding,
  );
  return { ...verdict, findings };
}

export function heldCommentsNote(repositoryId: number, number: number): string {
  return `held-comments-${repositoryId}-${number}`;
}

export async function postComments(job: JobOf<"comments">, context: JobContext): Promise<void> {
  const { repository, number } = job;
  const { github, queue, failures } = context;
  // A verdict's fields change between releases.
  if (job.release !== releaseId()) return reviewAgain(job, context);
  const review: FinishedReview = JSON.parse(String(await promisify(inflate)(Buffer.from(job.review, "base64"))));
  const client = github.inRepository(job.installationId, repository, {
    ...context,
    budget: new RequestBudget(review.requests),
  });

  const readState = async () => {
    const pull = await readLivePull(client, job, number, failures);
    if (pull.standing === "behind") throw lagError();
    if (!pull.isOpen || pull.standing === "ahead" || pull.baseBranch !== job.baseBranch) return "stale";
    if (!holdsComments(review.policy, pull)) return "open";
    if (pull.labels.length > 0) await queue.writeNote(heldCommentsNote(repository.id, number), "");
    return "held";
  };
  if (review.wasBehind && (await readState()) === "stale") return;
  await publishComments(client, { ...review, number, blobIds: new Map(review.blobIds), readState });
}

/** Labels come and go all day, so GitHub is asked only if this pull request had comments held back. */
export async function releaseComments(job: JobOf<"unlabeled">, context: JobContext): Promise<void> {
  const note = heldCommentsNote(job.repository.id, job.number);
  if ((await context.queue.readNote(note)) === undefined) return;
  await reviewAgain(job, context);
  await context.queue.deleteNote(note);
}

/** Under a delivery id of its own, since the comments job that follows must not be taken for one that is still stored. */
function reviewAgain(job: JobOf<"comments" | "unlabeled">, { queue }: JobContext): Promise<void> {
  const subject = { kind: "pull-request", number: job.number } as const;
  return queue.add({ ...commitOf(job), kind: "review", subject, deliveryId: `${job.deliveryId}+` });
}
