// What a team's Pylint command line expects of the built `hunklint check`.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { buildConfiguration } from "../src/analyzer/config/configuration.js";
import { readConfigFile } from "../src/analyzer/config/files/config-file.js";
import { settingsFrom } from "../src/analyzer/config/setting.js";
import { parseFlags } from "../src/cli/check/flags.js";
import { generateRcfile, generateToml } from "../src/cli/check/info/generate-config.js";
import { outerSources, planWorkspaces, runConfiguration } from "../src/cli/check/plan.js";
import { openWorkspace } from "../src/cli/check/workspace.js";
import { project } from "./support/project-folder.js";

describe("with a Pylint configuration, files are found as Pylint finds them", () => {
  const PACKAGE = ["pkg/__init__.py", "pkg/a.py", "pkg/only.pyi", "pkg/sub/__init__.py"];
  const LOOSE = ["ns/c.py", "ns/deep/e.py", "ns/p/__init__.py"];
  const OTHERS = ["pkg/a.pyi", "pkg/data/d.py", "ns/p/data/f.py", "ns/w.pyw", "pylintrc"];

  test.each([
    ["pkg", PACKAGE],
    ["pkg/data", ["pkg/data/d.py"]],
    ["ns", [...LOOSE, "ns/p/data/f.py"]],
    ["--recursive=y .", [...LOOSE, ...PACKAGE]],
    ["pkg/*.py", ["pkg/__init__.py", "pkg/a.py"]],
    ["**/data/?.py", ["ns/p/data/f.py", "pkg/data/d.py"]],
    ["pkg.sub ns.deep.e", ["ns/deep/e.py", "pkg/sub/__init__.py"]],
    ["--source-roots=ns deep.e", ["ns/deep/e.py"]],
    ["pkg/a", ["pkg/a.py"]],
    ["ns/script", ["ns/script"]],
  ])("%s", (line, paths) => {
    const files = Object.fromEntries([...PACKAGE, ...LOOSE, ...OTHERS].map((path) => [path, ""]));
    const { folder } = project({ ...files, "ns/script": "#!/usr/bin/env python\n" });
    const flags = parseFlags(line.split(" "));
    const sources = outerSources(flags, folder);
    const { plans } = planWorkspaces(flags.paths, sources, runConfiguration(sources).options);
    expect(plans.flatMap((plan) => openWorkspace(plan).paths)).toEqual(paths);
  });

  test("a missing path is a fatal message, and the others are linted", () => {
    const { check } = project({ pylintrc: "", "a.py": "nope\n" });
    const { status, stdout } = check("-E", "gone", "a.py", "--msg-template={path} {symbol}");
    expect([status, stdout]).toEqual([3, "a.py undefined-variable\ngone fatal\n"]);
  });
});

test("the configuration of a folder that is only imported from is not judged", () => {
  const { found } = project({
    "main.py": "from other.m import go\ngo()\n",
    "other/m.py": "def go(): ...\n",
    "other/pylintrc": "[MAIN]\nno-such-option=1\n",
  });
  expect(found(["-E", "main.py"])).toEqual([]);
});

describe("flags", () => {
  test("may be cut short", () => {
    expect(parseFlags(["--max-line=9", "--disa", "C", "--rc", "x", "--ignore=a", "--", "--max"])).toMatchObject({
      settings: [{ name: "max-line-length" }, { name: "disable", value: "C" }, { name: "ignore" }],
      rcfile: "x",
      paths: ["--max"],
    });
    expect(() => parseFlags(["--list"])).toThrow("may be short for --list-msgs or");
  });

  test("of a plugin pass once it is loaded, and what has no effect says so", () => {
    const { check } = project({ "a.py": "", "sub/b.py": "", "sub/pylintrc": "[MAIN]\nload-plugins=house" });
    const { status, stderr } = check("--load-plugins=house", "--house-style=x", "--prefer-stubs=y", ".");
    expect(status).toBe(0);
    expect(stderr).toMatch(/^hunklint: --prefer-stubs changes nothing: .*\nhunklint: `house` is passed over: .*\n$/);
  });

  test.each([
    ["--help-msg=W0611,too-complex", /^:unused-import \(W0611\): .*:too-complex .*pylint\.extensions\.mccabe/s],
    ["--list-extensions", /^pylint\.extensions\.bad_builtin\n(pylint\.extensions\.\w+\n){24}$/],
    ["--list-groups", /^basic$/m],
    ["--list-conf-levels", /^HIGH: /],
    ["--full-documentation", /Messages of typing:.*--max-args=5/s],
  ])("%s", (flag, text) => {
    expect(parseFlags([flag]).answer(buildConfiguration([]))).toMatch(text);
  });

  test("--long-help lists every option", () => {
    expect(project({}).check("--long-help").stdout).toMatch(
      /--generate-rcfile.*--prefer-stubs=no {2}\(changes nothing.*--runtime-typing=yes/s,
    );
  });
});

describe.each([
  ["pylintrc", generateRcfile],
  ["pyproject.toml", generateToml],
])("a generated %s", (name, generate) => {
  test.each([
    {},
    {
      "load-plugins": "pylint.extensions.magic_value,pylint_per_file_ignores,house",
      disable: "C,house-rule",
      enable: "invalid-name,useless-suppression",
      "py-version": "3.9.2",
      "indent-string": "'\\t'",
      "good-names-rgxs": "^[a-z]{1,2}$,x",
      "ignore-patterns": "",
      "init-hook": 'import sys\nsys.path.append("lib")',
      "valid-magic-values": "2, '', \\n, ok",
      "per-file-ignores": "a.py:C0114,fixme\ntests/*:W0621",
    },
  ])("reads back as the same configuration: %j", (settings) => {
    const before = buildConfiguration([settingsFrom("flags", settings)]);
    const after = buildConfiguration([readConfigFile(name, Buffer.from(generate(before)), "")]);
    expect(JSON.parse(JSON.stringify(after.options))).toEqual(JSON.parse(JSON.stringify(before.options)));
    expect(after.enabled).toEqual(before.enabled);
    expect(after.notes.map((note) => note.name)).toEqual(before.notes.map((note) => note.name));
    expect(after.switches.some((it) => it.name === "house-rule")).toBe("disable" in settings);
  });
});

test("--diff prints a patch that does what --fix does, in any encoding, and writes nothing", () => {
  const source = Buffer.from('# coding: latin-1\r\nimport os\r\nprint("é")', "latin1");
  const { check, run, folder } = project({ "sub/é.py": source, "b.py": "print(1)\n" });
  const bytes = () => readFileSync(join(folder, "sub/é.py"));
  const flags = ["--disable=all", "--enable=unused-import", "--unsafe-fixes"];
  const { status, stdout } = run(["check", "--diff", ...flags], { encoding: "latin1" });
  expect([status, bytes()]).toEqual([1, source]);
  execFileSync("git", ["apply"], { cwd: folder, input: Buffer.from(stdout, "latin1"), stdio: "pipe" });
  const patched = bytes();
  expect(check("--diff", ...flags)).toMatchObject({ status: 0, stdout: "" });
  writeFileSync(join(folder, "sub/é.py"), source);
  check("--fix", ...flags);
  expect(bytes()).toEqual(patched);
});

test("a regular expression that runs away is stopped and named", () => {
  const { check } = project({ pylintrc: "[BASIC]\nfunction-rgx=(a+)+$\n", "a.py": `def ${"a".repeat(50)}_b(): ...\n` });
  expect(check("a.py")).toMatchObject({ status: 32, stderr: expect.stringMatching(/`\(a\+\)\+\$` was stopped/) });
});
