import type { Logger } from "pino";
import type { GitHubApp } from "../github/api/github-app.js";
import type { CodeCache } from "../github/content/code-cache.js";
import type { AnalysisPool } from "./analysis/analysis-pool.js";
import type { PackageSource } from "./analysis/protocol.js";
import type { Attempt, Queue } from "./queue/queue.js";

export type ReviewOutcome = "passed" | "blocked" | "failed" | "superseded";
export type FailureCause = "github" | "rate-limit" | "limit" | "internal";

export interface JobObserver {
  /** `seconds` is the time that the deciding attempt took. */
  onReview(outcome: ReviewOutcome, seconds: number): void;
  onFailure(cause: FailureCause): void;
}

export interface Services {
  readonly github: GitHubApp;
  readonly queue: Queue;
  readonly cache: CodeCache;
  readonly pool: AnalysisPool;
  readonly packages?: PackageSource | undefined;
  readonly observer: JobObserver;
  readonly log: Logger;
}

/** Its `log` names the delivery in every line. */
export interface JobContext extends Services, Attempt {
  readonly isBackground: boolean;
}
