import { existsSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { pack } from "tar-stream";
import { describe, expect, it } from "vitest";
import { refusal } from "../../scripts/stand-in/faults.js";
import { BROKEN, CLEAN, findingsOf, useWorld } from "./support/world.js";

const world = useWorld();
const count = (requests, operation) => requests.filter((name) => name === operation).length;

function modules(size, folder = "pkg") {
  const entries = Array.from({ length: size }, (_, index) => [
    `${folder}/m${index}.py`,
    `"""M."""\n\nVALUE = ${index}\n`,
  ]);
  return { [`${folder}/__init__.py`]: "", ...Object.fromEntries(entries) };
}

/** Right only if the App has read an untouched file's bytes. */
const IMPORTER = { "shop.py": '"""Shop."""\n\nfrom pkg.m3 import ABSENT, VALUE\n\nprint(ABSENT, VALUE)\n' };
const IMPORTER_FINDINGS = ["shop.py:3 no-name-in-module"];

async function reviewImporter(repository) {
  let run;
  const requests = await world.requestsDuring(async () => ({ run } = await world.review(repository, IMPORTER)));
  expect(findingsOf(run)).toEqual(IMPORTER_FINDINGS);
  return requests;
}

function cacheOf(repository) {
  return join(world.github.folder, "data/cache/v1", String(repository.installation.id), String(repository.id));
}

describe("reading a repository", () => {
  it("takes one tree and one archive when cold, and no content at all when warm", async () => {
    const repository = await world.repository(modules(30));
    const cold = await reviewImporter(repository);
    expect(["git/get-tree", "codeload", "git/get-blob"].map((name) => count(cold, name))).toEqual([1, 1, 0]);

    const changes = {
      ...IMPORTER,
      "pkg/m1.py": '"""M."""\r\n\r\nVALUE = "é"',
      "pkg/m2.py": null,
      "lib/deep/two.py": '"""M."""\n\nVALUE = 2\n',
      "lib/empty.py": "",
      "logo.png": Buffer.from([0, 1, 2]),
    };
    const warm = await world.requestsDuring(() => world.review(repository, changes));
    expect(warm.filter((name) => /^git|tarball/.test(name))).toEqual([]);
    expect(warm.length).toBeLessThanOrEqual(15);
  });

  it("follows a base that has moved on by its patches, and an older one by its tree", async () => {
    const repository = await world.repository(modules(30));
    const oldest = repository.tip();
    await repository.commitTo("main", { "notes.txt": "x" });
    await reviewImporter(repository);
    await repository.commitTo("main", { ...modules(12, "more"), "pkg/m3.py": "VALUE = 33\n", "pkg/m4.py": null });
    const moved = await reviewImporter(repository);
    expect(moved.filter((name) => /^git|tarball/.test(name))).toEqual([]);
    expect(moved.length).toBeLessThanOrEqual(15);

    repository.branches.set("main", oldest);
    expect(count(await reviewImporter(repository), "git/get-tree")).toBe(1);
  });

  it.each([403, 404, 500])("asks for each blob when archives answer %i", async (status) => {
    world.github.faults.atRandom = ({ operationId }) =>
      operationId === "repos/download-tarball-archive" ? { answer: refusal(status) } : undefined;
    expect(count(await reviewImporter(await world.repository(modules(10))), "git/get-blob")).toBe(11);
  });

  it("does without the diff when GitHub gives up on it", async () => {
    world.github.faults.atRandom = ({ operationId, url }) =>
      operationId === "repos/compare-commits" && !url.searchParams.has("page")
        ? { answer: refusal(422, "Sorry, this diff is taking too long to generate.") }
        : undefined;
    expect(count(await reviewImporter(await world.repository(modules(10))), "git/get-tree")).toBe(2);
  });

  it("gets exact bytes, whatever the encoding or mode", async () => {
    const latin = (text) => Buffer.from(`# coding: latin-1\n"""Café."""\n${text}`, "latin1");
    const repository = await world.repository({ "shop.py": latin("") });
    const changes = {
      "shop.py": latin("print('é', missing)\n"),
      "bom.py": { mode: "100755", content: `\ufeff${BROKEN}` },
    };
    const { run } = await world.review(repository, changes);
    expect(findingsOf(run)).toEqual(["bom.py:4 undefined-variable", "shop.py:3 undefined-variable"]);
  });

  it.each([
    ["export-ignore", "pkg/m3.py export-ignore\n", 1],
    ["export-subst", "subst.py export-subst\n", 1],
    ["eol=crlf", "* text eol=crlf\n", 0],
  ])("is not misled by %s", async (_, attributes, blobs) => {
    const repository = await world.repository({
      ...modules(20),
      ".gitattributes": attributes,
      "subst.py": "# $Format:%H$\n",
    });
    expect(count(await reviewImporter(repository), "git/get-blob")).toBe(blobs);
  });

  it("downloads an archive again when it breaks off", async () => {
    world.github.faults.plan("codeload", { answer: "cut" });
    expect(count(await reviewImporter(await world.repository(modules(150))), "codeload")).toBe(2);
  });

  it("walks a truncated tree", async () => {
    world.github.limits.treeEntries = 12;
    const repository = await world.repository({ ...modules(8, "a/b"), ...modules(9, "a/c"), ...modules(7) });
    expect(count(await reviewImporter(repository), "git/get-tree")).toBeGreaterThan(4);
  });

  it("reads a file of any name that the configuration asks for", async () => {
    const pylintrc = "[SPELLING]\nspelling-dict=en_US\nspelling-private-dict-file=docs/jargon.lst\n";
    const repository = await world.repository({ "shop.py": CLEAN, pylintrc, "docs/jargon.lst": "frobnitz\n" });
    const { run } = await world.review(repository, { "shop.py": `${CLEAN}# frobnitz\n# wrnog\n` });
    expect(findingsOf(run)).toEqual(["shop.py:5 wrong-spelling-in-comment"]);
  });
});

describe("GitHub's caps on changed files", () => {
  it("300 in a comparison and 100 on a page cost nothing", async () => {
    const { run, pull } = await world.review(await world.repository(), { ...modules(320), "zebra.py": BROKEN });
    expect(findingsOf(run).filter((finding) => finding.startsWith("zebra"))).toEqual(["zebra.py:4 undefined-variable"]);
    expect(pull.comments).toMatchObject([{ path: "zebra.py" }]);
  });

  it.each([
    ["a file beyond the listing", { compareFiles: 1, pullFiles: 1 }],
    ["a missing patch", { patchBytes: 100 }],
  ])("%s costs only its comment", async (_, limits) => {
    Object.assign(world.github.limits, limits);
    const { run, pull } = await world.review(await world.repository(), {
      "a.py": BROKEN,
      "b.py": `${BROKEN}# ${"x".repeat(80)}\n`,
    });
    expect(findingsOf(run)).toEqual(["a.py:4 undefined-variable", "b.py:4 undefined-variable"]);
    expect(pull.comments).toMatchObject([{ path: "a.py" }]);
  });
});

describe("isolation", () => {
  it("follows no link, and lets no option name a file outside the snapshot", async () => {
    const outside = join(world.github.folder, "outside.py");
    writeFileSync(outside, "print(leaked)\nwrnog\n");
    const climb = `${"../".repeat(12)}${outside}`;
    const { run } = await world.review(await world.repository(), {
      "link.py": { mode: "120000", content: outside },
      "climb.py": { mode: "120000", content: climb },
      vendor: { mode: "160000", content: "1".repeat(40) },
      pylintrc: `[MAIN]\nspelling-dict=en_US\nspelling-private-dict-file=${climb}\n`,
      "shop.py": `${CLEAN}# wrnog\n`,
    });
    expect(findingsOf(run)).toEqual(["shop.py:4 wrong-spelling-in-comment"]);
  });

  it("reads where a link points when it takes the place of a module", async () => {
    const files = { "a.py": "import prices\nimport rates\n", "prices.py": CLEAN, "rates.py": CLEAN, "real.py": CLEAN };
    const { run } = await world.review(await world.repository(files), {
      "prices.py": { mode: "120000", content: "nowhere.py" },
      "rates.py": { mode: "120000", content: "real.py" },
    });
    expect(findingsOf(run)).toEqual(["a.py:1 import-error"]);
  });

  it("takes nothing from an archive but bytes that match their id", async () => {
    const outside = join(world.github.folder, "planted.py");
    const archive = pack();
    archive.entry({ name: `top/${"../".repeat(12)}${outside}` }, "x");
    archive.entry({ name: outside }, "x");
    archive.entry({ name: "top/pkg/m1.py", type: "symlink", linkname: outside });
    archive.entry({ name: "top/pkg/m1.py" }, "x");
    archive.entry({ name: "top/pkg/m3.py" }, "ABSENT = VALUE = 3\n");
    archive.finalize();
    world.github.faults.plan("codeload", { answer: { body: gzipSync(await buffer(archive)) } });
    expect(count(await reviewImporter(await world.repository(modules(10))), "codeload")).toBe(1);
    expect(existsSync(outside)).toBe(false);
  });

  it("serves no installation from another's cache", async () => {
    await reviewImporter(await world.repository(modules(10)));
    expect(count(await reviewImporter(await world.repository(modules(10))), "codeload")).toBe(1);
  });

  it.each([
    ["installation", "deleted"],
    ["installation", "suspend"],
    ["installation_repositories", "removed"],
  ])("purges the cache on %s.%s", async (name, action) => {
    const [removed, kept] = [await world.repository(), await world.repository()];
    await world.review(removed);
    await world.review(kept);
    await world.deliver(removed.event(name, action, { repositories_removed: [{ id: removed.id }] }));
    expect([existsSync(cacheOf(removed)), existsSync(cacheOf(kept))]).toEqual([false, true]);
  });

  it("logs the delivery, and neither a token nor source", async () => {
    const { event } = await world.open(await world.repository(), { "shop.py": `${CLEAN}print(trade_secret)\n` });
    const [{ guid }] = await world.deliver(event);
    const entries = world.logs.map((line) => JSON.parse(line)).filter(({ delivery }) => delivery === guid);
    expect(entries.map(({ msg }) => msg)).toEqual(["Queued", "Reviewed"]);
    expect(world.logs.join()).not.toMatch(/ghs_|eyJ|PRIVATE KEY|trade_secret|RATE = /);
  });
});

describe("after a restart", () => {
  it.each(["blobs", "trees"])("damaged %s in the cache are fetched again", async (kind) => {
    const repository = await world.repository(modules(10));
    await reviewImporter(repository);
    await world.stopApp();
    const files = readdirSync(cacheOf(repository), { recursive: true }).map((name) => join(cacheOf(repository), name));
    for (const file of files.filter((path) => statSync(path).isFile())) {
      if (statSync(file).size > 100 === (kind === "trees")) writeFileSync(file, "ABSENT = VALUE = 1\n");
    }
    await world.startApp();
    await reviewImporter(repository);
  });
});
