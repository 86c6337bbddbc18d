import { resolve } from "node:path";
import type { Snapshot } from "../../analyzer/snapshot.js";
import { findPolicyPath } from "../../review/policy/policy.js";
import { ReviewError } from "../../review/verdict.js";
import { BlobStore } from "./blob-store.js";
import { CommitSnapshot } from "./commit-snapshot.js";
import { GitError, git } from "./git.js";
import { WorkingTreeSnapshot } from "./working-tree-snapshot.js";

const SHA1_LENGTH = 40;

/** The sides of a review, read from a local repository. */
export interface Comparison {
  /** The merge base. */
  readonly base: Snapshot;
  /** The tip of the base branch. It is `base` itself when the branch has not moved. */
  readonly target: Snapshot;
  readonly head: Snapshot;
  /** From the tip of the base branch, so that a change cannot loosen its own gate. */
  readonly policyFile: { readonly path: string; readonly bytes: Uint8Array | undefined } | undefined;
  /** Undefined when the head is a commit, or what is staged. */
  readonly workingTree: WorkingTreeSnapshot | undefined;
  /** Where the paths start. For a bare repository, the folder that the review runs in. */
  readonly root: string;
}

/** Without `headRef`, the head is the working tree, or what is staged. */
export async function openComparison(
  folder: string,
  baseRef: string,
  headRef?: string,
  isStaged = false,
): Promise<Comparison> {
  const { root, tips } = await locate(folder, await preferBranch(folder, baseRef), headRef);
  const [baseTip = "", headTip = ""] = tips;
  if (root === undefined && headRef === undefined) {
    throw new ReviewError("There is no working tree here: name the commit to review with --head");
  }
  const blobs = new BlobStore(folder);
  const openBase = async () => {
    const mergeBase = baseTip === headTip ? baseTip : await findMergeBase(folder, baseTip, headTip, baseRef, headRef);
    const tip = baseTip === mergeBase ? undefined : CommitSnapshot.open(folder, baseTip, blobs);
    return Promise.all([CommitSnapshot.open(folder, mergeBase, blobs), tip]);
  };
  const openHead = () => {
    if (root === undefined || headRef !== undefined) return CommitSnapshot.open(folder, headTip, blobs);
    if (isStaged) return CommitSnapshot.openStaged(root, blobs);
    return WorkingTreeSnapshot.open(root, headTip.length === SHA1_LENGTH ? "sha1" : "sha256", blobs);
  };
  const [[base, tip = base], head] = await Promise.all([openBase(), openHead()]);
  const path = findPolicyPath(tip.paths());
  return {
    base,
    target: tip,
    head,
    policyFile: path === undefined ? undefined : { path, bytes: tip.read(path) },
    workingTree: head instanceof WorkingTreeSnapshot ? head : undefined,
    root: root ?? folder,
  };
}

/** Git reads `origin/main` as a tag or a local branch of that name if there is one, and anybody can push such a tag. */
async function preferBranch(folder: string, ref: string): Promise<string> {
  const [, name, suffix = ""] = /^(?!HEAD\b|refs\/|[0-9a-f]{40})(\w[^~^@:]*)([~^].*)?$/.exec(ref) ?? [];
  if (name === undefined) return ref;
  const candidates = [`refs/remotes/${name}`, `refs/heads/${name}`];
  // What is wrong with the folder is told when the ref is resolved.
  const listing = await git(folder, ["for-each-ref", "--format=%(refname)", ...candidates]).catch(() => "");
  const branch = candidates.find((candidate) => listing.split("\n").includes(candidate));
  return branch === undefined ? ref : branch + suffix;
}

/** The top of the working tree, if there is one, and the two commits. One git process does for the usual case. */
async function locate(folder: string, baseRef: string, headRef: string | undefined) {
  const refs = [baseRef, headRef ?? "HEAD"];
  const ask = (revisions: readonly string[]) =>
    git(folder, ["rev-parse", "--is-inside-work-tree", "--show-cdup", ...revisions]);
  const isPlain = refs.every((ref) => /^\w[\w/~^.-]*$/.test(ref) && !/\.\.|\^-/.test(ref));
  const quick = isPlain ? await ask([...refs.map((ref) => `${ref}^{commit}`), "--"]).catch(() => undefined) : undefined;
  const tips = quick?.match(/^[0-9a-f]{40,}$/gm) ?? [
    await resolveCommit(folder, baseRef, "--base"),
    await resolveCommit(folder, headRef ?? "HEAD", headRef === undefined ? "The ref" : "--head"),
  ];
  const [isInside, upwards = ""] = (quick ?? (await ask([]))).split("\n");
  return { root: isInside === "true" ? resolve(folder, upwards) : undefined, tips };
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
