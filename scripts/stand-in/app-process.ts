import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { assetPath } from "../../src/assets.js";
import type { StandIn } from "./stand-in.js";

/** The built `hunklint serve` or `hunklint worker`, pointed at a stand-in. */
export class AppProcess {
  /** Set once it is up. */
  ports: { readonly port?: number; readonly metricsPort?: number } | undefined;
  /** Its log and its complaints, line by line. */
  readonly output: string[] = [];
  readonly exited: Promise<number | null>;
  #isRunning = true;
  readonly #child: ChildProcessWithoutNullStreams;

  constructor(
    github: StandIn,
    command: "serve" | "worker",
    variables: Readonly<Record<string, string>> = {},
    program = assetPath("hunklint.js"),
  ) {
    // Nothing is inherited, and the folder has no `.env`, so real credentials cannot get in.
    const env = { ...github.environment, ...variables };
    this.#child = spawn(process.execPath, [program, command], { cwd: github.folder, env });
    for (const input of [this.#child.stdout, this.#child.stderr]) {
      createInterface({ input }).on("line", (line) => {
        this.output.push(line);
        if (line.includes('"queue":')) this.ports = JSON.parse(line);
      });
    }
    const kill = () => this.#child.kill("SIGKILL");
    process.on("exit", kill);
    this.exited = new Promise((resolve) =>
      this.#child.on("close", (code) => {
        process.off("exit", kill);
        this.#isRunning = false;
        this.ports = undefined;
        resolve(code);
      }),
    );
  }

  get isRunning(): boolean {
    return this.#isRunning;
  }

  /** Starts `serve`, and makes it the stand-in's webhook receiver. */
  static async serve(
    github: StandIn,
    variables?: Readonly<Record<string, string>>,
    program?: string,
  ): Promise<AppProcess> {
    const app = new AppProcess(github, "serve", variables, program);
    github.webhooks.port = () => app.ports?.port;
    return app.started();
  }

  async started(): Promise<this> {
    await waitFor("the App to start", () => this.ports !== undefined || !this.#isRunning);
    if (!this.#isRunning) throw new Error(`The App did not start: ${this.output.join("\n")}`);
    return this;
  }

  stop(signal: NodeJS.Signals = "SIGTERM"): Promise<number | null> {
    this.#child.kill(signal);
    return this.exited;
  }
}

export async function waitFor<Value>(
  what: string,
  look: () => Value | Promise<Value>,
  timeoutMs = 50_000,
): Promise<NonNullable<Exclude<Value, false>>> {
  for (const deadline = Date.now() + timeoutMs; Date.now() < deadline; await sleep(20)) {
    const value = await look();
    if (value) return value as NonNullable<Exclude<Value, false>>;
  }
  throw new Error(`Waited ${timeoutMs / 1000} s in vain for ${what}`);
}

/** The sum of a metric's series, of those whose labels contain `label`. */
export async function readMetric(port: number | undefined, name: string, label = ""): Promise<number> {
  const response = await fetch(`http://127.0.0.1:${port}/metrics`, { signal: AbortSignal.timeout(10_000) });
  const series = (await response.text()).split("\n").filter((line) => new RegExp(`^${name}[ {]`).test(line));
  if (series.length === 0) return Number.NaN;
  return series.filter((line) => line.includes(label)).reduce((sum, line) => sum + Number(line.split(" ").at(-1)), 0);
}

/** Until the queue is empty. A job is stored before its webhook is answered, so every delivery so far is then done. */
export async function waitUntilIdle(port: number | undefined, timeoutMs?: number): Promise<void> {
  const isIdle = async () => {
    await sleep(40);
    return (await readMetric(port, "hunklint_queue_jobs")) === 0;
  };
  await waitFor("the queue to empty", isIdle, timeoutMs);
}
