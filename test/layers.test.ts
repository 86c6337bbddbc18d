import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { packageRoot } from "../src/assets.js";

const sourceFolder = join(packageRoot, "src");
const IMPORT =
  /^(?:import|export) (type )?(?:[^;"]*? from )?"([^"]+)";|\b(?:import|require|createRequire\([\w.]+\))\("([^"]+)"\)/gm;

/** Every import under src, with paths relative to it. */
const imports = readdirSync(sourceFolder, { recursive: true, encoding: "utf8" })
  .map((file) => file.replaceAll("\\", "/"))
  .filter((file) => file.endsWith(".ts") && !file.endsWith(".generated.ts"))
  .flatMap((from) =>
    [...readFileSync(join(sourceFolder, from), "utf8").matchAll(IMPORT)].map(([, type, named, loaded]) => {
      const target = named ?? loaded;
      const isLocal = target.startsWith(".");
      return {
        from,
        to: isLocal ? posix.join(posix.dirname(from), target) : target,
        isLocal,
        isType: type !== undefined,
      };
    }),
  );

const offences = (isOffence) => imports.filter(isOffence).map(({ from, to }) => `${from} imports ${to}`);

/** Each folder may import those of its own row and of the rows above it. */
function upwardImports(prefix: string, rows: string[][], { countTypes }) {
  const rowOf = (path) => rows.findIndex((row) => row.some((folder) => path.startsWith(`${prefix}${folder}/`)));
  return offences(
    ({ from, to, isLocal, isType }) =>
      isLocal && (countTypes || !isType) && rowOf(from) >= 0 && rowOf(to) > rowOf(from),
  );
}

const LAYERS = [
  ["analyzer", "network"],
  ["review", "cache"],
  ["annotations", "dependencies"],
  ["github", "jobs"],
  ["handlers"],
  ["server"],
  ["cli"],
];
const ANALYZER_LAYERS = [
  ["source"],
  ["syntax"],
  ["scopes", "flow", "stdlib", "summary"],
  ["project"],
  ["inference", "config"],
  ["rules"],
  ["engine"],
];

test("every folder has a place among the layers", () => {
  const foldersIn = (folder) =>
    readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isDirectory())
      .map(({ name }) => name);
  expect(LAYERS.flat()).toEqual(expect.arrayContaining(foldersIn(sourceFolder)));
  expect(ANALYZER_LAYERS.flat()).toEqual(expect.arrayContaining(foldersIn(join(sourceFolder, "analyzer"))));
  expect(imports).toContainEqual({ from: "cli/main.ts", to: "cli/check/command.js", isLocal: true, isType: false });
});

test("a layer imports only those below it", () => {
  expect(upwardImports("", LAYERS, { countTypes: true })).toEqual([]);
});

test("a layer of the analyzer runs only those below it", () => {
  expect(upwardImports("analyzer/", ANALYZER_LAYERS, { countTypes: false })).toEqual([]);
});

test("only the syntax layer sees tree-sitter", () => {
  expect(
    offences(({ from, to, isLocal }) => !isLocal && /tree-sitter/.test(to) && !from.startsWith("analyzer/syntax/")),
  ).toEqual([]);
});

test("nothing imports a rule", () => {
  expect(offences(({ to }) => /^analyzer\/rules\/(?!support\/)[^/]+\/[^/]+$/.test(to))).toEqual([]);
});

test("the analyzer, the review and the annotations know neither GitHub nor git", () => {
  const isHostAccess = (to) =>
    /^(probot|@octokit\/|bullmq|ioredis|node:(child_process|https?|net|worker_threads))/.test(to);
  expect(offences(({ from, to }) => /^(analyzer|review|annotations)\//.test(from) && isHostAccess(to))).toEqual([]);
});

test("the review and the annotations do no I/O, and the analyzer reads only its own data files", () => {
  const readsOwnData = /^analyzer\/(syntax|stdlib|rules\/spelling\/support)\//;
  const isPure = (from) => /^(analyzer|review|annotations)\//.test(from) && !readsOwnData.test(from);
  expect(offences(({ from, to }) => isPure(from) && /^(node:)?(fs|os|process)\b/.test(to))).toEqual([]);
});

test("nothing under src imports from outside it", () => {
  expect(offences(({ to }) => to.startsWith("../"))).toEqual([]);
});

test("no rule searches the project: the model does, in summaries", () => {
  const isRule = (path) => path.startsWith("analyzer/rules/");
  expect(offences(({ from, to }) => isRule(from) && /^analyzer\/project\/search\.js$/.test(to))).toEqual([]);
  const sources = [...new Set(imports.map(({ from }) => from))].filter(isRule);
  expect(
    sources.filter((path) =>
      /\bproject\.(?:search|pythonPaths)\b/.test(readFileSync(join(sourceFolder, path), "utf8")),
    ),
  ).toEqual([]);
});

test("inference knows nothing of rules, not even their types, and reads no file as loose text", () => {
  const isForbidden = (to) => /^analyzer\/(?:rules|engine)\/|^analyzer\/summary\/logical-lines\.js$/.test(to);
  expect(offences(({ from, to }) => from.startsWith("analyzer/inference/") && isForbidden(to))).toEqual([]);
});
