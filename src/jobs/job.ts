import { createHash } from "node:crypto";
import { z } from "zod";
import { repositorySchema, shaSchema, subjectSchema } from "../github/identifiers.js";

const origin = { deliveryId: z.string(), installationId: z.number() };
const commit = { ...origin, repository: repositorySchema, headSha: shaSchema };
const pullCommit = { ...commit, number: z.number().int().positive() };

/** Jobs are stored and outlive releases: add optional fields and new kinds, and change nothing else. */
export const jobSchema = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("review"),
    ...commit,
    subject: subjectSchema,
    /** Somebody asked for it, so neither an earlier verdict nor a newer push stands in for it. */
    isRerun: z.boolean().optional(),
    /** What the event said of the pull request, to tell a newer push from an API that lags behind the event. */
    baseBranch: z.string().optional(),
    updatedAt: z.string().optional(),
    /** The commit that a push took the pull request from. */
    previousHeadSha: shaSchema.optional(),
    /** For a pull request that was open before the App came. It gets a check, unless it has one, and no comments. */
    isBackfill: z.boolean().optional(),
  }),
  /** A pull request has another base, so its green check must go before anything slower is tried. */
  z.object({ kind: z.literal("withdraw"), ...pullCommit, baseBranch: z.string(), updatedAt: z.string() }),
  /** A pull request has left a commit, which it may have kept from passing for the others that have it. */
  z.object({
    kind: z.literal("recheck"),
    ...pullCommit,
    updatedAt: z.string().optional(),
    ending: z.enum(["closed", "merged"]).optional(),
  }),
  /** Somebody pressed the button on a failed check run. */
  z.object({ kind: z.literal("override"), ...pullCommit, checkRunId: z.number(), login: z.string() }),
  /** What follows a verdict. `review` is packed by comments-job.ts, for the release that packed it. */
  z.object({
    kind: z.literal("comments"),
    ...pullCommit,
    baseBranch: z.string(),
    updatedAt: z.string().optional(),
    release: z.string(),
    review: z.string(),
  }),
  /** A label that may have held comments back was taken off. */
  z.object({ kind: z.literal("unlabeled"), ...pullCommit }),
  /** A re-run of a commit's checks, whose pull request is yet to be found. */
  z.object({ kind: z.literal("rerun"), ...commit }),
  /** Without `repositoryIds`, of the whole installation. */
  z.object({ kind: z.literal("purge"), ...origin, repositoryIds: z.array(z.number()).optional() }),
  z.object({ kind: z.literal("sweep-installation"), ...origin, page: z.number().optional() }),
  z.object({ kind: z.literal("sweep-repository"), ...origin, repository: repositorySchema }),
  /** Without `repositoryIds`, of the whole installation. */
  z.object({ kind: z.literal("backfill-installation"), ...origin, repositoryIds: z.array(z.number()).optional() }),
  z.object({ kind: z.literal("backfill-repository"), ...origin, repository: repositorySchema }),
]);

export type Job = z.infer<typeof jobSchema>;
export type JobOf<Kind extends Job["kind"]> = Extract<Job, { kind: Kind }>;

/** Each tier has slots of its own, so that no job ever waits for one of another tier to make room. */
export const TIERS = ["verdict", "quick", "background"] as const;
export type Tier = (typeof TIERS)[number];

export function tierOf(job: Job): Tier {
  switch (job.kind) {
    case "review":
      return job.isBackfill ? "background" : "verdict";
    case "rerun":
    case "withdraw":
    case "recheck":
    case "override":
    case "purge":
      return "quick";
    default:
      return "background";
  }
}

/**
 * Jobs of one lane never run at the same time, so each can trust what it saw on GitHub before it writes. Checks belong
 * to a commit, whichever pull request they are for, and comments to a pull request.
 */
export function laneOf(job: Job): string {
  switch (job.kind) {
    case "review":
    case "withdraw":
    case "recheck":
      return `commit-${job.repository.id}-${job.headSha}`;
    case "comments":
    case "unlabeled":
      return `pull-request-${job.repository.id}-${job.number}`;
    default:
      return subjectOf(job);
  }
}

/** The same for a delivery and its redeliveries, and safe as a file name and as a BullMQ id. */
export function idOf(job: Job): string {
  const identity = `${subjectOf(job)} ${job.deliveryId}${"page" in job ? ` ${job.page}` : ""}`;
  return `job-${createHash("sha256").update(identity).digest("hex").slice(0, 32)}`;
}

/** Stored jobs are named after this, so it must stay as it is for the kinds that exist. */
function subjectOf(job: Job): string {
  if (!("repository" in job)) return `${job.kind}-${job.installationId}`;
  const { id } = job.repository;
  if (!("headSha" in job)) return `${job.kind}-${id}`;
  if (job.kind === "review" && job.subject.kind === "pull-request") return `pull-request-${id}-${job.subject.number}`;
  return `${job.kind}-${id}-${"number" in job && job.kind !== "recheck" ? job.number : job.headSha}`;
}

/** What a job hands on to the jobs that it starts. */
export function commitOf({ deliveryId, installationId, repository, headSha }: Extract<Job, { headSha: string }>) {
  return { deliveryId, installationId, repository, headSha };
}
