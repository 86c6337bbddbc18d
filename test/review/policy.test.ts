import { readFileSync } from "node:fs";
import { Ajv } from "ajv";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { parsePolicy } from "../../src/review/policy/parse-policy.js";
import { pathMatcher } from "../../src/review/policy/path-globs.js";
import { DEFAULT_POLICY, findPolicyPath } from "../../src/review/policy/policy.js";

const FULL = `version: 1
fail-on: [E, unused-import]
comment-on: [W0611]
annotate-on: [certain, likely]
max-comments: 10
hold-comments: {drafts: true, authors: ["renovate[bot]"], labels: [do not review]}
allow-suppressions: false
allow-override: false
ignore-paths:
  - "généré/"
overrides:
  - paths: [tests/**]
    disable: [C]
    enable: [line-too-long]
pylint:
  py-version: 3.10
  good-names: [i, j]
floor:
  fail-on: [certain]
`;
const read = (text: string | Buffer) => parsePolicy(Buffer.from(text));
const mistakes = (text: string) => read(text).problems.map(({ key, line }) => `${line} ${key}`);

describe("the policy file", () => {
  it("is read in full", () => {
    expect(read(FULL)).toEqual({
      failOn: ["E", "unused-import"],
      commentOn: ["W0611"],
      annotateOn: ["certain", "likely"],
      maxComments: 10,
      holdComments: { drafts: true, authors: ["renovate[bot]"], labels: ["do not review"] },
      allowsSuppressions: false,
      allowsOverride: false,
      floor: { failOn: ["certain"], allowsSuppressions: true, allowsOverride: true },
      ignorePaths: ["généré/"],
      overrides: [{ paths: ["tests/**"], disable: ["C"], enable: ["line-too-long"] }],
      pylint: { "py-version": "3.10", "good-names": "i,j" },
      problems: [],
    });
  });

  it.each([
    ["a BOM and CRLF", `\uFEFF${FULL.replaceAll("\n", "\r\n")}`],
    ["UTF-16", Buffer.from(`\uFEFF${FULL}`, "utf16le")],
    ["big-endian UTF-16 without a mark", Buffer.from(FULL, "utf16le").swap16()],

    ["other letter case and underscores", FULL.replace("fail-on", "Fail_On").replace("paths: [", "PATHS: [")],
    ["stray spaces", FULL.replaceAll("\n", "  \n").replace("max-comments: 10", 'max-comments : " 10"')],
    ["a list written as one line", FULL.replace("[E, unused-import]", "E, unused-import")],
    ["an alias", FULL.replace("[W0611]", "&quiet [W0611]").replace("[C]", "[C]\n    # *quiet")],
  ])("reads the same with %s", (_, text) => {
    expect(read(text)).toEqual(read(FULL));
  });

  it("gives the defaults when it is empty or absent", () => {
    expect([read(""), read("# nothing yet\n"), parsePolicy(undefined)]).toEqual(new Array(3).fill(DEFAULT_POLICY));
  });

  it.each([
    ["max-comments: 5\nfail_om: [E]\n", "2 fail-om"],
    ["fail-on:\n  - E\n  - unused-imprt\n", "3 fail-on"],
    ["\nmax-comments: many\n", "2 max-comments"],
    ["fail-on:\n", "1 fail-on"],
    ["fail-on: [E]\nFAIL-ON: []\n", "2 fail-on"],
    ["ignore-paths: ['^vendor/.*$']\n", "1 ignore-paths"],
    ["ignore-paths:\n  - *.py\n", "2 ignore-paths"],
    ["overrides:\n  - disable: [C]\n", "2 overrides"],
    ["overrides:\n  - paths: [a]\n    off: [C]\n", "3 overrides.off"],
    ["pylint:\n  max-args: 3\n  max-line-length: wide\n", "3 pylint.max-line-length"],
    ["allow-suppressions: never\n", "1 allow-suppressions"],
    ["floor:\n  max-comments: 3\n", "2 floor.max-comments"],
    ["overrides:\n  - paths: [a]\n    disable: [likely]\n", "3 overrides.disable"],
    ["version: 2\n", "1 version"],
    ["- fail-on\n", "1 "],
    ["max-comments: 1\nfail-on: a: b\n", "2 "],
  ])("points at the mistake in %j", (text, mistake) => {
    expect(mistakes(text)).toEqual([mistake]);
  });

  it("does not open the gate on a misspelt name", () => {
    expect(read("fail-on: [erors, W]\n").failOn).toEqual(["default", "W"]);
    expect(read("fail-on: []\n").failOn).toEqual([]);
  });

  it("says so when it had to guess the encoding of a value", () => {
    const problemsOf = (text: string) => parsePolicy(Buffer.from(text, "latin1")).problems;
    expect(problemsOf("# Généré\nmax-comments: 3\n")).toEqual([]);
    expect(parsePolicy(Buffer.from(FULL, "latin1"))).toMatchObject({ ...read(FULL), problems: [{ line: 10 }] });
  });

  it("never throws on a damaged file", () => {
    const damage = fc.tuple(
      fc.nat(FULL.length),
      fc.nat(20),
      fc.string({ unit: fc.constantFrom(..."[]{}:*&!|>-?'\"\t\n a") }),
    );
    const property = fc.property(damage, ([at, length, text]) => {
      const { problems, ignorePaths } = read(FULL.slice(0, at) + text + FULL.slice(at + length));
      pathMatcher(ignorePaths)("a.py");
      return problems.every(({ line, message }) => line >= 1 && message !== "");
    });
    fc.assert(property, { seed: 4, numRuns: 400 });
  });

  it("agrees with its JSON Schema", () => {
    const schema = JSON.parse(readFileSync("schema/hunklint.schema.json", "utf8"));
    const isValid = new Ajv({ allowUnionTypes: true }).compile(schema);
    expect(Object.keys(schema.properties)).toEqual(Object.keys(parse(FULL)));
    expect(schema.properties["comment-on"].default).toEqual(DEFAULT_POLICY.commentOn);
    for (const text of [FULL, "", "max-comments: 50", "max-comments: 51", "fail: [E]", "overrides: [{disable: [C]}]"]) {
      expect(isValid(parse(text)), text).toBe(mistakes(text).length === 0);
    }
  });

  it("is found in any letter case", () => {
    expect(findPolicyPath(["hunklint.yml", ".github/HunkLint.YAML"])).toBe(".github/HunkLint.YAML");
    expect(findPolicyPath([".github/hunklint.yaml", ".github/hunklint.yml"])).toBe(".github/hunklint.yml");
  });
});

describe("globs", () => {
  const PATHS = ["vendor/a.py", "src/vendor/b.py", "src/api_pb2.py", "src/.gen/c.py"];
  it.each([
    [["vendor/"], [0, 1]],
    [["/vendor"], [0]],
    [["*_pb2.py"], [2]],
    [
      ["./src/**/*.{py,pyi}", "!vendor"],
      [2, 3],
    ],
    [["src\\vendor"], [1]],
  ])("%j", (globs, indexes) => {
    expect(PATHS.filter(pathMatcher(globs))).toEqual(indexes.map((index) => PATHS[index]));
  });
});
