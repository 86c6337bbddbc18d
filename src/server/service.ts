import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import type { Logger } from "pino";
import { Probot, ProbotOctokit } from "probot";
import { GitHubApp } from "../github/api/github-app.js";
import { CodeCache } from "../github/content/code-cache.js";
import { isHandled, registerHandlers } from "../handlers/register-handlers.js";
import { AnalysisPool } from "../jobs/analysis/analysis-pool.js";
import type { Services } from "../jobs/job-context.js";
import { keepCatchingUp, keepTidy } from "../jobs/maintenance.js";
import { purgeHere } from "../jobs/purge.js";
import { DiskQueue } from "../jobs/queue/disk-queue.js";
import type { Queue } from "../jobs/queue/queue.js";
import { jobHandler } from "../jobs/run-job.js";
import { type Listener, listen, type Routes } from "./http.js";
import { Metrics } from "./metrics.js";
import { rehearseDelivery } from "./rehearsal.js";
import { type Credentials, type Settings, StartupError } from "./settings.js";
import { webhookRoute } from "./webhook-route.js";

/** A worker takes jobs from Redis and receives no webhooks. */
export type Role = "serve" | "worker";

export interface Service {
  /** Where webhooks arrive; undefined for a worker. */
  readonly port: number | undefined;
  readonly metricsPort: number | undefined;
  /** Takes no more webhooks or jobs, and lets those under way finish. */
  stop(): Promise<void>;
}

export async function startService(role: Role, settings: Settings, log: Logger): Promise<Service> {
  const credentials = checkSettings(role, settings);
  const queue = await openQueue(settings, log);
  const metrics = new Metrics(queue);
  const probot = await createProbot(credentials, settings, log);
  const github = new GitHubApp(await probot.auth(), {
    appId: credentials.appId,
    baseUrl: settings.baseUrl,
    fetch: settings.fetch,
    timeoutMs: settings.requestTimeoutMs,
    retryDelayMs: settings.retryDelayMs,
    onRequest: (route, status) => metrics.onRequest(route, status),
  });
  const cache = new CodeCache(join(settings.dataFolder, "cache"), settings.cacheBytes, log);
  const pool = new AnalysisPool(settings.threads, settings.analysisLimits);
  const services: Services = { github, queue, cache, pool, packages: settings.packages, observer: metrics, log };
  registerHandlers(probot, queue, log);

  let isStopping = false;
  let main: Listener | undefined;
  let monitoring: Listener | undefined;
  const timers: (() => void)[] = [];
  const stop = async () => {
    isStopping = true;
    for (const stopTimer of timers) stopTimer();
    // Webhooks first: each needs the queue until it is answered.
    await main?.close();
    await queue.close(settings.drainMs);
    github.close();
    await Promise.all([pool.close(), monitoring?.close()]);
  };

  try {
    const { host, port, metricsPort, webhookPath } = settings;
    const health = healthRoutes(queue, () => isStopping);
    const monitored = { ...health, ...metricsRoutes(metrics) };
    if (metricsPort !== undefined) monitoring = await listen(monitored, host, metricsPort, log);
    if (settings.concurrency > 0) timers.push(await startWorking(services, settings.concurrency));
    if (role === "serve") {
      // Starting takes both cores for half a second, and webhooks that arrived meanwhile would wait for it.
      await rehearseDelivery(probot, log);
      await pool.whenWarm();
      const receive = webhookRoute(probot, metrics, log);
      // An App that was registered without HUNKLINT_WEBHOOK_URL delivers to the root.
      const webhooks = { [`POST ${webhookPath.replace(/(?<=.)\/$/, "")}`]: receive, "POST /": receive };
      main = await listen({ ...webhooks, ...(monitoring ? health : monitored) }, host, port, log);
      timers.push(keepCatchingUp(services, isHandled));
    }
  } catch (error) {
    await stop();
    throw error;
  }

  const details = { port: main?.port, metricsPort: monitoring?.port };
  const where = main ? `Listening on http://${settings.host}:${main.port}` : "Waiting for jobs";
  log.info({ ...details, queue: settings.redisUrl ? "redis" : "disk" }, where);
  if (main && !monitoring) {
    log.warn(
      "/metrics is on the port that takes webhooks, and asks for no password: set HUNKLINT_METRICS_PORT to move it",
    );
  }
  return { ...details, stop };
}

function checkSettings(role: Role, { credentials, webhookSecret, redisUrl, concurrency }: Settings): Credentials {
  if (!credentials) throw new StartupError("APP_ID and PRIVATE_KEY are not set");
  // Probot would fall back to a secret that everybody knows.
  if (role === "serve" && !webhookSecret) {
    throw new StartupError("WEBHOOK_SECRET is not set, and without it anybody could send events in GitHub's name");
  }
  if (role === "worker" && !redisUrl)
    throw new StartupError("REDIS_URL is not set, and a worker takes its jobs from Redis");
  if (concurrency === 0 && (role === "worker" || !redisUrl)) {
    throw new StartupError(
      "HUNKLINT_CONCURRENCY may be 0 only for `serve` with REDIS_URL, where workers do the reviews",
    );
  }
  return credentials;
}

async function openQueue({ redisUrl, dataFolder }: Settings, log: Logger): Promise<Queue> {
  const blame = (what: string) => (error: Error) => {
    throw new StartupError(`Cannot use ${what}: ${error.message || ("code" in error ? error.code : error.name)}`);
  };
  const blameFolder = blame(`HUNKLINT_DATA_DIR (${dataFolder})`);
  await mkdir(dataFolder, { recursive: true, mode: 0o700 }).catch(blameFolder);
  if (!redisUrl) return DiskQueue.open(join(dataFolder, "queue"), log).catch(blameFolder);
  const { RedisQueue } = await import("../jobs/queue/redis-queue.js");
  return RedisQueue.open(redisUrl, log).catch(blame("REDIS_URL"));
}

function createProbot(credentials: Credentials, { webhookSecret, baseUrl }: Settings, log: Logger): Promise<Probot> {
  // As an object, the throttle options would be lost. `guardRequests` does the work of both plugins.
  const Octokit = ProbotOctokit.defaults((options: object) => ({
    ...options,
    retry: { enabled: false },
    throttle: { enabled: false },
  }));
  // What Probot has to say of a delivery, the webhook route says with the delivery's id.
  const quietLog = log.child({}, { level: "silent" });
  return new Probot({ ...credentials, secret: webhookSecret, baseUrl, Octokit, log: quietLog }).ready();
}

async function startWorking(services: Services, concurrency: number): Promise<() => void> {
  const { queue, pool, log } = services;
  await queue.onBroadcast((job) => {
    if (job.kind === "purge")
      purgeHere(job, services).catch((err) => log.error({ err }, "Could not purge cached code"));
  });
  pool.warmUp();
  queue.work(jobHandler(services), concurrency);
  return keepTidy(services);
}

function healthRoutes(queue: Queue, isStopping: () => boolean): Routes {
  return {
    "GET /healthz": async () => ({ status: 200, body: "ok" }),
    "GET /readyz": async () => {
      if (isStopping()) return { status: 503, body: "Stopping" };
      return queue.depth().then(
        () => ({ status: 200, body: "ok" }),
        () => ({ status: 503, body: "The queue cannot store jobs" }),
      );
    },
  };
}

function metricsRoutes({ registry }: Metrics): Routes {
  return {
    "GET /metrics": async () => ({
      status: 200,
      body: await registry.metrics(),
      headers: { "content-type": registry.contentType },
    }),
  };
}
