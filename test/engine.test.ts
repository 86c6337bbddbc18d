// The engine's own duties, tested with small rules that stand in for the real ones.
import iconv from "iconv-lite";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { Configurations } from "../src/analyzer/config/configurations.js";
import { Analyzer } from "../src/analyzer/engine/analyzer.js";
import { fixFiles } from "../src/analyzer/engine/fix-files.js";
import { isPythonFile } from "../src/analyzer/engine/python-files.js";
import { loadParser } from "../src/analyzer/syntax/parse.js";
import { memoryAnalyzer, memorySnapshot } from "./support/memory-snapshot.js";

vi.mock("../src/analyzer/rules/index.generated.js", () => {
  const rule = (id, name, reach, Name) => ({
    id,
    name,
    reach,
    message: ({ text }) => text,
    fixSafety: "safe",
    visit: { Name },
  });
  const REWRITES = { old: "older", older: "new", breaks: "(", errs: "error", stays: "(stays)", risky: "new" };
  return {
    rules: [
      rule("W0104", "pointless-statement", "statement", (node, { report }) => {
        const fix = [{ start: node.start, end: node.end, text: REWRITES[node.id] }];
        if (node.id in REWRITES) report(node, { text: node.id, count: 1 }, { fix, isUnsafe: node.id === "risky" });
      }),
      rule(
        "E0602",
        "undefined-variable",
        "module",
        (node, { report }) => node.id === "error" && report(node, { text: "error" }),
      ),
      rule("E1101", "no-member", "project", (node, { report }) => {
        if (node.id === "member") report(node, { text: "member" }, { hint: "a hint" });
        if (node.id === "crash") throw new Error("boom");
      }),
    ],
  };
});

beforeAll(loadParser);

const places = ({ findings }) => findings.map(({ line, message }) => `${line} ${message}`);
const analyze = (source, limits?, overrides?) => memoryAnalyzer({ "a.py": source }, overrides).analyze("a.py", limits);

test("a finding has its place in bytes, its owner and its text arguments", () => {
  expect(analyze("class A:\n  def f(): 'é', old\n  member").findings).toMatchObject([
    { path: "a.py", module: "a", owner: "A.f", line: 2, column: 17, endLine: 2, endColumn: 20, subject: ["old"] },
    { owner: "A", message: "member: a hint", subject: ["member"] },
  ]);
});

test("a rule that throws loses its findings on that file, and nothing else is lost", () => {
  const analyzer = memoryAnalyzer({ "a.py": "member\ncrash\nerror", "b.py": "member" });
  expect(places(analyzer.analyze("a.py"))).toEqual(["3 error"]);
  expect(analyzer.analyze("a.py").failures).toEqual([{ symbol: "no-member", path: "a.py", reason: "boom" }]);
  expect(analyzer.analyze("b.py").findings).toHaveLength(1);
});

test("a pragma enables a rule that the configuration has off, in its own scope", () => {
  expect(places(analyze("error\n# pylint: enable=E0602\nerror", undefined, { disable: "all" }))).toEqual(["3 error"]);
});

test("a skipped file has no findings", () => {
  expect(analyze("error\n# pylint: skip-file")).toMatchObject({ findings: [], isSkipped: true });
});

describe("limits", () => {
  const source = "old\n@older\ndef f():\n  (old,\n   error)\n  old\nerror, member";

  test("lines limit statement rules to the statements that touch them", () => {
    const limited = (line) =>
      places(analyze(source, { lines: [{ start: line, end: line }], reaches: ["statement", "module"] }));
    expect(limited(5)).toEqual(["2 older", "4 old", "5 error", "7 error"]);
    expect(limited(2)).toEqual(["2 older", "5 error", "7 error"]);
  });

  test("symbols and subtrees limit every rule", () => {
    const analyzer = memoryAnalyzer({ "a.py": source });
    const definition = analyzer.project.file("a.py").tree.body[1];
    const limits = { within: [definition.body[0], definition], symbols: new Set(["undefined-variable"]) };
    expect(places(analyzer.analyze("a.py", limits))).toEqual(["5 error"]);
  });
});

test("a file can take the configuration of another snapshot, under another path", () => {
  const configurations = new Configurations(memorySnapshot({ "new/pylintrc": "[MAIN]\ndisable=E\n" }));
  const analyzer = new Analyzer(memorySnapshot({ "a.py": "error\nold" }), {
    configurations,
    configuredAs: () => "new/a.py",
  });
  expect(places(analyzer.analyze("a.py"))).toEqual(["2 old"]);
});

describe("fixing", () => {
  const fix = (source, options?, overrides?) =>
    fixFiles(memoryAnalyzer({ "a.py": source }, overrides), ["a.py"], options).get("a.py");

  test("goes on to a fixed point, and leaves unsafe fixes unless asked", () => {
    expect(fix("old, risky")).toEqual({ bytes: Buffer.from("new, risky"), fixedCount: 2 });
    expect(String(fix("risky", { allowsUnsafe: true }).bytes)).toBe("new");
  });

  test("drops only the fixes that break the syntax or add an error, even one that is switched off", () => {
    expect(String(fix("breaks\nold\nerrs\nolder\n", {}, { disable: "E" }).bytes)).toBe("breaks\nnew\nerrs\nnew\n");
  });

  test("drops a fix that leaves its finding", () => {
    expect(fix("stays\n")).toBeUndefined();
  });

  test.each([
    ["\uFEFF'é'\r\nold\r\n", "utf-8"],
    ["# coding: latin-1\n'é'\nold", "latin1"],
    ["# coding: shift_jis\n'日本'\nold", "shift_jis"],
  ])("keeps every other byte of %j", (text, encoding) => {
    expect(fix(iconv.encode(text, encoding)).bytes).toEqual(iconv.encode(text.replace("old", "new"), encoding));
  });
});

test.each([
  ["a.py", "", true],
  ["a.pyi", "", true],
  ["bin/run", "#!/usr/bin/env -S python3.12 -u\n", true],
  ["v1.0/run", "#!/usr/bin/python\r\n", true],
  ["bin/run", "#!/bin/sh\nexec python\n", false],
  ["run.txt", "#!/usr/bin/python\n", false],
])("%s starting %j is Python: %s", (path, text, expected) => {
  expect(isPythonFile(path, () => Buffer.from(text))).toBe(expected);
});
