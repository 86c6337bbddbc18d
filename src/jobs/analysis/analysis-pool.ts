import { type AnalysisLimits, AnalysisThread, type ThreadOutcome } from "./analysis-thread.js";
import type { AnalysisRequest } from "./protocol.js";

interface Waiter {
  readonly request: AnalysisRequest;
  readonly start: (thread: AnalysisThread) => void;
}

/** How long analyses may keep every thread busy before a spare one starts. */
const PATIENCE_MS = 2_000;
/** The last of them is kept for an installation that has no thread. */
const SPARE_THREADS = 3;

/** Threads that stay warm between reviews. A few more start when slow analyses keep others waiting. */
export class AnalysisPool {
  /** The most recently used last. */
  #idle: AnalysisThread[] = [];
  /** With the installation that each works for. */
  readonly #busy = new Map<AnalysisThread, number>();
  readonly #waiters = new Set<Waiter>();
  #lastStart = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly size: number,
    readonly limits: AnalysisLimits,
  ) {}

  /** Spares the first review the wait for a thread to start. */
  warmUp(): void {
    this.#idle.push(new AnalysisThread(this.limits));
  }

  /** Resolves once the threads that have been started can take work. */
  async whenWarm(): Promise<void> {
    await Promise.all([...this.#idle, ...this.#busy.keys()].map(({ loaded }) => loaded));
  }

  async analyse(request: AnalysisRequest, signal: AbortSignal): Promise<ThreadOutcome> {
    let thread = await this.#acquire(request, signal);
    try {
      const wasWarm = thread.lastFolder !== undefined;
      const outcome = await thread.run(request, signal);
      if (!wasWarm || (outcome.kind !== "out-of-memory" && outcome.kind !== "crashed")) return outcome;
      // What earlier reviews left in the thread must not decide this one.
      this.#busy.delete(thread);
      thread = new AnalysisThread(this.limits);
      this.#busy.set(thread, request.installationId);
      return await thread.run(request, signal);
    } finally {
      this.#busy.delete(thread);
      this.#idle.push(thread);
      this.#dispatch();
    }
  }

  forget(installationId: number): void {
    for (const thread of [...this.#idle, ...this.#busy.keys()]) thread.forget(installationId);
  }

  async close(): Promise<void> {
    clearTimeout(this.#timer);
    await Promise.all([...this.#idle, ...this.#busy.keys()].map((thread) => thread.stop()));
  }

  #acquire(request: AnalysisRequest, signal: AbortSignal): Promise<AnalysisThread> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const leave = () => {
        this.#waiters.delete(waiter);
        reject(signal.reason);
      };
      const start = (thread: AnalysisThread) => {
        signal.removeEventListener("abort", leave);
        resolve(thread);
      };
      const waiter = { request, start };
      signal.addEventListener("abort", leave);
      this.#waiters.add(waiter);
      this.#dispatch();
    });
  }

  #dispatch(): void {
    clearTimeout(this.#timer);
    this.#idle = this.#idle.filter(({ isAlive }) => isAlive);
    for (let waiter = this.#nextWaiter(); waiter; waiter = this.#nextWaiter()) {
      const { folder, installationId } = waiter.request;
      const thread =
        this.#idle.findLast(({ lastFolder }) => lastFolder === folder) ??
        this.#idle.at(-1) ??
        new AnalysisThread(this.limits);
      this.#idle = this.#idle.filter((other) => other !== thread);
      this.#busy.set(thread, installationId);
      this.#waiters.delete(waiter);
      this.#lastStart = Date.now();
      waiter.start(thread);
    }
    if (this.#waiters.size > 0) this.#timer = setTimeout(() => this.#dispatch(), PATIENCE_MS / 4);
    else this.#stopSpares();
  }

  /** Those that have done least go, as they have the least compiled code and the fewest parsed files to lose. */
  #stopSpares(): void {
    const spares = this.#idle.toSorted((a, b) => b.analyses - a.analyses).slice(this.size);
    this.#idle = this.#idle.filter((thread) => !spares.includes(thread));
    for (const thread of spares) void thread.stop();
  }

  #nextWaiter(): Waiter | undefined {
    const served = new Set(this.#busy.values());
    const waiters = [...this.#waiters];
    const unserved = waiters.find(({ request }) => !served.has(request.installationId));
    if (this.#busy.size < this.size) return unserved ?? waiters[0];
    const spares = this.size + SPARE_THREADS - this.#busy.size;
    if (spares === 0 || (this.#idle.length === 0 && Date.now() - this.#lastStart < PATIENCE_MS)) return undefined;
    return spares > 1 ? (unserved ?? waiters[0]) : unserved;
  }
}
