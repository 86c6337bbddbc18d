import { QuotaReserveError } from "./errors.js";
import { type Headers, msUntilReset } from "./rate-limit.js";

/** The share of the quota that only ordinary verdicts may use. */
const RESERVE = 0.2;

/** What is left of an installation's requests for this hour, as GitHub's last answer told. A server may not tell. */
export class HourlyQuota {
  #spare = 0;
  #resetsAt = 0;

  note(headers: Headers): void {
    const spare = Number(headers["x-ratelimit-remaining"]) - Number(headers["x-ratelimit-limit"]) * RESERVE;
    const resetsAt = Date.now() + Math.min(msUntilReset(headers), 3_600_000);
    if (Number.isNaN(spare + resetsAt)) return;
    this.#spare = spare;
    this.#resetsAt = resetsAt;
  }

  /** For work that can wait: throws if it would eat into the reserve. */
  requireSpare(requests: number): void {
    if (requests > this.#spare && Date.now() < this.#resetsAt) throw new QuotaReserveError(this.#resetsAt);
  }
}
