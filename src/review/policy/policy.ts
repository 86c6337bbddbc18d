/** Where the policy may be, in order of preference. */
export const POLICY_PATHS = [".github/hunklint.yml", ".github/hunklint.yaml"] as const;

export interface PolicyProblem {
  /** Dotted; empty when the file as a whole is at fault. */
  readonly key: string;
  readonly line: number;
  readonly message: string;
}

/** Switches messages on or off for the files that match one of `paths`. */
export interface PathOverride {
  readonly paths: readonly string[];
  readonly disable: readonly string[];
  readonly enable: readonly string[];
}

/** Which pull requests get their check, but no line comments. */
export interface HeldComments {
  readonly drafts: boolean;
  readonly authors: readonly string[];
  readonly labels: readonly string[];
}

/** What an organisation asks of every repository, whatever that one's own policy says. */
export type Floor = Pick<Policy, "failOn" | "allowsSuppressions" | "allowsOverride">;

/** In `fail-on`, `comment-on` and `annotate-on`: whatever the key selects when it is left out. */
export const DEFAULT_SELECTION = "default";

/** Plain data, so that it crosses threads. Messages and grades are named as they were written. */
export interface Policy {
  readonly failOn: readonly string[];
  readonly commentOn: readonly string[];
  readonly annotateOn: readonly string[];
  readonly maxComments: number;
  readonly holdComments: HeldComments;
  /** Whether pragmas and settings that a change itself adds can hide a finding that would block it. */
  readonly allowsSuppressions: boolean;
  /** Whether a failed check offers the button that lets a maintainer pass it. */
  readonly allowsOverride: boolean;
  /** Counts only in an organisation's policy. */
  readonly floor?: Floor;
  /** What blocks under this second policy blocks too. It keeps a repository from ignoring its way below a floor. */
  readonly imposed?: Policy;
  readonly ignorePaths: readonly string[];
  readonly overrides: readonly PathOverride[];
  /** Options as a pylintrc would spell them, for files that have no Pylint configuration. */
  readonly pylint: Readonly<Record<string, string>>;
  readonly problems: readonly PolicyProblem[];
}

export const DEFAULT_POLICY: Policy = {
  failOn: [DEFAULT_SELECTION],
  commentOn: [DEFAULT_SELECTION],
  annotateOn: [DEFAULT_SELECTION],
  maxComments: 25,
  holdComments: { drafts: false, authors: [], labels: [] },
  allowsSuppressions: true,
  allowsOverride: true,
  ignorePaths: [],
  overrides: [],
  pylint: {},
  problems: [],
};

export function isPolicyPath(path: string): boolean {
  return /^\.github\/hunklint\.ya?ml$/i.test(path);
}

/** The policy file among a repository's paths, in whatever letter case it was saved. */
export function findPolicyPath(paths: readonly string[]): string | undefined {
  const candidates = paths.filter(isPolicyPath);
  return POLICY_PATHS.find((path) => candidates.includes(path)) ?? candidates[0];
}
