import { createPrivateKey } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { parseEnv } from "node:util";
import { getPrivateKey } from "@probot/get-private-key";
import { z } from "zod";
import { indexAddress } from "../dependencies/index/index-address.js";
import type { PackageSource } from "../jobs/analysis/protocol.js";
import { fetchThroughProxy } from "../network/proxy.js";

/** The App cannot start. The message is one line that names the cause. */
export class StartupError extends Error {
  override readonly name = "StartupError";
}

export type Environment = Readonly<Record<string, string | undefined>>;

function wholeNumber(min: number, max: number) {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.coerce.number({ error }).int({ error }).min(min, { error }).max(max, { error });
}

function oneOf<const Choice extends string>(...choices: [Choice, ...Choice[]]) {
  return z
    .string()
    .toLowerCase()
    .pipe(z.enum(choices, { error: `must be one of ${choices.join(", ")}` }));
}

const variablesSchema = z.object({
  APP_ID: z.string().regex(/^\d+$/, "must be the App's numeric id").transform(Number).optional(),
  WEBHOOK_SECRET: z.string().optional(),
  WEBHOOK_PATH: z.string().startsWith("/", "must start with /").default("/api/github/webhooks"),
  HOST: z.string().default("localhost"),
  PORT: wholeNumber(0, 65_535).default(3000),
  GHE_HOST: z
    .string()
    .regex(/^[^/\s]+$/, "must be a host name, without a scheme or a path")
    .optional(),
  GHE_PROTOCOL: oneOf("https", "http").default("https"),
  REDIS_URL: z.url({ protocol: /^rediss?$/, error: "must be a redis:// or rediss:// address" }).optional(),
  LOG_LEVEL: oneOf("trace", "debug", "info", "warn", "error", "fatal", "silent").default("info"),
  LOG_FORMAT: oneOf("json", "pretty").optional(),
  HUNKLINT_WEBHOOK_URL: z.url({ protocol: /^https?$/, error: "must be an http:// or https:// address" }).optional(),
  HUNKLINT_DATA_DIR: z.string().default(".hunklint"),
  HUNKLINT_METRICS_PORT: wholeNumber(0, 65_535).optional(),
  HUNKLINT_CONCURRENCY: wholeNumber(0, 1_000).default(8),
  HUNKLINT_THREADS: wholeNumber(1, 256).optional(),
  HUNKLINT_CACHE_MB: wholeNumber(1, 100_000_000).default(2048),
  HUNKLINT_ANALYSIS_SECONDS: wholeNumber(1, 86_400).default(120),
  HUNKLINT_ANALYSIS_MB: wholeNumber(32, 1_000_000).default(2048),
  HUNKLINT_REQUEST_SECONDS: wholeNumber(1, 600).default(15),
});

export type Settings = ReturnType<typeof readSettings>;

export interface Credentials {
  readonly appId: number;
  readonly privateKey: string;
}

/** The process's variables over those of `.env`. One that is empty counts as not set. */
export function readEnvironment(folder: string, variables: Environment): Environment {
  const saved = parseEnv(readSavedText(resolve(folder, ".env")));
  return Object.fromEntries(
    [...Object.entries(saved), ...Object.entries(variables)].filter(([, value]) => value?.trim()),
  );
}

/** Empty when there is no such file. PowerShell's redirection writes UTF-16. */
export function readSavedText(path: string): string {
  const bytes = statSync(path, { throwIfNoEntry: false })?.isFile() ? readFileSync(path) : new Uint8Array();
  return new TextDecoder({ 255: "utf-16le", 254: "utf-16be" }[bytes[0] ?? 0] ?? "utf-8").decode(bytes);
}

export function readSettings(folder: string, environment: Environment) {
  const parsed = variablesSchema.safeParse(environment);
  if (!parsed.success) {
    throw new StartupError(parsed.error.issues.map(({ path, message }) => `${path.join()} ${message}`).join("; "));
  }
  const variables = parsed.data;
  const dataFolder = resolve(folder, variables.HUNKLINT_DATA_DIR);
  const cacheBytes = variables.HUNKLINT_CACHE_MB * 2 ** 20;
  const packages = readPackages(environment, resolve(dataFolder, "cache"), cacheBytes * WHEELS_SHARE);
  return {
    credentials: readCredentials(folder, environment, variables.APP_ID),
    webhookSecret: variables.WEBHOOK_SECRET,
    webhookPath: variables.WEBHOOK_PATH,
    webhookUrl: variables.HUNKLINT_WEBHOOK_URL,
    host: variables.HOST,
    port: variables.PORT,
    metricsPort: variables.HUNKLINT_METRICS_PORT,
    ...addressesOf(variables.GHE_HOST ?? "github.com", variables.GHE_PROTOCOL),
    fetch: readProxy(environment),
    redisUrl: variables.REDIS_URL,
    logLevel: variables.LOG_LEVEL,
    logFormat: variables.LOG_FORMAT ?? (process.stdout.isTTY ? "pretty" : "json"),
    dataFolder,
    packages,
    concurrency: variables.HUNKLINT_CONCURRENCY,
    // One core stays free for answering webhooks.
    threads: variables.HUNKLINT_THREADS ?? Math.min(4, Math.max(1, availableParallelism() - 1)),
    cacheBytes: cacheBytes - (packages?.settings.cacheBytes ?? 0),
    analysisLimits: { seconds: variables.HUNKLINT_ANALYSIS_SECONDS, megabytes: variables.HUNKLINT_ANALYSIS_MB },
    requestTimeoutMs: variables.HUNKLINT_REQUEST_SECONDS * 1000,
    retryDelayMs: 1_000,
    // Kubernetes and most process managers wait 30 s before they kill.
    drainMs: 25_000,
  };
}

/** GitHub's own hosts, those of Enterprise Cloud with data residency among them, have the API on a subdomain. */
function addressesOf(host: string, protocol: string): { readonly webUrl: string; readonly baseUrl: string } {
  const [, cloud] = /^(?:api\.)?(github\.com|[^.]+\.ghe\.com)$/.exec(host.toLowerCase()) ?? [];
  if (cloud) return { webUrl: `https://${cloud}`, baseUrl: `https://api.${cloud}` };
  return { webUrl: `${protocol}://${host}`, baseUrl: `${protocol}://${host}/api/v3` };
}

/** Of the cache, once an index is named. */
const WHEELS_SHARE = 0.25;

function readPackages(environment: Environment, cacheFolder: string, cacheBytes: number): PackageSource | undefined {
  const proxyVariables = Object.fromEntries(
    Object.entries(environment).filter(([name]) => /^(?:https?|no)_proxy$/i.test(name)),
  );
  try {
    const index = indexAddress(environment.HUNKLINT_PACKAGE_INDEX);
    return index && { settings: { index, cacheFolder, cacheBytes }, proxyVariables };
  } catch (error) {
    throw new StartupError(error instanceof Error ? error.message : String(error));
  }
}

function readProxy(environment: Environment): typeof fetch {
  try {
    return fetchThroughProxy(environment);
  } catch (error) {
    throw new StartupError(error instanceof Error ? error.message : String(error));
  }
}

function readCredentials(folder: string, environment: Environment, appId: number | undefined): Credentials | undefined {
  const source = ["PRIVATE_KEY", "PRIVATE_KEY_PATH"].find((name) => environment[name]);
  if (appId === undefined) {
    if (source) throw new StartupError(`${source} is set, but APP_ID is not`);
    return undefined;
  }
  let privateKey: string | null;
  try {
    privateKey = getPrivateKey({ env: environment, cwd: folder });
    if (privateKey) createPrivateKey(privateKey);
  } catch {
    throw new StartupError(
      source === "PRIVATE_KEY"
        ? "PRIVATE_KEY must hold the App's private key, as PEM text or in base64"
        : "PRIVATE_KEY_PATH must name the .pem file with the App's private key",
    );
  }
  if (!privateKey) throw new StartupError("APP_ID is set, but neither PRIVATE_KEY nor PRIVATE_KEY_PATH is");
  return { appId, privateKey };
}
