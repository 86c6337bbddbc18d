// Fixtures show what a fix writes. These cases pin down when it may be offered as one that cannot change behaviour.
import { beforeAll, expect, test } from "vitest";
import { loadParser } from "../src/analyzer/syntax/parse.js";
import { memoryAnalyzer } from "./support/memory-snapshot.js";

beforeAll(loadParser);

const method = (header: string) => `${header}\n    def save(self):\n        super(A, self).save()`;

const CASES: Record<string, { safe: string[]; unsafe: string[] }> = {
  "super-with-arguments": {
    safe: [method("class A(B):")],
    unsafe: [method("@dataclass(slots=True)\nclass A(B):"), `${method("class A(B):")}\nA = wrap(A)`],
  },
  "use-dict-literal": { safe: ["dict(a=1)"], unsafe: ["dict(a=1, **b)"] },
  "unnecessary-negation": { safe: ["not 1 < 2", "not not a"], unsafe: ["x = 1.0\nnot x < 2.0"] },
  "consider-using-in": {
    safe: ["if a == 1 or a == 2: pass"],
    unsafe: ["if a == 1 or a == b.c: pass", "if a != 1 and a != 2: pass", "x = a == 1 or a == 2"],
  },
  "consider-merging-isinstance": {
    safe: ["isinstance(a, str) or isinstance(a, bytes)"],
    unsafe: ["isinstance(a, str) or isinstance(a, unicode)", "isinstance(f(), str) or isinstance(f(), bytes)"],
  },
  "use-a-generator": { safe: [], unsafe: ["any([a.stop() for a in b])"] },
  "consider-using-generator": { safe: ["sum([a.size for a in b()])"], unsafe: ["tuple([next(a) for a in b])"] },
  "unnecessary-comprehension": {
    safe: ["[a for a in b]", "{k: v for k, v in zip(a, b)}"],
    unsafe: [
      "[(k, v) for k, v in rows]",
      "{k: v for k, v in pairs}",
      "def __len__(self): return len([a for a in self])",
    ],
  },
  "use-maxsplit-arg": { safe: ['"aaa".split("aa")[0]', '"a.b".split(".")[-1]'], unsafe: ['"aaa".split("aa")[-1]'] },
  "simplifiable-if-expression": { safe: ["True if a in b else False"], unsafe: ["True if a == b else False"] },
  "consider-using-max-builtin": {
    safe: ["if a < b: a = b"],
    unsafe: ["if a <= b: a = b", "if a < f(): a = f()", "if a.x < b: a.x = b"],
  },
  "chained-comparison": { safe: ["a > 0 and a < 9"], unsafe: ["a.x > 0 and a.x < 9", "a > b and a < c"] },
  "consider-using-f-string": { safe: ['"{}".format(a)'], unsafe: ['"%s" % a'] },
  "consider-using-get": {
    safe: ["d = {}\nif k in d: a = d[k]\nelse: a = 0"],
    unsafe: ["d = {}\nif k in d: a = d[k]\nelse: a = f()"],
  },
  "use-implicit-booleaness-not-len": { safe: ["a = []\nif len(a): pass"], unsafe: ["if not len(array): pass"] },
  "nested-min-max": { safe: ["max(max(a, b), c)"], unsafe: ["max(a, max(b, c))", "max(max(a), c)"] },
};

const rows = Object.entries(CASES).flatMap(([symbol, bySafety]) =>
  Object.entries(bySafety).flatMap(([safety, sources]) => sources.map((source) => [symbol, safety, source])),
);

test.each(rows)("%s is %s for %j", (symbol, safety, source) => {
  const analyzer = memoryAnalyzer({ "example.py": `${source}\n` }, { disable: "all", enable: symbol });
  expect(analyzer.analyze("example.py").findings.map(({ fix }) => fix?.safety)).toEqual([safety]);
});
