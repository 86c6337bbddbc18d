import { isTransient, undefinedOn } from "./api/errors.js";
import type { GitHubApp } from "./api/github-app.js";

/** A delivery is listed once it has ended, which can be some time after the moment that it is listed under. */
const OVERLAP_MS = 5 * 60_000;
const MAX_PAGES = 500;
const MAX_FAILURES_IN_A_ROW = 5;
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

export interface Round {
  /** The next round's `since`. */
  readonly since: number;
  /** How many deliveries were due to be sent again. Only a later round can tell whether they arrived. */
  readonly asked: number;
}

/** GitHub never redelivers by itself, so this asks it to. */
export async function redeliverMissed(app: GitHubApp, catchUp: CatchUp): Promise<Round> {
  const { missed, newest } = await listMissed(app, catchUp);
  const due = missed.filter((history) => !catchUp.backsOff || isDue(history));
  let failuresInARow = 0;
  for (const { id } of due) {
    try {
      const route: string = "POST /app/hook/deliveries/{delivery_id}/attempts";
      await app.octokit.request(route, { delivery_id: String(id) }).catch(undefinedOn(400, 404, 422));
      failuresInARow = 0;
    } catch (error) {
      // The next round comes back to this one, which must not hold up those behind it.
      if (!isTransient(error) || ++failuresInARow === MAX_FAILURES_IN_A_ROW) throw error;
    }
  }
  const settled = Math.max(catchUp.since, newest - OVERLAP_MS);
  return { since: missed.reduce((oldest, { firstAt }) => Math.min(oldest, firstAt), settled), asked: due.length };
}

function isDue({ attempts, lastAt }: History): boolean {
  return attempts === 1 || Date.now() >= lastAt + Math.min(FIRST_BACKOFF_MS * 2 ** (attempts - 2), LONGEST_BACKOFF_MS);
}

/** The events that no attempt has brought in, the oldest first, and the time of the newest delivery of all. */
async function listMissed({ octokit }: GitHubApp, { since, isWanted }: CatchUp) {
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
  return { missed: [...histories.values()].filter(({ hasArrived }) => !hasArrived).reverse(), newest };
}
