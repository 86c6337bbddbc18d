import { MAX_FILE_BYTES } from "../../review/inputs.js";
import { findPolicyPath, POLICY_PATHS } from "../../review/policy/policy.js";
import { ReviewError } from "../../review/verdict.js";
import { hasStatus, isTransient, undefinedOn } from "../api/errors.js";
import type { RepositoryClient } from "../api/github-app.js";
import { fetchBlob } from "./fetch-blobs.js";
import type { ObjectStore } from "./object-store.js";

export interface PolicyFile {
  /** The blob id, if there is a file. */
  readonly id: string | undefined;
  readonly bytes?: Uint8Array;
  /** What the summary must say when the defaults stand in for a file that may exist. */
  readonly caveat?: string;
}

const SHARED_REPOSITORY = ".github";
const NONE: PolicyFile = { id: undefined };
const UNREADABLE: PolicyFile = {
  id: "unreadable",
  caveat:
    "GitHub failed to serve the organisation's `.github` repository, so the default policy applied. " +
    "If that repository holds a policy, choose **Re-run**.",
};

/**
 * From the default branch, else from the owner's `.github` repository: never from the change under review.
 * @param insists Whether an outage of that other repository is an error.
 */
export async function readPolicyFile(
  client: RepositoryClient,
  store: ObjectStore,
  insists: boolean,
): Promise<PolicyFile> {
  const own = await readFrom(client, store);
  if (own || client.repo.repo === SHARED_REPOSITORY) return own ?? NONE;
  try {
    return (await readFrom({ ...client, repo: { ...client.repo, repo: SHARED_REPOSITORY } }, store)) ?? NONE;
  } catch (error) {
    // The repository is closed to the App, disabled or empty.
    if (hasStatus(error, 403, 409, 410, 451)) return NONE;
    if (isTransient(error) && !insists) return UNREADABLE;
    throw error;
  }
}

async function readFrom(client: RepositoryClient, store: ObjectStore): Promise<PolicyFile | undefined> {
  const filesAt = async (path: string) => {
    const response = await client.octokit.rest.repos.getContent({ ...client.repo, path }).catch(undefinedOn(404));
    return [response?.data ?? []].flat().filter(({ type }) => type === "file");
  };
  const findOtherSpelling = async () => {
    const files = await filesAt(".github");
    const path = findPolicyPath(files.map((file) => file.path));
    return files.find((file) => file.path === path);
  };
  const file = (await filesAt(POLICY_PATHS[0]))[0] ?? (await findOtherSpelling());
  if (!file) return undefined;
  if (file.size > MAX_FILE_BYTES) throw new ReviewError(`\`${file.path}\` is too large to be a policy.`);
  // A listing has no content, nor has a file over 1 MB.
  const sent = "content" in file && file.content ? Buffer.from(file.content, "base64") : undefined;
  return { id: file.sha, bytes: sent ?? store.readBlob(file.sha) ?? (await fetchBlob(client, store, file.sha)) };
}
