import { createHash } from "node:crypto";
import { z } from "zod";
import { repositorySchema, shaSchema, subjectSchema } from "../github/identifiers.js";

const origin = { deliveryId: z.string(), installationId: z.number() };
const commit = { ...origin, repository: repositorySchema, headSha: shaSchema };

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
  }),
  /** A re-run of a commit's checks, whose pull request is yet to be found. */
  z.object({ kind: z.literal("rerun"), ...commit }),
  /** Without `repositoryIds`, of the whole installation. */
  z.object({ kind: z.literal("purge"), ...origin, repositoryIds: z.array(z.number()).optional() }),
  z.object({ kind: z.literal("sweep-installation"), ...origin, page: z.number().optional() }),
  z.object({ kind: z.literal("sweep-repository"), ...origin, repository: repositorySchema }),
]);

export type Job = z.infer<typeof jobSchema>;
export type JobOf<Kind extends Job["kind"]> = Extract<Job, { kind: Kind }>;

/** Jobs of one lane never run at the same time, so each can trust what it saw on GitHub before it writes. */
export function laneOf(job: Job): string {
  if (!("repository" in job)) return `${job.kind}-${job.installationId}`;
  const { id } = job.repository;
  if (job.kind === "sweep-repository") return `${job.kind}-${id}`;
  if (job.kind === "review" && job.subject.kind === "pull-request") return `pull-request-${id}-${job.subject.number}`;
  return `${job.kind}-${id}-${job.headSha}`;
}

/** The same for a delivery and its redeliveries, and safe as a file name and as a BullMQ id. */
export function idOf(job: Job): string {
  const identity = `${laneOf(job)} ${job.deliveryId}${"page" in job ? ` ${job.page}` : ""}`;
  return `job-${createHash("sha256").update(identity).digest("hex").slice(0, 32)}`;
}
