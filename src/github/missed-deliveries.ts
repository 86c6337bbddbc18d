import { undefinedOn } from "./api/errors.js";
import type { GitHubApp } from "./api/github-app.js";

/** A delivery is listed once it has ended, which can be some time after the moment that it is listed under. */
const OVERLAP_MS = 5 * 60_000;
const MAX_PAGES = 500;
const FIRST_BACKOFF_MS = 15_000;
const LONGEST_BACKOFF_MS = 3_600_000;

export interface CatchUp {
  /** Deliveries older than this were settled by an earlier round. */
  readonly since: number;
  readonly isWanted: (event: string, action: string | null) => boolean;
  /** Whether to wait longer and longer between the redeliveries of one event. */
  readonly backsOff: boolean;
}

interface History {
  /** Of the newest attempt. Ids can exceed 2^53, and then arrive as a bigint. */
  readonly id: number | bigint;
  readonly lastAt: number;
  firstAt: number;
  attempts: number;
  hasArrived: boolean;
}

/** GitHub never redelivers by itself, so this asks it to. Resolves to the next round's `since`. */
export async function redeliverMissed(
  { octokit }: GitHubApp,
  { since, isWanted, backsOff }: CatchUp,
): Promise<{ readonly since: number; readonly redelivered: number }> {
  const histories = new Map<string, History>();
  let newest = 0;
  let pages = 0;
  // The newest come first.
  for await (const { data } of octokit.paginate.iterator(octokit.rest.apps.listWebhookDeliveries, { per_page: 100 })) {
    const recent = data.filter(({ delivered_at }) => Date.parse(delivered_at) >= since);
    for (const { id, guid, event, action, delivered_at, status_code } of recent) {
      const at = Date.parse(delivered_at);
      newest = Math.max(newest, at);
      if (!isWanted(event, action)) continue;
      const history = histories.get(guid) ?? { id, lastAt: at, firstAt: at, attempts: 0, hasArrived: false };
      histories.set(guid, history);
      history.firstAt = at;
      history.attempts++;
      history.hasArrived ||= status_code >= 200 && status_code < 300;
    }
    if (recent.length < data.length || ++pages === MAX_PAGES) break;
  }

  let next = Math.max(since, newest - OVERLAP_MS);
  let redelivered = 0;
  for (const { id, firstAt, lastAt, attempts, hasArrived } of [...histories.values()].reverse()) {
    if (hasArrived) continue;
    next = Math.min(next, firstAt);
    const backoff = attempts === 1 ? 0 : Math.min(FIRST_BACKOFF_MS * 2 ** (attempts - 2), LONGEST_BACKOFF_MS);
    if (backsOff && backoff > 0 && Date.now() < lastAt + backoff) continue;
    const route: string = "POST /app/hook/deliveries/{delivery_id}/attempts";
    await octokit.request(route, { delivery_id: String(id) }).catch(undefinedOn(400, 404, 422));
    redelivered++;
  }
  return { since: next, redelivered };
}
