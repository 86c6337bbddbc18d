import { beforeAll, describe, expect, test } from "vitest";
import { Analyzer } from "../src/analyzer/engine/analyzer.js";
import { findingInFile } from "../src/analyzer/engine/notebook-findings.js";
import { isPythonFile } from "../src/analyzer/engine/python-files.js";
import { loadParser } from "../src/analyzer/syntax/parse.js";
import { reviewOf } from "./review/support.js";
import { memoryAnalyzer, memorySnapshot } from "./support/memory-snapshot.js";
import { notebookOf } from "./support/notebook.js";

beforeAll(loadParser);

function check(notebook: string | Uint8Array) {
  const analyzer = memoryAnalyzer({ "study.ipynb": notebook });
  const { findings, failures } = analyzer.analyze("study.ipynb");
  expect(failures).toEqual([]);
  return findings.map((finding) => findingInFile(finding, analyzer.project));
}

const symbolsIn = (...cells: (string | object)[]) => check(notebookOf(cells)).map(({ symbol }) => symbol);

describe("a finding names its cell, and marks its code in the file", () => {
  const cells = [
    { cell_type: "markdown", source: ["# Title"] },
    "rows = []",
    '%matplotlib inline\nprint("é\\"", rowz)',
  ];
  const plain = notebookOf(cells);
  const whole = JSON.parse(plain);
  for (const cell of whole.cells) cell.source = cell.source.join("");

  test.each([
    ["as Jupyter saves it", plain],
    ["with CRLF and a byte-order mark", `\ufeff${plain.replaceAll("\n", "\r\n")}`],
    ["with CRLF inside its strings", plain.replace('inline\\n"', 'inline\\r\\n"')],
    ["in ASCII", plain.replace("é", "\\u00e9")],
    ["with one string for a cell", JSON.stringify(whole, null, 1)],
    ["on one line", JSON.stringify(whole)],
    ["with NaN in an output", plain.replace('"outputs": []', '"outputs": [{"data": [NaN, -Infinity]}]')],
    ["with an output past the limit for code", plain.replace('"outputs": []', `"outputs": ["${"A".repeat(6e6)}"]`)],
  ])("%s", (_, text) => {
    const [{ message, line, column, endColumn }, ...others] = check(text);
    expect(others).toEqual([]);
    expect(message).toMatch(/^Cell 3, line 2: .*`rowz`/);
    expect(Buffer.from(text.split("\n")[line - 1]).toString("utf8", column, endColumn)).toBe("rowz");
  });
});

test.each([
  ["names carry across cells", "import os", "folder = os.getcwd()", "print(folder)"],
  ["the last expression is shown", "rows = [1]\nrows", "len(rows) + 1", "print(rows);", "display(rows, In, _)"],
  ["a cell may await", "import asyncio\nawait asyncio.sleep(1)\nasync with asyncio.Lock():\n    pass"],
  ["magics and commands", "%load_ext autoreload\n!ls \\\n  -l\nfor n in (1, 2):\n    !echo {n}\nlen?\n??len"],
  [
    "magics bind names",
    "files = !ls\nhere = %pwd\n%time total = sum([1])",
    "%%capture log\nx = 1",
    "files, here, total, log, x",
  ],
  ["magics use names", "import math", "%timeit -n 3 math.sqrt(2)"],
  ["`%run` may define anything", "%run setup.py", "print(prepared)"],
  ["a cell in another language", "%%bash\nfor f in *; do echo $f; done", "%%bigquery rows\nSELECT 1", "rows"],
  ["a magic without its percent sign", "pip install -U rich", "cd ..", "ls"],
  ["Python that looks like a magic", 'n = (7\n% 2\n!= 0)\ntext = """\n!a\n"""\ntime = 1', "time - 1", "n, text"],
  ["a magic that is wrapped", "%timeit max(1,\n    2)\nprint(3)"],
  ["an indented cell", "  a = 1\n  print(a)"],
  ["a cell that is meant to fail", { source: ["print(missing)"], metadata: { tags: ["raises-exception"] } }],
])("%s", (_, ...cells) => {
  expect(symbolsIn(...cells)).toEqual([]);
});

test("what is wrong in a module is wrong in a cell", () => {
  expect(symbolsIn("rows = [1]\nrows\nprint(rows)")).toEqual(["pointless-statement"]);
  expect(symbolsIn("%%time\nprint(missing)", "%time print(absent)")).toEqual([
    "undefined-variable",
    "undefined-variable",
  ]);
  expect(symbolsIn('def wait(job):\n    """Waits."""\n    await job')).toEqual(["await-outside-async"]);
  expect(check(notebookOf(["import os"]))).toEqual([expect.not.objectContaining({ fix: expect.anything() })]);
  expect(check(notebookOf(["a = 1", "b = 1\nprint(a b)"]))[0].message).toMatch(/^Cell 2, line 2: Python cannot parse/);
});

test("notebooks that start alike are no copies", () => {
  const notebook = notebookOf(["a = 1\nb = 2\nc = 3\nd = 4\ne = 5\nprint(a, b, c, d, e)"]);
  const paths = ["one.ipynb", "two.ipynb"];
  const snapshot = memorySnapshot(Object.fromEntries(paths.map((path) => [path, notebook])));
  const analyzer = new Analyzer(snapshot, { lintedPaths: paths });
  expect(paths.flatMap((path) => analyzer.analyze(path).findings)).toEqual([]);
});

test("a notebook without Python has no findings", () => {
  expect(check(notebookOf(["x <- c(1, 2)"], { kernelspec: { language: "R" } }))).toEqual([]);
  expect(check("")).toEqual([]);
  expect(check("version https://git-lfs.github.com/spec/v1\nsize 9\n")).toEqual([]);
});

test.each([
  ["it is cut off", notebookOf(["a = 1"]).slice(0, 60)],
  ["merge conflict", notebookOf(["a = 1"]).replace('    "a = 1"', '<<<<<<< HEAD\n    "a = 1\u200b"')],
  ["lacks a value", notebookOf(["a = 1"]).replace('"a = 1"', '"a = 1",')],
  ["no list of `cells`", "[]"],
  ["cell 1 has no `cell_type`", '{"cells": [3]}'],
  ["is not text", '{"cells": [{"cell_type": "code", "source": [1]}]}'],
  ["nested", "[".repeat(1e5)],
  ["UTF-8", Buffer.from(notebookOf(["a = 1"]), "utf16le")],
])("a damaged notebook gets one finding: %s", (cause, text) => {
  const findings = check(text);
  expect(findings.map(({ symbol }) => symbol)).toEqual(["syntax-error"]);
  expect(findings[0].message).toMatch(new RegExp(`^This notebook is damaged: .*${cause}`));
});

describe("a review", () => {
  const places = (verdict, files) =>
    verdict.findings.map(({ path, line, symbol }) => [symbol, files[path].split("\n")[line - 1].trim()]);

  test("reports what a changed cell brings, and not the backlog below new outputs", async () => {
    const base = { "study.ipynb": notebookOf(["print(1)", "print(old)"]) };
    const head = {
      "study.ipynb": notebookOf([{ source: ["print(1)"], outputs: ["1", "2"] }, "print(old)", "print(new)"]),
    };
    const verdict = await reviewOf(base, head);
    expect(places(verdict, head)).toEqual([["undefined-variable", '"print(new)"']]);
    expect(verdict.blocked).toBe(true);
  });

  test("finds an untouched notebook that a change breaks", async () => {
    const notebook = { "study.ipynb": notebookOf(["from tools import load", "rows = []\nload()"]) };
    const head = { ...notebook, "tools.py": "def load(path):\n    return path\n" };
    const verdict = await reviewOf({ ...notebook, "tools.py": "def load():\n    return 1\n" }, head);
    expect(places(verdict, head)).toContainEqual(["no-value-for-parameter", '"load()"']);
  });
});

test.each([
  ["#!/usr/bin/env python3", true],
  ["#!/usr/bin/python3.14t -u", true],
  ["#!/usr/bin/env -S uv run --script", true],
  ["#!/usr/bin/env -S uv --quiet run", true],
  ["#!/bin/sh", false],
  ["#!/usr/bin/env uvicorn run", false],
])("a file without a suffix that starts with %s is Python: %s", (line, isPython) => {
  expect(isPythonFile("bin/deploy", () => Buffer.from(`${line}\r\nprint(1)\n`))).toBe(isPython);
});
