// Sets of guarded ways, kept small: a way that asks more than another, or two that differ in one outcome, add nothing.
import type { Guard } from "./flow.js";

export type Way = readonly Guard[];

/** Past this, only the guards common to all ways are kept. */
const MAX_WAYS = 8;
/** Past this, the guards farthest from the use are dropped. */
const MAX_GUARDS = 24;

export const UNGUARDED: readonly Way[] = [[]];

export function behindGuard(ways: readonly Way[], guard: Guard): readonly Way[] {
  return ways.map((way) => (way.length >= MAX_GUARDS || way.includes(guard) ? way : [guard, ...way]));
}

/** Returns `known` itself when `more` adds nothing. */
export function mergeWays(known: readonly Way[], more: readonly Way[]): readonly Way[] {
  return known === more ? known : more.reduce(withWay, known);
}

function withWay(ways: readonly Way[], way: Way): readonly Way[] {
  if (ways.some((other) => isSubset(other, way))) return ways;
  for (const other of ways) {
    const shorter = withoutOpposedGuard(way, other);
    if (shorter) return withWay(ways, shorter);
  }
  const kept = ways.filter((other) => !isSubset(way, other));
  if (kept.length < MAX_WAYS) return [...kept, way];
  return [way.filter((guard) => kept.every((other) => other.includes(guard)))];
}

function isSubset(small: Way, large: Way): boolean {
  return small.length <= large.length && small.every((guard) => large.includes(guard));
}

/** `way` less one guard, when `other` asks for that test's other outcome and otherwise for nothing more. */
function withoutOpposedGuard(way: Way, other: Way): Way | undefined {
  const [extra, ...rest] = other.filter((guard) => !way.includes(guard));
  if (!extra || rest.length > 0) return undefined;
  const opposed = way.find(({ test, holds }) => test === extra.test && holds !== extra.holds);
  return opposed && !other.includes(opposed) ? way.filter((guard) => guard !== opposed) : undefined;
}
