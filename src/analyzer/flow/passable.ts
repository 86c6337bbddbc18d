// Whether control can get from a dominator to a point, given what an oracle knows.
import type { FlowOracle } from "./flow.js";
import type { Point } from "./graph.js";

/** How many of the nearest tests, and of the nearest calls, an oracle is asked about. Farther ones let control pass. */
const MAX_QUESTIONS = 32;

/** Only what lies after the point with the id `floor` is looked at. */
export function isPassable(point: Point, floor: number, oracle: FlowOracle): boolean {
  let budget = MAX_QUESTIONS;
  for (let at = point.lastGuard; at?.guard && at.id > floor && budget-- > 0; at = at.dominator?.lastGuard) {
    if (oracle.truthOf(at.guard.test) === !at.guard.holds) return false;
  }
  return callsReturn(point, floor, oracle);
}

function callsReturn(point: Point, floor: number, oracle: FlowOracle): boolean {
  let budget = MAX_QUESTIONS;
  for (let at = point.lastCall; at && at.id > floor && budget-- > 0; at = at.dominator?.lastCall) {
    const branchesFrom = at.dominator?.id ?? floor;
    const returns = at.call
      ? !oracle.neverReturns(at.call)
      : at.entries?.some((entry) => callsReturn(entry, branchesFrom, oracle));
    if (!returns) return false;
  }
  return true;
}
