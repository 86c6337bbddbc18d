// The backward walk from a use to the bindings that reach it. It keeps no state, so an oracle may re-enter it.
import type { Binding } from "../scopes/scope.js";
import type { FlowOracle } from "./flow.js";
import { farthestDominator, type Point } from "./graph.js";
import { isPassable } from "./passable.js";
import { behindGuard, mergeWays, UNGUARDED, type Way } from "./ways.js";

/** Only points that concern the variable count, so this allows for hundreds of its bindings and tests on the way. */
const MAX_WALK_STEPS = 600;

export interface Walked {
  readonly found: Map<Binding, readonly Way[]>;
  mayBeUnbound: boolean;
}

/** `mentions` holds the ids of the points to heed. Undefined when the work bound is hit. */
export function walkBack(from: Point, mentions: readonly number[], oracle: FlowOracle | undefined): Walked | undefined {
  const walked: Walked = { found: new Map(), mayBeUnbound: false };
  const waysAt = new Map<Point, readonly Way[]>();
  // Ascending by id: taking the latest first lets branches meet before the walk goes on.
  const pending: Point[] = [];
  let steps = 0;

  function reach(origin: Point, ways: readonly Way[]): void {
    let point = origin;
    for (; steps++ < MAX_WALK_STEPS; ) {
      const floor = floorFor(point, mentions);
      point = farthestDominator(point, floor);
      if (point.id === floor || point.entries || !point.dominator) break;
      point = point.dominator;
    }
    const known = waysAt.get(point);
    const merged = known ? mergeWays(known, ways) : ways;
    if (merged === known) return;
    waysAt.set(point, merged);
    if (pending.includes(point)) return;
    const { id } = point;
    if ((pending[pending.length - 1]?.id ?? -1) < id) pending.push(point);
    else pending.splice(pending.findLastIndex((other) => other.id < id) + 1, 0, point);
  }

  reach(from, UNGUARDED);
  for (let point = pending.pop(); point && steps < MAX_WALK_STEPS; point = pending.pop()) {
    const ways = waysAt.get(point) ?? UNGUARDED;
    if (point.binding) {
      const known = walked.found.get(point.binding);
      walked.found.set(point.binding, known ? mergeWays(known, ways) : ways);
    } else if (point.entries) {
      if (steps + point.entries.length >= MAX_WALK_STEPS) return undefined;
      for (const entry of liveEntries(point, point.entries, oracle)) reach(entry, ways);
    } else if (point.guard && point.dominator) reach(point.dominator, behindGuard(ways, point.guard));
    else walked.mayBeUnbound = true;
  }
  return steps < MAX_WALK_STEPS ? walked : undefined;
}

/** The id of the latest point that may matter at `point`: a mention, or the head of a loop that brings a later one round. */
function floorFor(point: Point, mentions: readonly number[]): number {
  let low = 0;
  let high = mentions.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((mentions[middle] ?? 0) <= point.id) low = middle + 1;
    else high = middle;
  }
  const previous = low > 0 ? (mentions[low - 1] ?? 0) : 0;
  const next = mentions[low];
  if (next === undefined) return previous;
  let { loop } = point;
  while (loop && loop.lastId < next) loop = loop.outer;
  return loop ? Math.max(previous, loop.head.id) : previous;
}

/** Where the oracle rules out every way in, the code is dead, and is answered as if it were not. */
function liveEntries(join: Point, entries: readonly Point[], oracle: FlowOracle | undefined): readonly Point[] {
  if (!oracle || join.kind === "catch") return entries;
  const floor = join.dominator?.id ?? 0;
  const live = entries.filter((entry) => isPassable(entry, floor, oracle));
  return live.length > 0 ? live : entries;
}
