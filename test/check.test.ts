// The built `hunklint check` and `hunklint explain`, on folders of their own.

import { existsSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { project } from "./support/project-folder.js";

const CLEAN = '"""Shop."""\nLIMIT = 1\n';
const UNUSED = '"""Shop."""\nimport os\nLIMIT = 1\n';

test("prints findings with their source, a tally and the score beside the last one", () => {
  const { check, folder } = project({ "shop.py": UNUSED });
  expect(check("shop.py").stdout).toMatch(
    /^shop.py:2:0: W0611: .*\n {4}2 \| import os\n.*\^\n\n1 finding in 1 file.*\nYour code has been rated at 5.00\/10\n$/,
  );
  writeFileSync(join(folder, "shop.py"), CLEAN);
  expect(check("shop.py", "--persistent=n").stdout).not.toContain("previous");
  expect(check("shop.py").stdout).toContain("10.00/10 (previous run: 5.00/10, +5.00)");
});

test.each([
  [[], 22],
  [["--errors-only"], 2],
  [["--disable", "C", "-d", "E"], 4],
  [["--disable=all"], 0],
  [["--exit-zero"], 0],
  [["--fail-under=0"], 0],
  [["--fail-under=0", "--fail-on=unused-import"], 22],
  [["--evaluation=10 if error < 2 else 0"], 0],
])("with %j the exit code is %i", (args, code) => {
  expect(project({ "shop.py": "import os\nprint(total)\n" }).check("shop.py", ...args).status).toBe(code);
});

test.each([
  [["--max-line-lenght=3"], "max-line-lenght"],
  [["--max-args", "many"], "`max-args` must be a whole number"],
  [["nowhere.py"], "nowhere.py"],
  [["--rcfile=missing"], "missing"],
  [["-f", "xml"], "`xml`"],
  [["shop.py", "--evaluation=__import__('os')"], "`evaluation` cannot use"],
  [["shop.py", "--output=no/such/folder"], "cannot write no/such/folder"],
  [["api"], "api/pylintrc:2: `class-rgx` is not a regular expression"],
])("%j is refused in one line", (args, cause) => {
  const { stderr, stdout, status } = project({
    "shop.py": CLEAN,
    "api/a.py": "",
    "api/pylintrc": "[BASIC]\nclass-rgx=(\n",
  }).check(...args);
  expect([status, stdout]).toEqual([32, ""]);
  expect(stderr).toMatch(/^hunklint: .*\n$/);
  expect(stderr).toContain(cause);
});

describe("choosing files", () => {
  test("takes scripts, and leaves environments and ignored folders", () => {
    const { found } = project({
      "bin/run": `#!/usr/bin/env python\n${UNUSED}`,
      "env/pyvenv.cfg": "",
      "env/lib/a.py": UNUSED,
      "node_modules/a.py": UNUSED,
      "old/a.py": UNUSED,
    });
    expect(found(["--ignore=old"])).toEqual(["bin/run:3 unused-import"]);
    expect(found(["--ignore=old", "env/lib/a.py", "old/a.py"])).toEqual(["env/lib/a.py:2 unused-import"]);
  });

  test("sees the project around a path, from outside it, from inside it and by module name", () => {
    const { found } = project({
      "app/shop/__init__.py": "",
      "app/shop/a.py": CLEAN,
      "app/shop/b.py": "from shop.a import GONE\n",
      "other/a": "",
    });
    expect(found(["-E", "../app/shop/b.py"], { cwd: "other" })).toEqual(["../app/shop/b.py:1 no-name-in-module"]);
    expect(found(["-E", "b.py"], { cwd: "app/shop" })).toEqual(["b.py:1 no-name-in-module"]);
    expect(found(["-E", "shop.b"], { cwd: "app" })).toEqual(["shop/b.py:1 no-name-in-module"]);
  });

  test("reads standard input in place of a file", () => {
    expect(project({ "shop.py": CLEAN }).found(["--from-stdin", "shop.py"], { input: UNUSED })).toEqual([
      "shop.py:2 unused-import",
    ]);
  });
});

test("reports mistakes in the configuration, and notes what it passes over", () => {
  const { found, check } = project({ "a.py": CLEAN, ".pylintrc": "[MAIN]\ninit-hook=boot()\ncolour=red\n" });
  expect(found(["-d", "nonsense"])).toEqual([".pylintrc:3 unrecognized-option", "Command line:1 unknown-option-value"]);
  expect(check().stderr).toMatch(
    /^hunklint: .pylintrc:2: `init-hook` is passed over: hunklint runs no Python code.*\n$/,
  );
});

test("a configuration file cannot have a file written outside the current folder", () => {
  const { check, folder, read } = project({ "a.py": CLEAN, pylintrc: "[MAIN]\noutput-format=json:../out.json\n" });
  expect([check().status, existsSync(join(folder, "../out.json"))]).toEqual([32, false]);
  expect(check("-f", "json:../out.json,text").stdout).toContain("No findings");
  expect(read("../out.json")).toBe("[]\n");
});

test("--fix rewrites files, but not through a link that leaves the project", () => {
  const spaced = '"""Shop."""\r\nLIMIT = 1  \r\n';
  const { check, read, folder } = project({ "shop.py": spaced, "../outside.py": spaced });
  symlinkSync("../outside.py", join(folder, "link.py"));
  expect(check("--fix").stdout).toContain("Fixed 1 finding.");
  expect([read("shop.py"), read("link.py")]).toEqual(['"""Shop."""\r\nLIMIT = 1\r\n', spaced]);
});

test("threads give the same output as one", () => {
  const copied = Array.from({ length: 6 }, (_, index) => `print(${index})\n`).join("");
  const source = (index) =>
    `import m${(index + 1) % 60}\nprint(m${(index + 1) % 60}.gone)\n${index % 30 ? "" : copied}`;
  const { check } = project(
    Object.fromEntries(Array.from({ length: 60 }, (_, index) => [`m${index}.py`, source(index)])),
  );
  const [one, two] = ["1", "2"].map((jobs) => check("--jobs", jobs, "-f", "json2").stdout);
  expect(two).toBe(one);
  for (const symbol of ["cyclic-import", "duplicate-code", "no-member"]) expect(one).toContain(symbol);
});

test("--reports counts definitions and lines, and draws the imports", () => {
  const { check, read } = project({ "a.py": '"""A."""\n# why\n\nimport b, yaml\n', "b.py": "def Bad():\n    pass\n" });
  const { stdout } = check("--reports", ".", "--disable=RP0003");
  expect(stdout).toMatch(/module +2 +50.00 +0.00\n[\s\S]*function +1 +0.00 +100.00\n/);
  expect(stdout).toMatch(/code +3 +50.00\ndocstring +1 +16.67\ncomment +1 +16.67\nempty +1 +16.67\n/);
  for (const part of ["yaml (a)", "m0 --> m1", "RP0801"]) expect(stdout).toContain(part);
  expect(stdout).not.toContain("RP0003");
  check("--reports=y", "--import-graph=all.gv");
  expect(read("all.gv")).toContain('"a" -> "b";\n  "a" -> "yaml";');
});

test("unknown words can be stored in the private dictionary", () => {
  const { found, read } = project({ "a.py": '"""The Webhook."""\n', "words.txt": "sharding" });
  const args = ["--spelling-dict=en_US", "--spelling-private-dict-file=words.txt", "--max-spelling-suggestions=0"];
  expect(found([...args, "--spelling-store-unknown-words=y"])).toEqual([]);
  expect(read("words.txt")).toBe("sharding\nwebhook\n");
});

test("messages are listed and explained", () => {
  const { run, check } = project({});
  expect(check("--list-msgs").stdout).toContain(":fixme (W0511): A note");
  expect(run(["explain", "w0511"]).stdout).toMatch(/^fixme \(W0511\)[\s\S]*Bad:\n +# TODO[\s\S]*Good:\n +RESULTS/);
  expect(run(["explain", "unused-imprt"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("did you mean unused-import"),
  });
});
