import { RateLimitError } from "./errors.js";

const DEFAULT_WAIT_MS = 60_000;
const LONGEST_WAIT_MS = 3_600_000;

export type Headers = Readonly<Record<string, unknown>>;

export interface Refusal {
  readonly status: number;
  readonly headers: Headers;
  readonly message: string;
  readonly errors?: unknown;
}

/** Holds back every request on one quota while GitHub asks for a pause. Pressing on risks a ban. */
export class RateLimit {
  #until = 0;
  #strikes = 0;

  /** @param defaultWaitMs For a refusal that names no time. */
  constructor(private readonly defaultWaitMs = DEFAULT_WAIT_MS) {}

  throwIfPaused(): void {
    if (Date.now() < this.#until) throw new RateLimitError(this.#until);
  }

  noteSuccess(): void {
    this.#strikes = 0;
  }

  /** Throws when the refusal is a rate limit. */
  noteRefusal({ status, headers, message, errors }: Refusal): void {
    const isExhausted = headers["x-ratelimit-remaining"] === "0";
    const hasRetryAfter = headers["retry-after"] !== undefined;
    const asksToWait = hasRetryAfter && (status === 403 || status >= 500);
    const isOverLimit = status === 429 || (status === 403 && (isExhausted || /rate limit/i.test(message)));
    // The limit on creating content comes as a failed validation.
    const isTooQuick = status === 422 && JSON.stringify(errors ?? "").includes("submitted too quickly");
    if (!asksToWait && !isOverLimit && !isTooQuick) return;

    const untilReset = isExhausted ? msUntilReset(headers) : Number.NaN;
    const named = hasRetryAfter ? Number(headers["retry-after"]) * 1000 : untilReset;
    // Requests that were under way together count as one strike.
    if (Date.now() >= this.#until) this.#strikes++;
    const wait = Number.isNaN(named) ? this.defaultWaitMs * 2 ** (this.#strikes - 1) : Math.max(named, 1000);
    this.#until = Math.max(this.#until, Date.now() + Math.min(wait, LONGEST_WAIT_MS));
    throw new RateLimitError(this.#until);
  }
}

/** The reset time is on GitHub's clock, which need not agree with ours. NaN when none is named. */
export function msUntilReset(headers: Headers): number {
  return Number(headers["x-ratelimit-reset"]) * 1000 - (Date.parse(String(headers.date)) || Date.now());
}
