import type { Snapshot } from "../analyzer/snapshot.js";
import type { Policy } from "./policy/policy.js";
import { ReviewError, type Verdict } from "./verdict.js";

export interface ReviewInput {
  /** The merge base. */
  readonly base: Snapshot;
  readonly head: Snapshot;
  readonly policy: Policy;
}

/** Needs `loadParser()` to have finished. Throws a `ReviewError` past a limit. */
export function review(_input: ReviewInput): Verdict {
  throw new ReviewError("This build has no analyzer yet.");
}
