import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { waitUntilIdle } from "../../../scripts/stand-in/app-process.js";
import { GITHUB_LIMITS } from "../../../scripts/stand-in/model.js";
import { StandIn } from "../../../scripts/stand-in/stand-in.js";
import { createLog } from "../../../src/server/log.js";
import { startService } from "../../../src/server/service.js";
import { readSettings } from "../../../src/server/settings.js";

export const CLEAN = '"""Prices."""\n\nRATE = 2\n';
/** Blocks, with one finding on line 4. */
export const BROKEN = `${CLEAN}print(missing)\n`;

export function undefinedNames(count: number): string {
  return CLEAN + Array.from({ length: count }, (_, index) => `print(missing_${index})\n`).join("");
}

export function findingsOf(run): string[] {
  return run.annotations.map(({ path, start_line, title }) => `${path}:${start_line} ${title.split(" ")[0]}`);
}

/** The real App in this process, with short waits, and a stand-in for GitHub. */
export class World {
  github: StandIn;
  service;
  readonly logs: string[] = [];
  #owners = 0;

  async startApp(variables = {}) {
    const { github } = this;
    const settings = readSettings(github.folder, { ...github.environment, LOG_LEVEL: "trace", ...variables });
    const log = createLog(settings, { write: (line) => this.logs.push(line) });
    // Known before the App starts to catch up.
    github.webhooks.port = () => this.service?.port;
    this.service = await startService("serve", { ...settings, retryDelayMs: 10 }, log);
  }

  async stopApp() {
    const { service } = this;
    this.service = undefined;
    await service?.stop();
  }

  /** In an installation of its own, unless an owner is named. */
  async repository(files = { "shop.py": CLEAN }, owner = `owner-${++this.#owners}`, name = "shop") {
    const repository = await this.github.addRepository(owner, name);
    await repository.commitTo("main", files);
    return repository;
  }

  /** Opens a pull request without telling the App. */
  async open(repository, changes = { "shop.py": BROKEN }, options = {}) {
    const head = await repository.git.commit([repository.tip(options.baseBranch)], changes);
    return { repository, head, ...repository.open(head, options) };
  }

  /** Delivers the events in this order, and waits for all that follows from them. */
  async deliver(...events) {
    const deliveries = [];
    for (const event of events) deliveries.push(await this.github.webhooks.deliver(event));
    expect(deliveries.map(({ status }) => status)).toEqual(events.map(() => 200));
    await this.idle();
    return deliveries;
  }

  idle() {
    return waitUntilIdle(this.service.port);
  }

  /** Opens a pull request, and returns with its one check run. */
  async review(repository, changes?, options?) {
    const opened = await this.open(repository, changes, options);
    await this.deliver(opened.event);
    expect(repository.runsOn(opened.head)).toHaveLength(1);
    return { ...opened, run: repository.runsOn(opened.head)[0] };
  }

  /** The operations that the App called while `work` ran. */
  async requestsDuring(work): Promise<string[]> {
    const start = this.github.requests.length;
    await work();
    const operations = this.github.requests.slice(start).map(({ operationId }) => operationId);
    // It looks for missed deliveries by the clock.
    return operations.filter((name) => name !== "apps/list-webhook-deliveries");
  }
}

/** One world for a file's tests. After each, no request may have broken GitHub's rules. */
export function useWorld(variables = {}): World {
  const world = new World();
  beforeAll(async () => {
    world.github = await StandIn.start();
    await world.startApp(variables);
  });
  afterEach(() => {
    Object.assign(world.github.limits, GITHUB_LIMITS);
    world.github.faults.atRandom = () => undefined;
    expect(world.github.violations.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await world.stopApp();
    await world.github.stop();
  });
  return world;
}
