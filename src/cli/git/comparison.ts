import type { Snapshot } from "../../analyzer/snapshot.js";
import { findPolicyPath } from "../../review/policy/policy.js";
import { ReviewError } from "../../review/verdict.js";
import { BlobStore } from "./blob-store.js";
import { CommitSnapshot } from "./commit-snapshot.js";
import { GitError, git } from "./git.js";
import { WorkingTreeSnapshot } from "./working-tree-snapshot.js";

/** The two sides of a review, read from a local repository. */
export interface Comparison {
  /** The merge base. */
  readonly base: Snapshot;
  readonly head: Snapshot;
  /** From the tip of the base branch, so that a change cannot loosen its own gate. */
  readonly policyFile: { readonly path: string; readonly bytes: Uint8Array | undefined } | undefined;
  /** Undefined when the head is a commit. */
  readonly workingTree: { readonly root: string; readonly snapshot: WorkingTreeSnapshot } | undefined;
}

/** Without `headRef`, the head is the working tree. */
export async function openComparison(folder: string, baseRef: string, headRef?: string): Promise<Comparison> {
  const baseTip = await resolveCommit(folder, baseRef, "--base");
  const headTip = await resolveCommit(folder, headRef ?? "HEAD", headRef === undefined ? "The ref" : "--head");
  const mergeBase = baseTip === headTip ? baseTip : await findMergeBase(folder, baseTip, headTip, baseRef, headRef);

  const blobs = new BlobStore(folder);
  const [base, tip, workingTree, headCommit] = await Promise.all([
    CommitSnapshot.open(folder, mergeBase, blobs),
    baseTip === mergeBase ? undefined : CommitSnapshot.open(folder, baseTip, blobs, ".github"),
    headRef === undefined ? openWorkingTree(folder, headTip, blobs) : undefined,
    headRef === undefined ? undefined : CommitSnapshot.open(folder, headTip, blobs),
  ]);
  const policySource = tip ?? base;
  const path = findPolicyPath(policySource.paths());
  return {
    base,
    head: workingTree?.snapshot ?? headCommit ?? base,
    policyFile: path === undefined ? undefined : { path, bytes: policySource.read(path) },
    workingTree,
  };
}

async function resolveCommit(folder: string, ref: string, role: string): Promise<string> {
  try {
    const id = (await git(folder, ["rev-parse", "--verify", "--end-of-options", `${ref}^{commit}`])).trim();
    if (/^[0-9a-f]+$/.test(id)) return id;
  } catch (error) {
    if (!(error instanceof GitError)) throw error;
    if (error.message.includes("not a git repository"))
      throw new ReviewError(`\`${folder}\` is not in a git repository`);
    if (!error.message.includes("Needed a single revision"))
      throw new ReviewError(`${role} \`${ref}\`: ${error.message}`);
  }
  throw new ReviewError(`${role} \`${ref}\` names no commit in this repository: check its spelling, or fetch it`);
}

async function findMergeBase(folder: string, base: string, head: string, baseRef: string, headRef = "HEAD") {
  try {
    return (await git(folder, ["merge-base", base, head])).trim();
  } catch (error) {
    if (!(error instanceof GitError)) throw error;
    const isShallow = (await git(folder, ["rev-parse", "--is-shallow-repository"])).trim() === "true";
    const advice = isShallow ? " in this shallow clone: run `git fetch --unshallow`" : "";
    throw new ReviewError(`\`${baseRef}\` and \`${headRef}\` have no common ancestor${advice}`);
  }
}

async function openWorkingTree(folder: string, headTip: string, blobs: BlobStore) {
  const answer = await git(folder, ["rev-parse", "--show-toplevel"]).catch((error: unknown) => {
    throw error instanceof GitError
      ? new ReviewError("There is no working tree here: name a commit with --head")
      : error;
  });
  const root = answer.replace(/\n$/, "");
  return { root, snapshot: await WorkingTreeSnapshot.open(root, headTip.length === 40 ? "sha1" : "sha256", blobs) };
}
