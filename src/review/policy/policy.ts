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

/** Plain data, so that it crosses threads. Messages are named by category letter or by symbol. */
export interface Policy {
  readonly failOn: readonly string[];
  readonly commentOn: readonly string[];
  readonly maxComments: number;
  readonly ignorePaths: readonly string[];
  readonly overrides: readonly PathOverride[];
  /** Options as a pylintrc would spell them, for files that have no Pylint configuration. */
  readonly pylint: Readonly<Record<string, string>>;
  readonly problems: readonly PolicyProblem[];
}

export const DEFAULT_POLICY: Policy = {
  failOn: ["F", "E"],
  commentOn: ["F", "E", "W", "cyclic-import"],
  maxComments: 25,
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
