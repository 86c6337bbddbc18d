import { beforeAll, describe, expect, test } from "vitest";
import { messageNamed } from "../src/analyzer/config/messages/catalogue.js";
import { counterparts } from "../src/analyzer/config/other-tools/counterparts.js";
import { loadParser } from "../src/analyzer/syntax/parse.js";
import { type Files, memoryAnalyzer } from "./support/memory-snapshot.js";

beforeAll(loadParser);

const WATCHED = "unused-import,dangerous-default-value,undefined-variable,line-too-long";
const SOURCE = `import os\ndef add(basket=[]):\n    return basket, gone, "${"x".repeat(80)}"\n`;
const ALL = ["unused-import", "dangerous-default-value", "line-too-long", "undefined-variable"];
const without = (...symbols: string[]) => ALL.filter((symbol) => !symbols.includes(symbol));

function symbolsIn(files: Files, path = "src/shop/api.py", overrides = {}) {
  const { findings } = memoryAnalyzer({ [path]: SOURCE, ...files }, overrides).analyze(path);
  return findings.map(({ symbol }) => symbol).filter((symbol) => WATCHED.includes(symbol));
}

test("every code stands for messages that exist", () => {
  expect([...counterparts().values()].flat().filter((symbol) => !messageNamed(symbol))).toEqual([]);
});

describe("ignored rules", () => {
  const ruff = (text: string) => ({ "ruff.toml": text });
  test.each([
    [{ "pyproject.toml": '[tool.ruff.lint]\nignore = ["B006"]\n' }, ["dangerous-default-value"]],
    [{ ".ruff.toml": 'extend-ignore = ["E5", "ERA"]\n', "ruff.toml": 'ignore = ["F"]' }, ["line-too-long"]],
    [ruff('lint.select = ["E"]\n'), []],
    [ruff('[lint]\nselect = ["F401"]\nignore = ["F", "B"]\n'), ["dangerous-default-value"]],
    [ruff('[lint]\nignore = ["ALL"]\n'), without("undefined-variable")],
    [ruff('[lint.per-file-ignores]\n"api.py" = ["F401"]\n"tests/*" = ["B006"]\n'), ["unused-import"]],
    [
      ruff('[lint.per-file-ignores]\n"src/*" = ["F401"]\n"**/{shop,cart}/*.py" = ["E"]\n'),
      ["unused-import", "line-too-long"],
    ],
    [ruff('[lint.per-file-ignores]\n"!src/**" = ["F401"]\n"!doc/**" = ["B"]\n'), ["dangerous-default-value"]],
    [{ ...ruff('ignore = ["F401"]\n'), "src/ruff.toml": 'ignore = ["B006"]\n' }, ["dangerous-default-value"]],
    [
      { ...ruff('ignore = ["F401"]\n'), "src/ruff.toml": 'extend = "../ruff.toml"\nignore = ["B006"]\n' },
      ["unused-import", "dangerous-default-value"],
    ],
    [{ ".flake8": "[flake8]\r\nextend_ignore =\r\n  # why\r\n  E501,\r\n  F821\r\n" }, ["line-too-long"]],
    [{ "setup.cfg": "[flake8]\nper-file-ignores =\n  a.py:E501\n  b.py src/*/api.py: F401, B006\n" }, ALL.slice(0, 2)],
    [{ "tox.ini": "[flake8]\nmax-line-length = 120\nbuiltins = gone\n" }, ["line-too-long", "undefined-variable"]],
    [{ "pyproject.toml": "[tool.black]\nline-length = 120\n" }, ["line-too-long"]],
    [ruff("line-length = 80\n[lint.pycodestyle]\nmax-line-length = 120\n"), ["line-too-long"]],
    [{ ...ruff('ignore = ["ALL"]\n'), ".pylintrc": "" }, []],
  ])("%j hides %j", (files, hidden) => {
    expect(symbolsIn(files)).toEqual(without(...hidden));
  });

  test("the command line has the last word", () => {
    const files = ruff('line-length = 120\nignore = ["F401"]\n');
    expect(symbolsIn(files, undefined, { enable: "unused-import", "max-line-length": "90" })).toEqual(ALL);
  });
});

describe("excluded paths", () => {
  const PATHS = ["doc/conf.py", "src/doc/a.py", "src/api_gen.py", "src/app.py"];
  test.each([
    [{ "ruff.toml": 'extend-exclude = ["doc/"]\n' }, [0, 1]],
    [{ "ruff.toml": 'exclude = ["./doc"]\n[lint]\nexclude = ["*_gen.py"]\n' }, [0, 2]],
    [{ "src/ruff.toml": 'exclude = ["doc/*"]\n' }, [1]],
    [{ ".flake8": "[flake8]\nexclude = .git,\n  src/doc\n" }, [1]],
    [{ "pyproject.toml": "[tool.black]\nextend-exclude = '''\n(\n  ^/doc/  # built\n  | _gen\\.py\n)\n'''\n" }, [0, 2]],
    [{ "pyproject.toml": "[tool.black]\nexclude = 'doc'\n[tool.ruff]\n" }, []],
    [{ "ruff.toml": 'exclude = ["doc"]\n', "src/pylintrc": "" }, [0]],
  ])("%j", (files, excluded) => {
    const { configurations } = memoryAnalyzer(files);
    expect(PATHS.filter((path) => configurations.isIgnored(path))).toEqual(excluded.map((index) => PATHS[index]));
  });
});

test.each([
  ["ruff.toml", "\nignore = [F401\n", "not valid TOML"],
  ["ruff.toml", "\nignore = 401\n", "`ignore` is passed over: it must be a list"],
  ["ruff.toml", '\nextend = "ruff.toml"\n', "leads back here"],
  ["ruff.toml", '\nextend = "../ruff.toml"\n', "holds no settings"],
  [".flake8", "[flake8]\nmax_line_length = wide\n", "must be a whole number"],
  ["pyproject.toml", "[tool.black]\nexclude = '('\n", "no regular expression"],
])("a broken %s costs a note: %j", (path, text, message) => {
  const analyzer = memoryAnalyzer({ [path]: text, "a.py": SOURCE });
  expect(analyzer.analyze("a.py").findings.map(({ symbol }) => symbol)).toEqual(expect.arrayContaining(ALL));
  expect(analyzer.configurations.notes).toMatchObject([{ kind: "passed-over", path, line: 2 }]);
  expect(analyzer.configurations.notes[0].message).toContain(message);
});

describe("noqa", () => {
  const long = "x ".repeat(60);
  test.each([
    ["print(gone)  # noqa\n", []],
    ["print(gone)  #NOQA:E501,F821 it is injected\n", []],
    ["print(gone)  # noqa: E501\n", ["undefined-variable"]],
    ['print(gone, "# noqa")\n', ["undefined-variable"]],
    ["# ruff: noqa\nimport os\nprint(gone)\n", ["undefined-variable"]],
    ["# flake8: noqa: F401\nimport os\ndef f(a=[]):\n    return a\n", ["dangerous-default-value"]],
    ["def f(\n    a=[],  # noqa: B006\n):\n    return a\n", []],
    ["def f(a=[]):\n    return a  # noqa: B006\n", ["dangerous-default-value"]],
    ["def f(a=[]):  # noqa: PLW0102\n    return a\n", []],
    [`"""\n${long}\n"""  # noqa: E501\n`, []],
  ])("%j leaves %j", (source, expected) => {
    expect(symbolsIn({ "a.py": source }, "a.py")).toEqual(expected);
  });

  test("means nothing to a team that has configured Pylint", () => {
    const files = { "a.py": "def f(a=[]):  # noqa\n    return a\n", pylintrc: "" };
    expect(symbolsIn(files, "a.py")).toEqual(["dangerous-default-value"]);
  });
});
