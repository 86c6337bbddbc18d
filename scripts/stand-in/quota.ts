import type { Reply } from "./routes/route.js";

/** An installation's requests for the hour. Like a server whose limits are off, an installation has none by default. */
export class Quota {
  used = 0;

  constructor(
    readonly limit: number,
    public resetsAt = Date.now() + 3_600_000,
  ) {}

  /** Counts the request and tells what is left, or refuses it. */
  async meter(carryOut: () => Promise<Reply>): Promise<Reply> {
    if (Date.now() >= this.resetsAt) [this.used, this.resetsAt] = [0, Date.now() + 3_600_000];
    const isSpent = this.used >= this.limit;
    if (!isSpent) this.used++;
    const reply = isSpent ? { status: 403, body: { message: "API rate limit exceeded" } } : await carryOut();
    const headers = {
      "x-ratelimit-limit": String(this.limit),
      "x-ratelimit-remaining": String(this.limit - this.used),
      "x-ratelimit-reset": String(Math.ceil(this.resetsAt / 1000)),
    };
    return { ...reply, headers: { ...reply.headers, ...headers } };
  }
}
