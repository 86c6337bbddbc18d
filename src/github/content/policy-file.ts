import { MAX_FILE_BYTES } from "../../review/inputs.js";
import { findPolicyPath } from "../../review/policy/policy.js";
import { ReviewError } from "../../review/verdict.js";
import { undefinedOn } from "../api/errors.js";
import type { RepositoryClient } from "../api/github-app.js";
import { fetchBlob } from "./fetch-blobs.js";
import type { ObjectStore } from "./object-store.js";

export interface PolicyFile {
  readonly id: string;
  readonly bytes: Uint8Array;
}

const SHARED_REPOSITORY = ".github";

/** From the default branch, else from the owner's `.github` repository: never from the change under review. */
export async function readPolicyFile(client: RepositoryClient, store: ObjectStore): Promise<PolicyFile | undefined> {
  const own = await readFrom(client, store);
  if (own || client.repo.repo === SHARED_REPOSITORY) return own;
  return readFrom({ ...client, repo: { ...client.repo, repo: SHARED_REPOSITORY } }, store);
}

async function readFrom(client: RepositoryClient, store: ObjectStore): Promise<PolicyFile | undefined> {
  // One listing finds the file under either extension and in any letter case.
  const response = await client.octokit.rest.repos
    .getContent({ ...client.repo, path: ".github" })
    .catch(undefinedOn(404));
  const files = Array.isArray(response?.data) ? response.data.filter(({ type }) => type === "file") : [];
  const path = findPolicyPath(files.map((file) => file.path));
  const file = files.find((candidate) => candidate.path === path);
  if (!file) return undefined;
  if (file.size > MAX_FILE_BYTES) throw new ReviewError(`\`${file.path}\` is too large to be a policy.`);
  return { id: file.sha, bytes: store.readBlob(file.sha) ?? (await fetchBlob(client, store, file.sha)) };
}
