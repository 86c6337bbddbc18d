import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import type { FailureCause, JobObserver, ReviewOutcome } from "../jobs/job-context.js";
import type { Queue } from "../jobs/queue/queue.js";

/** Dashboards and alerts depend on these names and labels. */
export class Metrics implements JobObserver {
  readonly registry = new Registry();

  readonly #reviews = new Histogram({
    name: "hunklint_review_seconds",
    help: "Time from taking up a review to its verdict",
    labelNames: ["outcome"],
    buckets: [0.25, 0.5, 1, 2, 5, 10, 30, 60, 120, 300],
    registers: [this.registry],
  });

  readonly #webhooks = new Histogram({
    name: "hunklint_webhook_seconds",
    help: "Time to answer a webhook",
    labelNames: ["status"],
    buckets: [0.01, 0.025, 0.05, 0.1, 0.2, 0.5, 1, 5, 10],
    registers: [this.registry],
  });

  readonly #requests = new Counter({
    name: "hunklint_github_requests_total",
    help: "Requests to GitHub's API",
    labelNames: ["route", "status"],
    registers: [this.registry],
  });

  readonly #failures = new Counter({
    name: "hunklint_job_failures_total",
    help: "Attempts at a job that failed",
    labelNames: ["cause"],
    registers: [this.registry],
  });

  constructor(queue: Pick<Queue, "depth">) {
    collectDefaultMetrics({ register: this.registry });
    new Gauge({
      name: "hunklint_queue_jobs",
      help: "Jobs in the queue",
      labelNames: ["state"],
      registers: [this.registry],
      async collect() {
        const depth = await queue.depth().catch(() => ({}));
        this.reset();
        for (const [state, count] of Object.entries<number>({ ...depth })) this.set({ state }, count);
      },
    });
  }

  onReview(outcome: ReviewOutcome, seconds: number): void {
    this.#reviews.observe({ outcome }, seconds);
  }

  onFailure(cause: FailureCause): void {
    this.#failures.inc({ cause });
  }

  onWebhook(status: number, seconds: number): void {
    this.#webhooks.observe({ status }, seconds);
  }

  onRequest(route: string, status: number | undefined): void {
    this.#requests.inc({ route, status: status ?? "none" });
  }
}
