import { type Job, laneOf } from "../job.js";

interface Running {
  readonly job: Job;
  readonly controller: AbortController;
  readonly ended: Promise<unknown>;
}

/** The jobs that this process is working on. */
export class RunningJobs {
  readonly #running = new Set<Running>();

  get size(): number {
    return this.#running.size;
  }

  countOf(installationId: number): number {
    return [...this.#running].filter(({ job }) => job.installationId === installationId).length;
  }

  lanes(): Set<string> {
    return new Set([...this.#running].map(({ job }) => laneOf(job)));
  }

  async run<Result>(job: Job, work: (controller: AbortController) => Promise<Result>): Promise<Result> {
    const controller = new AbortController();
    const result = work(controller);
    const running = { job, controller, ended: result.catch(() => {}) };
    this.#running.add(running);
    try {
      return await result;
    } finally {
      this.#running.delete(running);
    }
  }

  async drain(graceMs: number): Promise<void> {
    const timer = setTimeout(() => {
      for (const { controller } of this.#running) controller.abort();
    }, graceMs);
    await Promise.all([...this.#running].map(({ ended }) => ended));
    clearTimeout(timer);
  }
}
