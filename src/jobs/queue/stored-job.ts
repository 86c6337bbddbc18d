import { z } from "zod";
import { type Job, jobSchema } from "../job.js";
import type { JobHandler, Retry } from "./queue.js";

const FORMAT_VERSION = 1;
const RETRY_AFTER_THROW_MS = 5_000;

const storedJobSchema = z.object({
  version: z.literal(FORMAT_VERSION),
  job: jobSchema,
  addedAt: z.number(),
  notBefore: z.number(),
  failures: z.number(),
  interruptions: z.number(),
});

const newerSchema = z.union([
  z.object({ version: z.number().gt(FORMAT_VERSION) }),
  z.object({
    job: z.object({
      kind: z.string().refine((kind) => jobSchema.options.every(({ shape }) => shape.kind.value !== kind)),
    }),
  }),
]);

export type StoredJob = z.infer<typeof storedJobSchema>;

export function newStoredJob(job: Job, notBefore: number): StoredJob {
  return { version: FORMAT_VERSION, job, addedAt: Date.now(), notBefore, failures: 0, interruptions: 0 };
}

/** What a newer release stored is left for that release, which may be running beside this one or may come back. */
export function readStoredJob(data: unknown): StoredJob | "newer" | "damaged" {
  const parsed = storedJobSchema.safeParse(data);
  if (parsed.success) return parsed.data;
  return newerSchema.safeParse(data).success ? "newer" : "damaged";
}

/**
 * Runs one attempt and returns what must stay stored, if anything. A process that dies cannot count its death, so the
 * caller records an interruption beforehand, which storing the result takes back.
 */
export async function attemptStoredJob(
  stored: StoredJob,
  handler: JobHandler,
  signal: AbortSignal,
): Promise<StoredJob | undefined> {
  const { job, failures, interruptions } = stored;
  const retry = await handler(job, { failures, interruptions, signal }).catch(
    (): Retry => ({ at: Date.now() + RETRY_AFTER_THROW_MS, isFailure: true }),
  );
  return retry && { ...stored, notBefore: retry.at, failures: failures + (retry.isFailure ? 1 : 0) };
}

export function interrupted(stored: StoredJob): StoredJob {
  return { ...stored, interruptions: stored.interruptions + 1 };
}
