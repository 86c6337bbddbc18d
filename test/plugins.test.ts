import { beforeAll, describe, expect, test } from "vitest";
import { Configurations, settingsFrom } from "../src/analyzer/config/configurations.js";
import { pathsAddedBy } from "../src/analyzer/config/plugins/init-hook.js";
import { loadParser } from "../src/analyzer/syntax/parse.js";
import { memoryAnalyzer, memorySnapshot } from "./support/memory-snapshot.js";

beforeAll(loadParser);

const configure = (files, overrides = {}) =>
  new Configurations(memorySnapshot(files), { overrides: settingsFrom("command line", overrides) });
const withRc = (text, overrides?) => configure({ pylintrc: `[MAIN]\n${text}\n` }, overrides).for("a.py");

describe("extensions", () => {
  test("are off until loaded, whatever is enabled", () => {
    expect(withRc("enable=all").enabled).not.toContain("while-used");
    const source = "# pylint: enable=while-used\nwhile input():\n    pass\n";
    const symbols = (overrides) =>
      memoryAnalyzer({ "a.py": source }, { disable: "C", ...overrides })
        .analyze("a.py")
        .findings.map(({ symbol }) => symbol);
    expect(symbols({})).toEqual(["unknown-option-value"]);
    expect(symbols({ "load-plugins": "pylint.extensions.while_used" })).toEqual(["while-used"]);
  });

  test("of the file and of the command line add up", () => {
    const { enabled } = withRc("load-plugins=pylint.extensions.mccabe", { "load-plugins": "pylint.extensions.dunder" });
    expect(["too-complex", "bad-dunder-name", "while-used"].map((it) => enabled.has(it))).toEqual([true, true, false]);
  });

  test("all load at once, and the two that are off by default stay off", () => {
    const added = withRc("", { "enable-all-extensions": "" }).enabled.size - withRc("").enabled.size;
    // `consider-using-alias` is for Python 3.7 and 3.8.
    expect(added).toBe(51 - 2 - 1);
  });

  test("an option of one that is not loaded gets a note", () => {
    expect(withRc("max-complexity=3").notes).toMatchObject([
      { kind: "passed-over", message: expect.stringContaining("extensions.mccabe") },
    ]);
    expect(withRc("max-complexity=3\nload-plugins=pylint.extensions.mccabe").notes).toEqual([]);
  });

  test("`requires-python` does not say that the first release of a version must work", () => {
    const source =
      "from collections.abc import Callable\nfrom typing import Optional\nA = Optional[Callable[[int], int]]\n";
    const files = { "a.py": source, "pyproject.toml": '[project]\nrequires-python = ">=3.9"\n' };
    const analyzer = memoryAnalyzer(files, { "load-plugins": "pylint.extensions.typing", "errors-only": "" });
    expect(analyzer.analyze("a.py").findings).toEqual([]);
  });
});

describe("other plugins", () => {
  test("those that a library model covers get no note, and bring their messages and options", () => {
    const text = "load-plugins=pylint_django,pylint_pytest\ndisable=model-missing-unicode\ndjango-settings-module=site";
    expect(withRc(text).notes).toEqual([]);
  });

  test("one that cannot run is named once, and its options and messages pass", () => {
    const { notes } = withRc("load-plugins=house.rules,pylint.extensions.mccabe\nhouse-style=x\ndisable=house-rule");
    expect(notes).toMatchObject([{ kind: "passed-over", name: "house.rules" }]);
  });
});

describe("per-file-ignores", () => {
  const PATHS = ["tests/test_a.py", "tests/unit/b.py", "src/tests_helper.py", "src/shop/__init__.py"];
  const spared = (files, paths = PATHS) => paths.filter((path) => !configure(files).for(path).enabled.has("fixme"));
  const LOAD = '[tool.pylint.main]\nload-plugins = ["pylint_per_file_ignores"]\n';

  test.each([
    ["./tests/*", ["tests/test_a.py"]],
    ["tests/**/*.py", ["tests/test_a.py", "tests/unit/b.py"]],
    ["**/__init__.py", ["src/shop/__init__.py"]],
    ["/tests/", ["tests/test_a.py", "tests/unit/b.py"]],
    ["__init__.py", ["src/shop/__init__.py"]],
    [".*_[a-z]{1,2}\\\\.py", ["tests/test_a.py"]],
  ])("%s", (pattern, paths) => {
    const text = `${LOAD}per-file-ignores = ["nothing.py:C0103", "${pattern}:C0114,fixme"]`;
    expect(spared({ "pyproject.toml": text })).toEqual(paths);
  });

  test("is read from lines of an INI file, from the file's folder", () => {
    const text =
      "[MAIN]\nload-plugins=pylint_per_file_ignores\nper-file-ignores=\n  a.py:C0114\n  b/*.py:C0114,\n    W0511\n";
    expect(spared({ "app/pylintrc": text }, ["app/a.py", "app/b/c.py"])).toEqual(["app/b/c.py"]);
  });

  test("is read from the table of the first versions", () => {
    const text = `${LOAD}[tool.pylint-per-file-ignores]\n"/unit/" = "C0114,fixme"`;
    expect(spared({ "pyproject.toml": text })).toEqual(["tests/unit/b.py"]);
  });

  test("needs its plugin, and a pattern before the messages", () => {
    expect(spared({ pylintrc: "[MAIN]\nper-file-ignores=tests/:fixme" })).toEqual([]);
    expect(withRc("load-plugins=pylint_per_file_ignores\nper-file-ignores=fixme").notes).toMatchObject([
      { kind: "bad-value" },
    ]);
  });
});

describe("init-hook", () => {
  test.each([
    ["import sys; sys.path.append('lib')", ["lib"]],
    ['import sys\nsys.path.insert(0, "./a")\nsys.path.extend(["b", "c"])\nsys.path += ["d"]', ["./a", "b", "c", "d"]],
    ["import os, sys; sys.path.append(os.path.join(os.getcwd(), 'src', 'lib'))", ["src/lib"]],
    ["import os, sys; sys.path.append(os.getcwd() + '/lib')", ["./lib"]],
    [
      "from pylint.config import find_pylintrc; import os, sys; sys.path.append(os.path.dirname(find_pylintrc()))",
      ["."],
    ],
    ["import sys; from pathlib import Path; sys.path.append(str(Path.cwd() / 'lib'))", ["lib"]],
    ["sys.path.append(\n  str(Path(next(find_default_config_files())).parent.joinpath('a/b'))\n)", ["a/b"]],
    ["import sys; sys.setrecursionlimit(8000)", []],
    ["import sys, os; sys.path.append(os.environ['LIB'])", undefined],
    ["import sys; sys.path.append('lib'); setup()", undefined],
    ["import sys; sys.path.append('lib') or setup()", undefined],
  ])("%s", (hook, paths) => {
    expect(pathsAddedBy(hook)).toEqual(paths);
  });

  test("imports are found in its folders", () => {
    const files = { "main.py": "from rates import RATE, GONE\n", "vendor/tax/rates.py": "RATE = 1\n" };
    const analyzer = memoryAnalyzer(files, {
      "errors-only": "",
      "init-hook": "import sys; sys.path.append('vendor/tax')",
    });
    expect(analyzer.analyze("main.py").findings).toMatchObject([{ symbol: "no-name-in-module" }]);
    expect(analyzer.project.module("vendor/tax/rates.py").name).toBe("rates");
  });

  test("its paths start at the file's folder, and need no note", () => {
    const files = { "app/pylintrc": `[MAIN]\ninit-hook='import sys; sys.path.append("lib")'` };
    expect(configure(files).for("app/a.py")).toMatchObject({ options: { hookPaths: ["app/lib"] }, notes: [] });
  });
});

test("an option may be cut short while only one starts so", () => {
  expect(withRc("max-positional=9\nmax-line=120").options).toMatchObject({
    "max-positional-arguments": 9,
    "max-line-length": 120,
  });
  expect(withRc("max-p=9").notes).toMatchObject([
    { kind: "unrecognized-option", message: expect.stringContaining("`max-parents` or") },
  ]);
});
