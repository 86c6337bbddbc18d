import { join } from "node:path";
import { AppProcess, readMetric } from "../stand-in/app-process.js";
import type { StandIn } from "../stand-in/stand-in.js";
import type { Random } from "./chaos.js";

interface Member {
  readonly launch: () => AppProcess;
  process: AppProcess;
}

/** The App's processes behind a load balancer: one `serve` on disk, or two and a `worker` on Redis. */
export class Fleet {
  kills = 0;
  readonly #members: readonly Member[];

  constructor(
    github: StandIn,
    redisUrl: string | undefined,
    private readonly random: Random,
  ) {
    const commands = redisUrl ? (["serve", "serve", "worker"] as const) : (["serve"] as const);
    this.#members = commands.map((command, index) => {
      const own = { HUNKLINT_DATA_DIR: join(github.folder, `data-${index}`), HUNKLINT_METRICS_PORT: "0" };
      const launch = () => new AppProcess(github, command, { ...own, ...(redisUrl && { REDIS_URL: redisUrl }) });
      return { launch, process: launch() };
    });
    github.webhooks.port = () => this.#pick(this.#members.flatMap(({ process }) => process.ports?.port ?? []));
  }

  async started(): Promise<void> {
    await Promise.all(this.#members.map(({ process }) => process.started()));
  }

  async killOne(): Promise<void> {
    const member = this.#pick(this.#members);
    if (!member) return;
    await member.process.started();
    await member.process.stop("SIGKILL");
    this.kills++;
    member.process = member.launch();
    await member.process.started();
  }

  async queuedJobs(): Promise<number> {
    await this.started();
    return readMetric(this.#members[0]?.process.ports?.metricsPort, "hunklint_queue_jobs");
  }

  /** Of the largest process. */
  async residentMegabytes(): Promise<number> {
    const ports = this.#members.map(({ process }) => process.ports?.metricsPort);
    const sizes = await Promise.all(ports.map((port) => readMetric(port, "process_resident_memory_bytes")));
    return Math.max(...sizes) / 2 ** 20;
  }

  async stop(): Promise<void> {
    await Promise.all(this.#members.map(({ process }) => process.stop("SIGKILL")));
  }

  #pick<Item>(items: readonly Item[]): Item | undefined {
    return items[Math.floor(this.random() * items.length)];
  }
}
