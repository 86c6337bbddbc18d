import type { Finding, Place, RuleFailure } from "../analyzer/finding.js";
import type { PinChange, UnreadPackage } from "../analyzer/project/distributions.js";
import type { PolicyProblem } from "./policy/policy.js";
import type { Treatment } from "./policy/treatment.js";

/** A verified fix that cannot change behaviour, as whole lines of the head. Those of one verdict never overlap. */
export interface Suggestion {
  readonly startLine: number;
  readonly endLine: number;
  /** The lines as they stand and as they should be, without line breaks. */
  readonly before: readonly string[];
  readonly after: readonly string[];
}

/** The changed line that broke something elsewhere. On the `base` side it is a line that the change removed. */
export interface Cause extends Place {
  readonly side: "head" | "base";
}

/** It has a `fix` only when that is safe, verified, inside one hunk and clear of the other fixes. */
export interface ReviewedFinding extends Finding, Treatment {
  readonly introduced: boolean;
  /** Its line is one that only the target branch has, so `path` and `line` are the target's. */
  readonly isOnTarget?: true;
  /** The change hides it, and it blocks because the policy allows no suppressions. */
  readonly isSuppressed?: true;
  /** Stays the same across pushes and rebases, and differs between two findings of one review. */
  readonly fingerprint: string;
  /** Why findings of this kind matter. */
  readonly rationale: string;
  readonly suggestion?: Suggestion;
  /** Only for an introduced finding that is not on a changed line. */
  readonly cause?: Cause;
  /** The changed pin that is its cause, and the name that only the old version has. */
  readonly pin?: Omit<PinChange, "place"> & { readonly removes?: string };
  /** For an import cycle: its modules in import order, starting with the one that holds the finding. */
  readonly cycle?: readonly string[];
}

/** The others stay in the JSON formats, and the summary counts them. */
export function isShown({ blocks, isAnnotated, deservesComment }: Treatment): boolean {
  return blocks || isAnnotated || deservesComment;
}

export interface AddedPragma extends Place {
  /** From `pylint:` or `hunklint:` on. */
  readonly text: string;
}

/** Each completes a sentence that starts with the path. */
export const SKIP_REASONS = {
  "ignored-by-policy": "matches `ignore-paths` in the policy",
  "ignored-by-pylint": "is ignored by the Pylint configuration",
  "excluded-by-tools": "is excluded by the settings of Ruff, Flake8 or Black",
  "skip-file": "has a `skip-file` pragma",
  "syntax-error": "does not parse, so most checks could not run",
};

export interface SkippedFile {
  readonly path: string;
  readonly reason: keyof typeof SKIP_REASONS;
}

/** Something in a configuration file that was passed over. */
export interface ConfigurationNote extends Place {
  readonly message: string;
}

/** The outcome of a review: plain data, so that it crosses threads. */
export interface Verdict {
  readonly blocked: boolean;
  /** Files that could not be merged, so that the head was compared with the merge base. */
  readonly conflicts?: readonly string[];
  /** In order of path, line and column. */
  readonly findings: readonly ReviewedFinding[];
  /** What would block, but for the pragmas and settings that the change itself adds. */
  readonly suppressed: readonly ReviewedFinding[];
  /** Findings of the changed files that the change did away with; undefined when they were not counted. */
  readonly fixedCount: number | undefined;
  /** Python files that were analysed: changed ones, and untouched ones that the change can reach. */
  readonly fileCounts: { readonly changed: number; readonly reached: number };
  readonly addedPragmas: readonly AddedPragma[];
  /** Configuration files and policy files that the change adds, edits or removes. */
  readonly changedConfiguration: readonly string[];
  readonly configurationNotes: readonly ConfigurationNote[];
  /** Changed Python files that were not analysed, or not in full. */
  readonly skippedFiles: readonly SkippedFile[];
  /** Imported dependencies that stayed opaque although they are pinned. Whoever supplied them adds this. */
  readonly unreadPackages?: readonly UnreadPackage[];
  readonly ruleFailures: readonly RuleFailure[];
  /** Mistakes in the policy that was applied. */
  readonly policyProblems: readonly PolicyProblem[];
  /** The policy's `max-comments`. */
  readonly maxComments: number;
  /** The policy's `allow-suppressions`. */
  readonly allowsSuppressions: boolean;
}

/** The review cannot be done. The message is for the user: it names the cause, with code between backticks. */
export class ReviewError extends Error {
  override readonly name = "ReviewError";
}
