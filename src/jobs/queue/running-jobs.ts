import { type Job, laneOf, type Tier, tierOf } from "../job.js";

/** The last step of a job is to update the store, which may be out of reach. */
export const WIND_DOWN_MS = 2_000;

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

  /** Without an installation, of them all. */
  countOf(tier: Tier, installationId?: number): number {
    let count = 0;
    for (const { job } of this.#running) {
      if (tierOf(job) === tier && job.installationId === (installationId ?? job.installationId)) count++;
    }
    return count;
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
    const allEnded = Promise.all([...this.#running].map(({ ended }) => ended));
    await waitAtMost(graceMs, allEnded);
    for (const { controller } of this.#running) controller.abort();
    await waitAtMost(WIND_DOWN_MS, allEnded);
  }
}

export async function waitAtMost(milliseconds: number, work: Promise<unknown> | undefined): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const timeUp = new Promise((resolve) => {
    timer = setTimeout(resolve, milliseconds);
  });
  await Promise.race([work, timeUp]).finally(() => clearTimeout(timer));
}
