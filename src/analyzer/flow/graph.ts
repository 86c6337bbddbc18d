// The points of a flow graph. Each knows its immediate dominator, so a walk can leap over code that does not concern it.
import type { Binding, Variable } from "../scopes/scope.js";
import type { Call } from "../syntax/ast.js";
import type { Guard } from "./flow.js";

/** `catch` joins the places that an exception can come from, and `dead` follows a jump. */
export type PointKind = "start" | "bind" | "unbind" | "guard" | "call" | "join" | "catch" | "loop" | "dead";

export class Point {
  /** The ways into a `join`, `catch` or `loop`. Every other point is entered from its dominator. */
  entries: Point[] | undefined = undefined;
  binding: Binding | undefined = undefined;
  guard: Guard | undefined = undefined;
  call: Call | undefined = undefined;
  /** The innermost loop that the point is in; a loop's head is in its own loop. */
  loop: Loop | undefined = undefined;
  /** The nearest guard among the point and its dominators. */
  lastGuard: Point | undefined;
  /** The nearest of them that control may never get past: a call, or a join of branches that all have one. */
  lastCall: Point | undefined;
  /** No way leads here, whatever an oracle says. */
  isDead: boolean;
  readonly depth: number;
  /** A farther dominator, spaced as in a skew-binary list so that any dominator is found in logarithmic time. */
  readonly leap: Point;

  constructor(
    readonly kind: PointKind,
    /** Grows in the order of building, so only a loop's back edges come from a higher one. */
    readonly id: number,
    readonly dominator: Point | undefined,
  ) {
    this.lastGuard = dominator?.lastGuard;
    this.lastCall = dominator?.lastCall;
    this.isDead = kind === "dead" || (dominator?.isDead ?? false);
    this.depth = dominator ? dominator.depth + 1 : 0;
    if (dominator) {
      const { leap } = dominator;
      this.leap = dominator.depth - leap.depth === leap.depth - leap.leap.depth ? leap.leap : dominator;
    } else this.leap = this;
  }
}

export interface Loop {
  readonly head: Point;
  readonly outer: Loop | undefined;
  lastId: number;
}

/** The ids, ascending, of the points that concern one variable. */
export interface Mentions {
  readonly writes: number[];
  readonly writesAndGuards: number[];
}

/** The graph of a module, function or lambda, with the class bodies and comprehensions that run in it. */
export interface Graph {
  readonly mentions: ReadonlyMap<Variable, Mentions>;
  /** After the last statement. */
  readonly end: Point;
  /** Where `end` and the `return` statements meet. */
  readonly exit: Point;
}

/** The farthest among `point` and its dominators whose id is at least `floor`. */
export function farthestDominator(point: Point, floor: number): Point {
  let current = point;
  while (current.dominator && current.dominator.id >= floor) {
    current = current.leap.id >= floor ? current.leap : current.dominator;
  }
  return current;
}

export function commonDominator(first: Point, second: Point): Point {
  let [low, high] = [first, second];
  while (low !== high) {
    if (low.id > high.id) [low, high] = [high, low];
    high = farthestDominator(high, low.id + 1).dominator ?? low;
  }
  return low;
}
