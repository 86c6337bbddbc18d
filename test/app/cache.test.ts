import { existsSync, mkdtempSync, rmSync, utimesSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { pino } from "pino";
import { afterAll, expect, it } from "vitest";
import { Git } from "../../scripts/stand-in/git.js";
import { CodeCache } from "../../src/github/content/code-cache.js";
import { fetchTrees } from "../../src/github/content/fetch-trees.js";
import { blobIdOf } from "../../src/github/content/git-objects.js";
import { ObjectStore } from "../../src/github/content/object-store.js";
import { rebuildHead } from "../../src/github/content/rebuild-head.js";
import { ObjectMemory } from "../../src/jobs/analysis/stored-snapshot.js";

const root = mkdtempSync(join(tmpdir(), "hunklint-cache-"));
const newFolder = () => mkdtempSync(join(root, "test-"));
afterAll(() => rmSync(root, { recursive: true }));

function put(store, content) {
  const bytes = Buffer.from(content);
  store.writeBlob(blobIdOf(bytes, ""), bytes);
  return store.folder;
}

it("evicts the repositories used least recently, and never one in use", async () => {
  const cache = new CodeCache(newFolder(), 1_000_000, pino({ level: "silent" }));
  const fill = (id) => cache.use(id, id, async (store) => put(store, "x".repeat(400_000))).finally(() => sleep(20));
  const folders = await cache.use(1, 1, async (store) => {
    const filled = [put(store, "x".repeat(400_000)), await fill(2), await fill(3)];
    await cache.trim();
    return filled;
  });
  expect(folders.map(existsSync)).toEqual([true, false, true]);
});

it("drops what a job wrote after a purge, and what nobody has used for a month", async () => {
  const cache = new CodeCache(newFolder(), 1_000_000, pino({ level: "silent" }));
  const purged = await cache.use(1, 1, async (store) => cache.purge(1).then(() => put(store, "x")));
  const idle = await cache.use(2, 2, async (store) => put(store, "x"));
  utimesSync(idle, 0, 0);
  await cache.trim();
  expect([purged, idle].map(existsSync)).toEqual([false, false]);
});

it("stores no bytes under another's id, and takes no path for an id", () => {
  const store = new ObjectStore(newFolder());
  const id = blobIdOf(Buffer.from("a"), "");
  expect([store.writeBlob(id, Buffer.from("b")), store.has(id)]).toEqual([false, false]);
  expect(() => store.writeTree("../../outside", [])).toThrow("object id");
});

it("rebuilds from patches exactly the head that git has", async () => {
  const git = await Git.create(newFolder());
  const line = fc.constantFrom(
    "a = 1\n",
    "b = 2\r\n",
    "\n",
    "-- é\n",
    "++ y\n",
    "@@ -1 +1 @@\n",
    "\\ x\n",
    "c\rd\n",
    "\ufeffe\n",
  );
  const content = fc
    .tuple(fc.array(line, { maxLength: 30, size: "max" }), fc.constantFrom("", "end"))
    .map(([lines, last]) => lines.join("") + last);
  const path = fc.constantFrom("a.py", "a-b.py", "a/b.py", "a/c/d.py", "a0/é.py", "b c.py");
  const project = fc.dictionary(path, content, { minKeys: 1 });
  const commitOf = async (files) => {
    const [{ sha, commit }] = await git.commits(await git.commit([], files), 1);
    return { sha, treeId: commit.tree.sha };
  };
  const getTree = async ({ tree_sha }) => ({ data: { tree: await git.list(tree_sha, true) } });

  const property = fc.asyncProperty(project, project, async (before, after) => {
    const [mergeBase, head] = [await commitOf(before), await commitOf(after)];
    const store = new ObjectStore(newFolder());
    for (const text of Object.values(before)) put(store, text);
    const trees = await fetchTrees({ octokit: { rest: { git: { getTree } } } }, mergeBase.treeId, () => false);
    for (const [id, tree] of trees) store.writeTree(id, tree);

    rebuildHead(store, { mergeBase, head, files: await git.diff(mergeBase.sha, head.sha) });
    const snapshot = new ObjectMemory(1e6).snapshot(store, head.treeId, new Set());
    const rebuilt = snapshot.paths().map((name) => [name, String(snapshot.read(name))]);
    expect(rebuilt).toEqual(
      Object.keys(after)
        .sort()
        .map((name) => [name, after[name]]),
    );
  });
  await fc.assert(property, { seed: 5, numRuns: 40 });
});
