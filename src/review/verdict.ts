import type { Finding } from "../analyzer/finding.js";

export interface ReviewedFinding extends Finding {
  readonly introduced: boolean;
  readonly blocks: boolean;
  /** Stays the same across pushes and rebases, and differs between two findings of one review. */
  readonly fingerprint: string;
}

/** The outcome of a review: plain data, so that it crosses threads. */
export interface Verdict {
  readonly blocked: boolean;
  readonly findings: readonly ReviewedFinding[];
}
