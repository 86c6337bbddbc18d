import { ReviewError } from "../../review/verdict.js";
import { git } from "./git.js";

/** Where GitHub Actions, GitLab and Bitbucket name the branch that a pull request is meant for. */
const TARGET_VARIABLES = ["GITHUB_BASE_REF", "CI_MERGE_REQUEST_TARGET_BRANCH_NAME", "BITBUCKET_PR_DESTINATION_BRANCH"];

export function targetNamedByCi(variables: NodeJS.ProcessEnv): string | undefined {
  const branch = TARGET_VARIABLES.map((name) => variables[name]).find(Boolean);
  return branch && `refs/remotes/origin/${branch}`;
}

const USUAL_NAMES = ["main", "master", "trunk", "develop"];

/** In a fork, `upstream` is where a pull request goes. A fetch in CI leaves no `origin/HEAD`, so names are tried too. */
const CANDIDATES = [
  ...["upstream", "origin"].flatMap((remote) =>
    ["HEAD", ...USUAL_NAMES].map((name) => `refs/remotes/${remote}/${name}`),
  ),
  ...USUAL_NAMES.map((name) => `refs/heads/${name}`),
];

/** The full name of the branch that a change is meant for, from what is already in the repository. */
export async function findDefaultBranch(folder: string, variables: NodeJS.ProcessEnv): Promise<string> {
  const named = targetNamedByCi(variables);
  if (named) return named;
  const listing = await git(folder, ["for-each-ref", "--format=%(refname) %(symref)", ...CANDIDATES]);
  const refs = new Map(listing.split("\n").map((row) => [row.split(" ")[0], row.trim().split(" ").at(-1)]));
  const branch = CANDIDATES.map((candidate) => refs.get(candidate)).find(Boolean);
  if (!branch) throw new ReviewError("This repository has no default branch to compare with: name one with --base");
  return branch;
}
