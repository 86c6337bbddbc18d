// Fixtures show what a fix writes. These cases pin down when it may be offered as one that cannot change behaviour.
import { beforeAll, expect, test } from "vitest";
import { SHAPES } from "../scripts/try-fixes/shapes.js";
import { rules } from "../src/analyzer/engine/rule-set.js";
import { loadParser } from "../src/analyzer/syntax/parse.js";
import { memoryAnalyzer } from "./support/memory-snapshot.js";

beforeAll(loadParser);

const method = (header: string) => `${header}\n    def save(self):\n        super(A, self).save()`;

const inFunction = (body: string) => `def f(a, b, c):\n${body.replace(/^/gm, "    ")}`;

const CASES: Record<string, { safe: string[]; unsafe: string[] }> = {
  "super-with-arguments": {
    safe: [method("class A(B):")],
    unsafe: [
      method("@dataclass(slots=True)\nclass A(B):"),
      `${method("class A(B):")}\nA = wrap(A)`,
      `for B in bases:\n${method("class A(B):").replace(/^/gm, "  ")}`,
    ],
  },
  "use-dict-literal": { safe: ["dict(a=1)"], unsafe: ["dict(a=1, **b)", "from vendor import *\ndict(a=1)"] },
  "unnecessary-negation": {
    safe: ["not 1 < 2", "not not a", "n = 0\nn += 1\nnot n < 2"],
    unsafe: ["x = 1.0\nnot x < 2.0", "not not (a and b)"],
  },
  "consider-using-in": {
    safe: ["if a == 1 or a == 2: pass"],
    unsafe: [
      "if a == 1 or a == b.c: pass",
      "if a != 1 and a != 2: pass",
      "x = a == 1 or a == 2",
      "if a == 0.5 or a == 1: pass",
    ],
  },
  "consider-merging-isinstance": {
    safe: [
      inFunction("isinstance(a, str) or isinstance(a, bytes)"),
      `class Money: pass\n${inFunction("isinstance(a, int) or isinstance(a, Money)")}`,
    ],
    unsafe: [
      inFunction("isinstance(a, str) or isinstance(a, unicode)"),
      inFunction("isinstance(a(), str) or isinstance(a(), bytes)"),
      `${inFunction("isinstance(a, int) or isinstance(a, Money)")}\nf(1, 2, 3)\nclass Money: pass`,
      `if TYPE_CHECKING:\n    from m import Money\n${inFunction("isinstance(a, int) or isinstance(a, Money)")}`,
    ],
  },
  "use-a-generator": { safe: [], unsafe: ["any([a.stop() for a in b])"] },
  "consider-using-generator": {
    safe: ["sum([n * n for n in range(9)])", "tuple([(a, 1) for a in b()])"],
    unsafe: ["tuple([next(a) for a in b])", "sum([a.size for a in b])", "max([a for a in b()])"],
  },
  "consider-using-set-comprehension": {
    safe: ["set([len(a) for a in b])", "set([(a, 1) for a in sorted(b)])"],
    unsafe: ["set([a.key() for a in b])"],
  },
  "consider-using-dict-comprehension": {
    safe: ["dict([(n, f(n)) for n in range(9)])"],
    unsafe: ["dict([(a, f(a)) for a in b])"],
  },
  "unnecessary-comprehension": {
    safe: [
      "[a for a in range(9)]",
      "{k: v for k, v in zip(a, b)}",
      "def f(**d): return [(k, v) for k, v in d.items()]",
    ],
    unsafe: [
      "[a for a in b]",
      "[(k, v) for k, v in b.items()]",
      "[(k, v) for k, v in zip(a, b, c)]",
      "def f(b: list): return [a for a in b]",
    ],
  },
  "consider-iterating-dictionary": {
    safe: ["d = {}\nfor k in d.keys(): pass"],
    unsafe: ["class A:\n    d = {}\n    def f(self):\n        for k in self.d.keys(): pass"],
  },
  "use-maxsplit-arg": {
    safe: ['"aaa".split("aa")[0]', '"a.b".split(".")[-1]'],
    unsafe: ['"aaa".split("aa")[-1]', 'class A:\n    s = ""\n    def f(self): self.s.split(".")[0]'],
  },
  "simplifiable-if-expression": {
    safe: ["True if a in b else False"],
    unsafe: ["True if a == b else False", "True if a and b else False"],
  },
  "consider-using-max-builtin": {
    safe: ["if a < 0: a = 0", "if b > a: a = b"].map(inFunction),
    unsafe: [
      ...["if a < b: a = b", "if a <= 0: a = 0", "if a < b(): a = b()", "if a.x < 0: a.x = 0"].map(inFunction),
      "a = 1\nclass A:\n    if a < 0: a = 0",
    ],
  },
  "chained-comparison": {
    safe: ["a > 0 and a < 9"],
    unsafe: ["a.x > 0 and a.x < 9", "a > b and a < c", "a > 0.5 and a < 9"],
  },
  "consider-using-f-string": {
    safe: ['"{}".format(a)', '"{0} {0}".format(a)', '"{} {}".format(a.x, b)'].map(inFunction),
    unsafe: ['"%s" % a', '"{0} {0}".format(a.x)', '"{1} {0}".format(a.x, b.x)', '"{} {}".format(a, b.x)'].map(
      inFunction,
    ),
  },
  "consider-using-get": {
    safe: ["d = {}\nif 1 in d: a = d[1]\nelse: a = 0"],
    unsafe: ["d = {}\nif 1 in d: a = d[1]\nelse: a = f()", "d = {}\nif k in d: a = d[k]\nelse: a = 0"],
  },
  "consider-swap-variables": {
    safe: [inFunction("t = a\na = b\nb = t")],
    unsafe: [inFunction("t = a\na = b\nb = t\nreturn locals()")],
  },
  "use-implicit-booleaness-not-len": { safe: ["a = []\nif len(a): pass"], unsafe: ["if not len(array): pass"] },
  "nested-min-max": {
    safe: [inFunction("max(max(a, b), c)")],
    unsafe: ["max(a, max(b, c))", "max(max(a), c)", "max(max(a, b), c())", "max(max(a, b), *c)"].map(inFunction),
  },
  "unused-variable": {
    safe: [inFunction("low, high = a\nreturn high")],
    unsafe: [
      inFunction("low, high = a\nreturn eval(b), high"),
      inFunction('low, high = a\nreturn b.query("x > @low"), high'),
      inFunction("low, high = a\nreturn b.query(c), high"),
      `def show(): print(sys._getframe(1).f_locals)\n${inFunction("low, high = a\nreturn show(), high")}`,
      inFunction('try: a()\nexcept OSError as err: print(eval("err"))'),
    ],
  },
  reimported: {
    safe: ["import os\nprint(os)\nimport os", "from os import sep\nimport re\nfrom os import sep"],
    unsafe: ["from tempfile import tempdir\nstart()\nfrom tempfile import tempdir"],
  },
  "mixed-line-endings": {
    safe: ["a = 1\r\nb = 1\r\nc = 1\r\nd = 1"],
    unsafe: ["#!/bin/python\na = 1\nb = 1\r\nc = 1\r"],
  },
};

const rows = Object.entries(CASES).flatMap(([symbol, bySafety]) =>
  Object.entries(bySafety).flatMap(([safety, sources]) => sources.map((source) => [symbol, safety, source])),
);

test.each(rows)("%s is %s for %j", (symbol, safety, source) => {
  const analyzer = memoryAnalyzer({ "example.py": `${source}\n` }, { disable: "all", enable: symbol });
  expect(analyzer.analyze("example.py").findings.map(({ fix }) => fix?.safety)).toEqual([safety]);
});

test("`npm run try-fixes` has programs for every message with a safe fix", () => {
  const safe = rules.filter(({ fixSafety }) => fixSafety === "safe").map(({ name }) => name);
  expect(Object.keys(SHAPES)).toEqual(expect.arrayContaining(safe));
});
