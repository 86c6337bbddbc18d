import { setTimeout as sleep } from "node:timers/promises";
import type { Octokit } from "@octokit/rest";
import type { LimitFunction } from "p-limit";
import { z } from "zod";
import { GitHubError, hasStatus, isTransient } from "./errors.js";
import type { HourlyQuota } from "./hourly-quota.js";
import type { RateLimit } from "./rate-limit.js";

export interface RequestSettings {
  readonly fetch: typeof fetch;
  readonly timeoutMs: number;
  /** The unit of every wait before trying again. */
  readonly retryDelayMs: number;
  /** Told of every request. `status` is undefined when no whole answer arrived. */
  readonly onRequest: (route: string, status: number | undefined) => void;
}

export interface Guard extends RequestSettings {
  readonly rateLimit: RateLimit;
  readonly limit: LimitFunction;
  readonly signal: AbortSignal;
  readonly quota?: HourlyQuota;
  /** Called before each request is sent, and may refuse it by throwing. */
  readonly admit?: () => void;
  /** Absent when the client authenticates by itself. */
  readonly tokens?: { get(): Promise<string>; discard(token: string): void };
}

const TRIES = 4;

const refusalSchema = z.object({
  status: z.number(),
  headers: z.record(z.string(), z.unknown()),
  data: z.object({ message: z.string(), errors: z.unknown().optional() }).catch({ message: "" }),
});

/**
 * Gives every request a time limit and our own errors. It repeats reads, and never a write that may have landed.
 * Octokit's retry and throttling plugins do the opposite: they resend writes, and sleep through rate limits.
 */
export function guardRequests(octokit: Pick<Octokit, "hook">, guardFor: (route: string) => Guard): void {
  octokit.hook.wrap("request", async (request, options) => {
    const route = `${options.method} ${routeOf(options.url)}`;
    const guard = guardFor(route);
    const isStreamed = options.request?.parseSuccessResponseBody === false;

    const send = async (token: string | undefined) => {
      guard.signal.throwIfAborted();
      guard.rateLimit.throwIfPaused();
      guard.admit?.();
      const controller = new AbortController();
      const abort = () => controller.abort();
      const timer = setTimeout(abort, guard.timeoutMs);
      guard.signal.addEventListener("abort", abort);
      // Inner hooks are bound to this very object, so a copy would not reach them.
      options.request = {
        ...options.request,
        signal: controller.signal,
        fetch: isStreamed ? guard.fetch : readingWhole(guard.fetch),
      };
      if (token) options.headers.authorization = `token ${token}`;
      try {
        const response = await request(options);
        guard.onRequest(route, response.status);
        guard.rateLimit.noteSuccess();
        guard.quota?.note(response.headers);
        return response;
      } catch (error) {
        guard.signal.throwIfAborted();
        throw failureOf(error, route, controller.signal.aborted, guard);
      } finally {
        clearTimeout(timer);
        guard.signal.removeEventListener("abort", abort);
      }
    };

    for (let tries = 1; ; tries++) {
      guard.rateLimit.throwIfPaused();
      const token = await guard.tokens?.get();
      try {
        return await guard.limit(send, token);
      } catch (error) {
        const isTokenRefused = token !== undefined && hasStatus(error, 401);
        if (isTokenRefused) guard.tokens?.discard(token);
        // A second token does no harm.
        const isRepeatable = options.method === "GET" || route.endsWith("/access_tokens");
        if (tries === TRIES || !(isTokenRefused || (isRepeatable && isTransient(error)))) throw error;
        await sleep((guard.retryDelayMs / 10) * 2 ** (tries - 1), undefined, { signal: guard.signal });
      }
    }
  });
}

/** Octokit takes a body that was cut midway for an empty one. Reading it here makes that an error. */
function readingWhole(send: typeof fetch): typeof fetch {
  return async (input, init) => {
    const response = await send(input, init);
    await response.clone().arrayBuffer();
    return response;
  };
}

/** Lists are asked for by their whole address, which as a label would grow without bound. */
function routeOf(url: string): string {
  if (url.startsWith("/")) return url;
  return new URL(url).pathname
    .replace(/^\/api\/v3/, "")
    .replace(/^\/(?:repos\/[^/]+|repositories)\/[^/]+/, "/repos/{owner}/{repo}")
    .replace(/\/[0-9a-f]+(?=\/|$)/g, "/{id}");
}

function failureOf(error: unknown, route: string, timedOut: boolean, guard: Guard): GitHubError {
  const refusal = z.object({ response: refusalSchema }).safeParse(error).data?.response;
  guard.onRequest(route, refusal?.status);
  if (!refusal) {
    const what = timedOut ? `did not answer within ${guard.timeoutMs / 1000} s` : "could not be reached or broke off";
    return new GitHubError(`GitHub ${what} on \`${route}\`.`);
  }
  const { status, headers } = refusal;
  const message = refusal.data.message.slice(0, 200);
  guard.quota?.note(headers);
  guard.rateLimit.noteRefusal({ status, headers, message, errors: refusal.data.errors });
  return new GitHubError(`GitHub answered \`${route}\` with status ${status}${message && `: ${message}`}`, status);
}
