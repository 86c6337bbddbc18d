import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { problemWithOption } from "../src/analyzer/config/configuration.js";
import { Configurations, settingsFrom } from "../src/analyzer/config/configurations.js";
import { CONFIG_FILE_NAMES } from "../src/analyzer/config/files/config-file.js";
import { oldestAllowed } from "../src/analyzer/config/files/required-python.js";
import { defaultOptions } from "../src/analyzer/config/options.js";
import { memorySnapshot } from "./support/memory-snapshot.js";

const configure = (files, options = {}) => new Configurations(memorySnapshot(files), options);
const withRc = (text, options = {}) => configure({ pylintrc: `[MAIN]\n${text}\n` }, options).for("a.py");
const lengthAt = (configurations, path) => configurations.for(path).options["max-line-length"];
const lengthFile = (name, length) =>
  name.endsWith(".toml")
    ? `[tool.pylint.format]\nmax-line-length = ${length}\n`
    : `[pylint.format]\nmax-line-length = ${length}\n`;

describe("finding the file", () => {
  test.each(CONFIG_FILE_NAMES.map((name, index) => [name, index]))("%s wins over those after it", (_, index) => {
    const files = CONFIG_FILE_NAMES.map((name, length) => [name, lengthFile(name, length)]).slice(index);
    expect(lengthAt(configure(Object.fromEntries(files)), "pkg/a.py")).toBe(index);
  });

  test("the nearest counts alone, and shared files count only with a Pylint section", () => {
    const configurations = configure({
      pylintrc: "[FORMAT]\nmax-line-length=70\nmax-args=9\n",
      "api/tox.ini": "[flake8]\nmax-line-length=1\n[pylint]\nmax-line-length=80\n",
      "web/pyproject.toml": '[project]\ndependencies = ["pylint"]\n',
      "web/setup.cfg": "[flake8]\nmax-line-length=1\n",
    });
    expect(configurations.for("api/v1/a.py").options).toMatchObject({ "max-line-length": 80, "max-args": 5 });
    expect(lengthAt(configurations, "web/a.py")).toBe(70);
  });

  test("a fallback yields to a file, a file to an rcfile, and all to overrides", () => {
    const files = { "api/pylintrc": lengthFile("", 80) };
    const source = (length) => settingsFrom("given", { "max-line-length": length });
    const fallback = configure(files, { fallback: source("1") });
    expect([lengthAt(fallback, "a.py"), lengthAt(fallback, "api/a.py")]).toEqual([1, 80]);
    expect(lengthAt(configure(files, { rcfile: source("2") }), "api/a.py")).toBe(2);
    expect(lengthAt(configure(files, { rcfile: source("2"), overrides: source("3") }), "api/a.py")).toBe(3);
  });
});

describe("files as people save them", () => {
  const samples = {
    pylintrc: "[BASIC]\n# Größe\ngood-names = é,\n    # why\n\n    b  ; why\nmax-args: 9\n",
    "pyproject.toml": '[tool.pylint."basic"]\n# Größe\ngood-names = ["é", "b"]\nmax-args = 9\n',
  };
  const savings = {
    "a byte-order mark": (text) => `\uFEFF${text}`,
    CRLF: (text) => text.replaceAll("\n", "\r\n"),
    CR: (text) => text.replaceAll("\n", "\r"),
    "UTF-16": (text) => iconv.encode(text, "utf-16le", { addBOM: true }),
    "UTF-16 without a mark": (text) => iconv.encode(text, "utf-16be"),
    "Windows-1252": (text) => iconv.encode(text, "cp1252"),
    "decomposed accents": (text) => text.normalize("NFD"),
    "a stray byte": (text) => Buffer.concat([Buffer.from(`${text}# `), Buffer.from([0xe9])]),
    "stray spaces": (text) => text.replace(/^|$/gm, "  "),
    "another letter case": (text) => text.replace("max-args", "Max_Args").replace("tool.pylint", "Tool.Pylint"),
  };
  for (const [name, text] of Object.entries(samples)) {
    test.each(Object.keys(savings))(`${name} with %s`, (saving) => {
      const { options, notes } = configure({ [name]: savings[saving](text) }).for("a.py");
      expect([options["good-names"], options["max-args"]]).toEqual([["é", "b"], 9]);
      expect(notes.map((note) => note.name)).toEqual(/1252|stray byte/.test(saving) ? ["good-names"] : []);
    });
  }

  test("no mutation of a file makes the reader throw", () => {
    const noise = fc.oneof(fc.string({ unit: "binary", maxLength: 3 }), fc.constantFrom(..."[]=\"'\n\\,.#"));
    const edit = fc.tuple(fc.constantFrom(...Object.keys(samples)), fc.nat(80), fc.nat(20), noise);
    const property = fc.property(edit, ([name, at, removed, added]) => {
      const text = samples[name].slice(0, at) + added + samples[name].slice(at + removed);
      expect(Object.keys(configure({ [name]: text }).for("a.py").options)).toEqual(Object.keys(defaultOptions));
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });

  test("every option takes any text, or says what is wrong with it", () => {
    const property = fc.property(fc.constantFrom(...Object.keys(defaultOptions)), fc.string(), (name, value) => {
      expect(problemWithOption(name, value) ?? name).toContain(name);
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });
});

describe("values", () => {
  test("quotes, escapes and former names", () => {
    const { options } = withRc(
      "indent-string='\\t'\nmax-branchs=3\nmsg-template=100%% {msg}\nconfidence=\nexpected-line-ending-format=crlf",
    );
    expect(options).toMatchObject({
      "indent-string": "\t",
      "max-branches": 3,
      "msg-template": "100% {msg}",
      confidence: defaultOptions.confidence,
      "expected-line-ending-format": "CRLF",
    });
  });

  test("a list may be quoted as a whole, or item by item", () => {
    const { options } = withRc(`good-names="a,b"\nbad-names='a', 'b'\nignore-patterns="a,b"`);
    expect([options["good-names"], options["bad-names"], options["ignore-patterns"].length]).toEqual([
      ["a", "b"],
      ["a", "b"],
      2,
    ]);
  });

  test("a comma inside a pattern does not split it", () => {
    const patterns = withRc("good-names-rgxs=^[a,b]{1,2}$, (x,y),z").options["good-names-rgxs"];
    expect(patterns.map(({ source }) => source)).toEqual(["^[a,b]{1,2}$", "(x,y)", "z"]);
  });

  test("a bad value keeps its default, and is noted with its line", () => {
    const { options, notes } = withRc("max-args=many\nclass-rgx=[A-Z\nmax-locals=3");
    expect(options).toMatchObject({ "max-args": 5, "class-rgx": undefined, "max-locals": 3 });
    expect(notes).toMatchObject([
      { kind: "bad-value", path: "pylintrc", line: 2, message: "`max-args` must be a whole number: got `many`" },
      { kind: "bad-value", line: 3, name: "class-rgx" },
    ]);
  });

  test("hooks, plugins and dropped options are passed over with a note", () => {
    const { notes } = withRc("init-hook=boot()\nload-plugins=house\nno-space-check=x");
    expect(notes.map(({ kind }) => kind)).toEqual(["passed-over", "passed-over", "passed-over"]);
  });

  test("paths start at the file that gives them", () => {
    const { options } = configure({ "api/pylintrc": "[MAIN]\nsource-roots=src/,.,..\n" }).for("api/a.py");
    expect(options["source-roots"]).toEqual(["api/src", "api", ""]);
  });
});

describe("switching messages", () => {
  test.each([
    ["disable=W0611", "unused-import", false],
    ["disable=Unused_Import", "unused-import", false],
    ["disable=W", "unused-import", false],
    ["disable=variables", "unused-import", false],
    ["disable=missing-docstring", "missing-class-docstring", false],
    ["disable=W\nenable=unused-import", "unused-import", true],
    ["enable=unused-import\ndisable=W", "unused-import", false],
    ["enable=unused-import\ndisable=all", "unused-import", true],
    ["disable=all", "syntax-error", true],
    ["disable=E", "syntax-error", false],
    ["", "useless-suppression", false],
    ["enable=all", "useless-suppression", true],
    ["fail-on=useless-suppression", "useless-suppression", true],
    ["fail-on=I", "useless-suppression", false],
    ["errors-only=yes", "unused-import", false],
    ["confidence=INFERENCE", "missing-module-docstring", false],
    ["enable=boolean-datetime", "boolean-datetime", false],
    ["py-version=3.4", "boolean-datetime", true],
  ])("%j leaves %s enabled: %s", (text, symbol, isEnabled) => {
    expect(withRc(text).enabled.has(symbol)).toBe(isEnabled);
  });

  test("settings for a path count last", () => {
    const settingsFor = (path) => (path.startsWith("tests/") ? [{ name: "disable", value: ["fixme"] }] : []);
    const configurations = configure({ pylintrc: "[MAIN]\nenable=fixme\n" }, { settingsFor });
    expect(["a.py", "tests/a.py"].map((path) => configurations.for(path).enabled.has("fixme"))).toEqual([true, false]);
  });
});

describe("the Python version", () => {
  test.each([
    [">=3.9", [3, 9]],
    [">= 3.8.1, <4, !=3.9.*", [3, 8]],
    ["~=3.10", [3, 10]],
    ["3.11.*", [3, 11]],
    ["^3.6 || ~2.7", [2, 7]],
    ["<3.12", undefined],
    [">=3", undefined],
  ])("%s allows %j", (constraint, version) => {
    expect(oldestAllowed(constraint)).toEqual(version);
  });

  test("comes from the nearest packaging file, unless it is configured", () => {
    const configurations = configure({
      "pyproject.toml": '[project]\nrequires-python = ">=3.9"\n',
      "a/pyproject.toml": '[tool.poetry.dependencies]\npython = "^3.10"\n',
      "b/setup.cfg": "[options]\npython_requires = >=3.7\n",
      "c/setup.py": 'setup(\n    # python_requires=">=2.7",\n    python_requires=">=3.8",\n)\n',
      "d/pylintrc": "[MAIN]\npy-version=3.12\n",
    });
    const minors = ["x", "a", "b", "c", "d"].map(
      (folder) => configurations.for(`${folder}/m.py`).options["py-version"][1],
    );
    expect(minors).toEqual([9, 10, 7, 8, 12]);
  });
});

test.each([
  ["api/migrations/a.py", true],
  ["api/migrations_helper.py", false],
  ["api/models_pb2.py", true],
  ["api/gen/a.py", true],
  ["api/lib/gen/a.py", false],
  ["api/old/a.py", true],
  ["api/migrations/own/a.py", true],
  ["migrations/a.py", false],
  [".#a.py", true],
])("%s is ignored: %s", (path, isIgnored) => {
  const configurations = configure({
    "api/pylintrc": "[MAIN]\nignore=migrations,api\nignore-patterns=.*_pb2\nignore-paths=^gen$,^api\\\\old\n",
    "api/migrations/own/pylintrc": "",
  });
  expect(configurations.isIgnored(path)).toBe(isIgnored);
});
