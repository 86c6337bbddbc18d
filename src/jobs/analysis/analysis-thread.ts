import { Worker } from "node:worker_threads";
import { assetPath } from "../../assets.js";
import {
  type AnalysisRequest,
  type AnalysisResult,
  LOADED,
  PARSER_OUT_OF_MEMORY,
  type ThreadMessage,
  type ThreadSettings,
} from "./protocol.js";

export interface AnalysisLimits {
  readonly seconds: number;
  readonly megabytes: number;
}

export type ThreadOutcome = AnalysisResult | { readonly kind: "out-of-time" } | { readonly kind: "out-of-memory" };

/** The share of a thread's memory that may go to what it keeps between reviews. */
const CACHE_SHARE = 0.3;
/** The share that goes to the parser's WebAssembly memory, which starts at 32 MB. The heap gets the rest. */
const PARSER_SHARE = 0.25;
const MIN_MEGABYTES = 32;

/** One worker thread, held to its limits from outside: a regular expression that never ends cannot check a clock. */
export class AnalysisThread {
  /** The store of the last analysis, whose files are therefore warm here. */
  lastFolder: string | undefined;
  analyses = 0;
  /** Resolves once it can take work, or has ended. */
  readonly loaded: Promise<unknown>;
  #isAlive = true;
  #settle: ((outcome: ThreadOutcome) => void) | undefined;
  readonly #worker: Worker;

  constructor(private readonly limits: AnalysisLimits) {
    const parserMegabytes = Math.max(MIN_MEGABYTES, Math.floor(limits.megabytes * PARSER_SHARE));
    const heapMegabytes = Math.max(MIN_MEGABYTES, limits.megabytes - parserMegabytes);
    const cacheBytes = Math.floor(limits.megabytes * 2 ** 20 * CACHE_SHARE);
    const workerData: ThreadSettings = { cacheBytes, parserMegabytes };
    this.#worker = new Worker(assetPath("analysis-thread.js"), {
      workerData,
      // The App's key and secrets have no business in there.
      env: {},
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: heapMegabytes, stackSizeMb: 8 },
    })
      .on("message", (result: AnalysisResult | typeof LOADED) => result !== LOADED && this.#settle?.(result))
      .on("error", (error: NodeJS.ErrnoException) => {
        const errorName = error.code ?? error.name;
        this.#end(
          errorName === "ERR_WORKER_OUT_OF_MEMORY"
            ? { kind: "out-of-memory" }
            : { kind: "crashed", errorName, frames: "" },
        );
      })
      .on("exit", (code) => this.#end(code === PARSER_OUT_OF_MEMORY ? { kind: "out-of-memory" } : undefined));
    this.loaded = new Promise((resolve) => this.#worker.once("message", resolve).once("exit", resolve));
  }

  get isAlive(): boolean {
    return this.#isAlive;
  }

  async run(request: AnalysisRequest, signal: AbortSignal): Promise<ThreadOutcome> {
    signal.throwIfAborted();
    const abort = () => void this.stop();
    const timer = setTimeout(() => void this.stop({ kind: "out-of-time" }), this.limits.seconds * 1000);
    signal.addEventListener("abort", abort);
    const outcome = await new Promise<ThreadOutcome>((resolve) => {
      this.#settle = resolve;
      this.#post({ analyse: request });
    });
    clearTimeout(timer);
    signal.removeEventListener("abort", abort);
    this.lastFolder = request.folder;
    this.analyses++;
    // After a crash, the parser's memory may be in any state.
    if (outcome.kind === "crashed") void this.stop();
    signal.throwIfAborted();
    return outcome;
  }

  forget(installationId: number): void {
    this.#post({ forget: installationId });
  }

  async stop(outcome?: ThreadOutcome): Promise<void> {
    this.#end(outcome);
    await this.#worker.terminate();
  }

  #end(outcome: ThreadOutcome = { kind: "crashed", errorName: "Exit", frames: "" }): void {
    this.#isAlive = false;
    this.#settle?.(outcome);
  }

  #post(message: ThreadMessage): void {
    this.#worker.postMessage(message);
  }
}
