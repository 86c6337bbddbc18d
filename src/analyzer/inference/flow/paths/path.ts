// A path is one way through a function, as the steps that it must take. Sets of paths are kept small.
import { remember } from "../../../project/memo.js";
import type { ExceptHandler, For, Match, Node, Try, While, With } from "../../../syntax/ast.js";
import { descendants } from "../../../syntax/navigate.js";
import { dottedName } from "../../../syntax/shapes.js";
import { type Constraint, isConsistent } from "./constraints.js";

/** The outcome of a test, or the assignment of a literal. */
export interface Fact {
  readonly kind: "test" | "set";
  readonly node: Node;
  readonly holds: boolean;
  /** Emptied once the code assigns to something that they speak of. */
  readonly constraints: readonly Constraint[];
}

/** A way past one of the goals that no single test describes. */
export type Detour =
  | { readonly kind: "raise"; readonly node: Try | With; readonly raiser: Node; readonly handler?: ExceptHandler }
  /** The goal is in a handler, and nothing was raised. */
  | { readonly kind: "success"; readonly node: Try }
  /** A `return`, `break` or `continue` leads into `finally`. */
  | { readonly kind: "jump"; readonly node: Try }
  | { readonly kind: "empty-loop"; readonly node: For }
  /** The loop ran, but not the goal in it. */
  | { readonly kind: "search"; readonly node: For | While }
  | { readonly kind: "no-case"; readonly node: Match };

export type Step = Fact | Detour;
export type Path = readonly Step[];
export type Paths = readonly Path[];

/** Past this the longest paths are dropped, which can cost a finding but never makes one up. */
const MAX_PATHS = 16;
const MAX_STEPS = 48;

export function isFact(step: Step): step is Fact {
  return step.kind === "test" || step.kind === "set";
}

export function constraintsOn(path: Path): Constraint[] {
  return path.flatMap((step) => (isFact(step) ? step.constraints : []));
}

export function extend(paths: Paths, step: Step): Paths {
  return paths.flatMap((path) => (path.length < MAX_STEPS ? [[...path, step]] : []));
}

/** The paths that can take the step. Those that could not take `opposite` instead learn nothing, and stay as they are. */
export function assume(paths: Paths, step: Fact, opposite: readonly Constraint[] | undefined): Paths {
  return paths.flatMap((path) => {
    const known = constraintsOn(path);
    if (!isConsistent(known, step.constraints)) return [];
    return opposite && !isConsistent(known, opposite) ? [path] : extend([path], step);
  });
}

const staleFacts = new WeakMap<Fact, Fact>();

/** Drops what is known from the facts that `isOutdated` picks. The path still had to pass such a test. */
export function forget(paths: Paths, isOutdated: (fact: Fact) => boolean): Paths {
  const isLost = (step: Step): step is Fact => isFact(step) && step.constraints.length > 0 && isOutdated(step);
  if (!paths.some((path) => path.some(isLost))) return paths;
  const outdated = (step: Step): Step[] => {
    if (!isLost(step)) return [step];
    if (step.kind === "set") return [];
    const stale = staleFacts.get(step) ?? { ...step, constraints: [] };
    staleFacts.set(step, stale);
    return [stale];
  };
  return join(paths.map((path) => path.flatMap(outdated)));
}

/** A path that asks more than another adds nothing, and two that differ only in one test's outcome are one. */
export function join(...sets: Paths[]): Paths {
  let joined: Path[] = [];
  const pending = sets.flat().reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const path = next;
    if (joined.some((other) => isSubset(other, path))) continue;
    const shorter = joined.map((other) => withoutOpposedTest(path, other)).find((found) => found !== undefined);
    if (shorter) pending.push(shorter);
    else joined = [...joined.filter((other) => !isSubset(path, other)), path];
  }
  return joined.length > MAX_PATHS ? joined.sort((a, b) => a.length - b.length).slice(0, MAX_PATHS) : joined;
}

function isSame(a: Step, b: Step): boolean {
  return a === b || (isFact(a) && isFact(b) && a.node === b.node && a.holds === b.holds);
}

function isSubset(small: Path, large: Path): boolean {
  return small.length <= large.length && small.every((step) => large.some((other) => isSame(step, other)));
}

function withoutOpposedTest(path: Path, other: Path): Path | undefined {
  if (path.length !== other.length) return undefined;
  const [own, ...rest] = path.filter((step) => !other.some((twin) => isSame(step, twin)));
  if (own?.kind !== "test" || rest.length > 0) return undefined;
  const isOpposed = other.some((step) => step.kind === "test" && step.node === own.node);
  return isOpposed ? path.filter((step) => step !== own) : undefined;
}

const dottedNames = new WeakMap<Node, readonly string[]>();

/** The whole dotted names in a subtree: `self.size` and `limit` in `self.size > limit`. */
export function dottedNamesIn(node: Node): readonly string[] {
  return remember(dottedNames, node, () =>
    descendants(node, "Name").map((name) => {
      let whole: Node = name;
      while (whole.parent.kind === "Attribute" && whole !== node) whole = whole.parent;
      return dottedName(whole) ?? name.id;
    }),
  );
}

/** Whether `name` is `whole`, or something reached through it. */
export function isPartOf(name: string, whole: string): boolean {
  return name === whole || name.startsWith(`${whole}.`);
}
