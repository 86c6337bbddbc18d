import { changedFiles, DEFAULT_BRANCH } from "../model.js";
import { type Call, found, Refusal, type Routes } from "./route.js";

const MAX_COMMITS = 250;

/** A branch's commit, or an object id as it is. Nothing else may reach git's command line. */
function resolve({ repository }: Call, ref = ""): string {
  return found(repository.branches.get(ref) ?? /^[0-9a-f]{40,64}$/.exec(ref)?.[0]);
}

export const contentRoutes: Routes = {
  "repos/compare-commits": {
    needs: "contents:read",
    async answer(call) {
      const { git } = call.repository;
      const { limits } = call.github;
      const [base, head] = [resolve(call, call.params.base), resolve(call, call.params.head)];
      const mergeBase = await git.mergeBase(base, head).catch(() => {
        throw new Refusal(404, `No common ancestor between ${call.params.base} and ${call.params.head}.`);
      });
      const [[base_commit], [merge_base_commit], commits, files] = await Promise.all([
        git.commits(base, 1),
        git.commits(mergeBase, 1),
        git.commits(`${base}..${head}`, MAX_COMMITS),
        changedFiles(git, base, head, limits),
      ]);
      if (Number(call.url.searchParams.get("page")) > 1)
        return { body: { base_commit, merge_base_commit, commits: [] } };
      return {
        body: {
          base_commit,
          merge_base_commit,
          commits: commits.reverse(),
          files: files.slice(0, limits.compareFiles),
        },
      };
    },
  },

  "git/list-matching-refs": {
    needs: "contents:read",
    answer({ repository, params }) {
      const refs = [...repository.branches].map(([name, sha]) => ({ ref: `refs/heads/${name}`, object: { sha } }));
      return { body: refs.filter(({ ref }) => ref.startsWith(`refs/${params.ref}`)) };
    },
  },

  "git/get-commit": {
    needs: "contents:read",
    async answer(call) {
      const { sha, commit } = found((await call.repository.git.commits(resolve(call, call.params.commit_sha), 1))[0]);
      return { body: { sha, ...commit } };
    },
  },

  "git/get-tree": {
    needs: "contents:read",
    async answer(call) {
      const sha = resolve(call, call.params.tree_sha);
      // Any value counts, even "false".
      const tree = await call.repository.git.list(sha, call.url.searchParams.has("recursive"));
      const { treeEntries } = call.github.limits;
      return { body: { sha, tree: tree.slice(0, treeEntries), truncated: tree.length > treeEntries } };
    },
  },

  "git/get-blob": {
    needs: "contents:read",
    async answer(call) {
      const sha = resolve(call, call.params.file_sha);
      const bytes = await call.repository.git.read("cat-file", "blob", sha);
      const content = bytes.toString("base64").replace(/.{1,60}/g, "$&\n");
      return { body: { sha, size: bytes.length, encoding: "base64", content } };
    },
  },

  "repos/get-content": {
    needs: "contents:read",
    async answer(call) {
      const { path } = call.params;
      const commit = resolve(call, call.url.searchParams.get("ref") ?? DEFAULT_BRANCH);
      const [file] = await call.repository.git.list(commit, false, path);
      if (file?.mode.startsWith("100")) {
        const content = (await call.repository.git.read("cat-file", "blob", file.sha)).toString("base64");
        return { body: { type: "file", path, sha: file.sha, size: file.size, encoding: "base64", content } };
      }
      const entries = await call.repository.git.list(`${commit}:${path}`, false);
      const typeOf = (mode: string) => ({ "040000": "dir", "120000": "symlink" })[mode] ?? "file";
      return {
        body: entries.map(({ path: name, mode, sha, size = 0 }) => ({
          name,
          path: `${path}/${name}`,
          type: typeOf(mode),
          sha,
          size,
        })),
      };
    },
  },

  "repos/download-tarball-archive": {
    needs: "contents:read",
    answer(call) {
      const location = `${call.github.url}/codeload/${call.repository.id}/${resolve(call, call.params.ref)}`;
      return { status: 302, headers: { location } };
    },
  },
};
