// Runs every case of fixtures/libraries with all the messages that a library model bears on. A line that must have a
// finding ends in `# [symbol]`, and then perhaps its grade.

import { readdirSync, readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { parseFixture } from "../scripts/docs/fixtures.js";
import { loadParser } from "../src/analyzer/syntax/parse.js";
import { memoryAnalyzer } from "./support/memory-snapshot.js";

const folder = new URL("../fixtures/libraries/", import.meta.url);
const MARKER = /# \[([a-z-]+)\](?: (certain|likely))?$/;
const SETTINGS = {
  disable: "all",
  enable: "E,W,hunklint,invalid-name,singleton-comparison,too-few-public-methods,bad-classmethod-argument",
  "min-public-methods": "1",
};

beforeAll(loadParser);

describe.each(readdirSync(folder))("%s", (name) => {
  const cases = parseFixture("none", readFileSync(new URL(name, folder), "utf8"));
  test.each(cases.map(({ title, files }) => [title, files]))("%s", (_title, files) => {
    const analyzer = memoryAnalyzer(Object.fromEntries(files.map(({ path, text }) => [path, text])), SETTINGS);
    for (const { path, text } of files.filter((file) => !file.path.startsWith("site-packages/"))) {
      const markers = text.split("\n").map((line) => MARKER.exec(line));
      const { findings, failures } = analyzer.analyze(path);
      const found = findings.map(
        ({ line, symbol, grade }) => `${path}:${line} ${symbol} ${markers[line - 1]?.[2] ? grade : ""}`,
      );
      const expected = markers.flatMap((it, index) => (it ? `${path}:${index + 1} ${it[1]} ${it[2] ?? ""}` : []));
      expect(failures).toEqual([]);
      expect(found.sort()).toEqual(expected.sort());
    }
  });
});
