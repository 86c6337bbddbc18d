// GitHub never redelivers by itself. The catch-up reads each part of the delivery log once, and keeps its own list of
// what is still missing, so a delivery that fails for days costs one request for each try and no more.
import { z } from "zod";
import { isTransient, undefinedOn } from "./api/errors.js";
import type { GitHubApp } from "./api/github-app.js";

/** A delivery is listed once it has ended, which can be some time after the moment that it is listed under. */
const OVERLAP_MS = 5 * 60_000;
const MAX_PAGES = 500;
const MAX_FAILURES_IN_A_ROW = 5;
const FIRST_BACKOFF_MS = 15_000;
const LONGEST_BACKOFF_MS = 3_600_000;
/** About three days at the longest backoff, which is how long GitHub keeps a delivery. */
const MAX_ASKS = 80;

export const missedSchema = z.array(
  z.object({
    guid: z.string(),
    /** Of the newest attempt. Ids can exceed 2^53. */
    id: z.string(),
    failedAt: z.number(),
    asks: z.number(),
    askedAt: z.number(),
  }),
);

/** An event that no attempt has brought in. */
type Missed = z.infer<typeof missedSchema>[number];

export type IsWanted = (event: string, action: string | null) => boolean;

export interface CatchUp {
  /** The log has been read back from here. */
  readonly since: number;
  /** The oldest first. */
  readonly missed: readonly Missed[];
}

/** Brings `known` up to date with what the log has gained. */
export async function findMissed({ octokit }: GitHubApp, known: CatchUp, isWanted: IsWanted): Promise<CatchUp> {
  const failed = new Map<string, Pick<Missed, "id" | "failedAt">>();
  const arrived = new Set<string>();
  let newest = 0;
  let pages = 0;
  // The newest come first.
  for await (const { data } of octokit.paginate.iterator(octokit.rest.apps.listWebhookDeliveries, { per_page: 100 })) {
    const recent = data.filter(({ delivered_at }) => Date.parse(delivered_at) >= known.since);
    for (const { id, guid, event, action, delivered_at, status_code } of recent) {
      const at = Date.parse(delivered_at);
      newest = Math.max(newest, at);
      if (!isWanted(event, action)) continue;
      if (status_code >= 200 && status_code < 300) arrived.add(guid);
      else if (!failed.has(guid)) failed.set(guid, { id: String(id), failedAt: at });
    }
    if (recent.length < data.length || ++pages === MAX_PAGES) break;
  }

  const since = Math.max(known.since, newest - OVERLAP_MS);
  const missed = new Map(known.missed.map((delivery) => [delivery.guid, delivery]));
  for (const [guid, attempt] of [...failed].reverse()) {
    missed.set(guid, { guid, asks: 0, askedAt: 0, ...missed.get(guid), ...attempt });
  }
  // One that was given up is remembered until the log can no longer bring it back as new.
  const isKept = ({ guid, asks, failedAt }: Missed) => !arrived.has(guid) && (asks < MAX_ASKS || failedAt >= since);
  return { since, missed: [...missed.values()].filter(isKept) };
}

/**
 * Asks for those that are due, notes that in them, and resolves to their number. Only a later round can tell whether
 * they arrived.
 * @param backsOff Whether to wait longer and longer between the redeliveries of one event.
 */
export async function askAgain({ octokit }: GitHubApp, missed: readonly Missed[], backsOff: boolean): Promise<number> {
  const due = missed.filter((delivery) => delivery.asks < MAX_ASKS && (!backsOff || isDue(delivery)));
  let failuresInARow = 0;
  for (const delivery of due) {
    try {
      const route: string = "POST /app/hook/deliveries/{delivery_id}/attempts";
      await octokit.request(route, { delivery_id: delivery.id }).catch(undefinedOn(400, 404, 422));
      delivery.asks++;
      delivery.askedAt = Date.now();
      failuresInARow = 0;
    } catch (error) {
      // The next round comes back to this one, which must not hold up those behind it.
      if (!isTransient(error) || ++failuresInARow === MAX_FAILURES_IN_A_ROW) throw error;
    }
  }
  return due.length;
}

function isDue({ asks, askedAt }: Missed): boolean {
  return Date.now() >= askedAt + Math.min(FIRST_BACKOFF_MS * 2 ** (asks - 1), LONGEST_BACKOFF_MS);
}
