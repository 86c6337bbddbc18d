import { targetNamedByCi } from "../git/default-branch.js";
import { UsageError } from "../usage-error.js";

/** What the hook compares with. In CI nothing is uncommitted, so against `HEAD` everything would pass. */
export function baseForHook(variables: NodeJS.ProcessEnv): string {
  if (variables.PRE_COMMIT_FROM_REF) return variables.PRE_COMMIT_FROM_REF;
  // Git sets this for the hooks of a commit, which a job in CI can make too.
  const isCommitting = variables.GIT_INDEX_FILE !== undefined;
  if (isCommitting || /^(0|false|)$/i.test(variables.CI ?? "")) return "HEAD";
  const branch = targetNamedByCi(variables);
  if (branch) return branch;
  throw new UsageError(
    "nothing is being committed, so there is no change to review: " +
      "give pre-commit `--from-ref BASE --to-ref HEAD`, or set SKIP=hunklint",
  );
}
