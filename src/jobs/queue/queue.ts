import type { Job, Tier } from "../job.js";

export interface Attempt {
  /** Earlier attempts that failed. */
  readonly failures: number;
  /** Earlier attempts whose process died. */
  readonly interruptions: number;
  /** Fires when the job must stop writing: the process is ending, or may have lost the lane to another. */
  readonly signal: AbortSignal;
}

/** A wait that is nobody's fault, such as for a rate limit, is not a failure. */
export interface Retry {
  readonly at: number;
  readonly isFailure: boolean;
}

/** Resolves to undefined when the job is done with. */
export type JobHandler = (job: Job, attempt: Attempt) => Promise<Retry | undefined>;

export interface QueueDepth {
  readonly waiting: number;
  readonly delayed: number;
  readonly active: number;
}

/** Runs every job at least once, one at a time in each lane, with installations taking turns. */
export interface Queue {
  /** Resolves once the job would survive this process. Adding a job that is still stored does nothing. */
  add(job: Job, notBefore?: number): Promise<void>;
  /** `concurrency` holds for each tier. */
  work(handler: JobHandler, concurrency: number): void;
  /** Rejects when the store cannot be used. */
  depth(): Promise<QueueDepth>;
  /** Small facts that the processes share, and that last as long as the jobs do. */
  readNote(name: string): Promise<string | undefined>;
  writeNote(name: string, value: string): Promise<void>;
  deleteNote(name: string): Promise<void>;
  /** Tells every running process, this one included, of a job that concerns them all. */
  broadcast(job: Job): Promise<void>;
  onBroadcast(listener: (job: Job) => void): Promise<void>;
  /** Starts no more jobs, lets running ones go on for `graceMs`, then aborts them. They stay stored. */
  close(graceMs: number): Promise<void>;
}

/**
 * Half of the slots at most, so that slow jobs of one installation always leave room for the others. GitHub refuses
 * comments that come too quickly, so those go one at a time.
 */
export function slotsPerInstallation(tier: Tier, concurrency: number): number {
  return tier === "background" ? 1 : Math.ceil(concurrency / 2);
}
