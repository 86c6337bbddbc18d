import { UsageError } from "../usage-error.js";

/** Where GitHub Actions, GitLab and Bitbucket name the branch that a pull request is meant for. */
const TARGET_VARIABLES = ["GITHUB_BASE_REF", "CI_MERGE_REQUEST_TARGET_BRANCH_NAME", "BITBUCKET_PR_DESTINATION_BRANCH"];

/** What the hook compares with. In CI nothing is uncommitted, so against `HEAD` everything would pass. */
export function baseForHook(variables: NodeJS.ProcessEnv): string {
  if (variables.PRE_COMMIT_FROM_REF) return variables.PRE_COMMIT_FROM_REF;
  // Git sets this for the hooks of a commit, which a job in CI can make too.
  const isCommitting = variables.GIT_INDEX_FILE !== undefined;
  if (isCommitting || /^(0|false|)$/i.test(variables.CI ?? "")) return "HEAD";
  const branch = TARGET_VARIABLES.map((name) => variables[name]).find(Boolean);
  if (branch) return `refs/remotes/origin/${branch}`;
  throw new UsageError(
    "nothing is being committed, so there is no change to review: " +
      "give pre-commit `--from-ref BASE --to-ref HEAD`, or set SKIP=hunklint",
  );
}
