import { MAX_FILE_BYTES } from "../../review/inputs.js";
import { findPolicyPath } from "../../review/policy/policy.js";
import { ReviewError } from "../../review/verdict.js";
import { undefinedOn } from "../api/errors.js";
import type { RepositoryClient } from "../api/github-app.js";
import { fetchBlob } from "./fetch-blobs.js";
import type { ObjectStore } from "./object-store.js";

interface PolicyFile {
  /** The blob id. */
  readonly id: string;
  readonly bytes: Uint8Array;
}

export interface PolicyFiles {
  readonly own: PolicyFile | undefined;
  /** It stands in when the repository has none, and its floor holds either way. */
  readonly organisation: PolicyFile | undefined;
}

const SHARED_REPOSITORY = ".github";

/** From the default branches of the repository and of its owner's `.github`: never from the change under review. */
export async function readPolicyFiles(client: RepositoryClient, store: ObjectStore): Promise<PolicyFiles> {
  if (client.repo.repo === SHARED_REPOSITORY) return { own: undefined, organisation: await readFrom(client, store) };
  const shared = { ...client, repo: { ...client.repo, repo: SHARED_REPOSITORY } };
  const [own, organisation] = await Promise.all([
    readFrom(client, store),
    // That repository is closed to the App, empty or disabled. An outage, though, is waited out like any other.
    readFrom(shared, store).catch(undefinedOn(403, 409, 410, 451)),
  ]);
  return { own, organisation };
}

/** One listing finds the file in any spelling, and its id then finds it in the store. */
async function readFrom(client: RepositoryClient, store: ObjectStore): Promise<PolicyFile | undefined> {
  const entriesAt = async (path: string) => {
    const response = await client.octokit.rest.repos.getContent({ ...client.repo, path }).catch(undefinedOn(404));
    return [response?.data ?? []].flat().filter(({ type }) => type === "file" || type === "symlink");
  };
  const entries = await entriesAt(".github");
  const path = findPolicyPath(entries.map((entry) => entry.path));
  const listed = entries.find((entry) => entry.path === path);
  // Asked for by name, a link gives the file that it leads to.
  const [file] = listed?.type === "symlink" ? await entriesAt(listed.path) : [listed];
  if (file?.type !== "file") return undefined;
  if (file.size > MAX_FILE_BYTES) throw new ReviewError(`\`${file.path}\` is too large to be a policy.`);
  const sent = "content" in file && file.content ? Buffer.from(file.content, "base64") : undefined;
  return { id: file.sha, bytes: sent ?? store.readBlob(file.sha) ?? (await fetchBlob(client, store, file.sha)) };
}
