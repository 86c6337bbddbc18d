import { describe, expect, it } from "vitest";
import { type Case, listed, outcomeOf, repository, reviewOf } from "./support.js";

const fine = "def area(width, height):\n    return width * height\n";
const faulty = "def greet(name):\n    words = ['Hello', name]\n    return sep.join(words)\n";
const method = faulty.replace("(name)", "(self, name)").replace(/^(?=.)/gm, "    ");
const branches = (count: number) => `def size(n):\n${"    if n:\n        n -= 1\n".repeat(count)}    return n\n`;
const other = "def leave(name):\n    print(name)\n    return 0\n";

const CASES: Case[] = [
  ["a new error", { "a.py": fine }, { "a.py": `${fine}\n${faulty}` }, ["a.py:6 undefined-variable"]],
  ["a line shift", { "a.py": faulty }, { "a.py": `${fine}\n${faulty}` }, []],
  [
    "an edited line",
    { "a.py": faulty },
    { "a.py": faulty.replace("(words)", "(words[1:])") },
    ["a.py:3 undefined-variable old"],
  ],
  [
    "another name on an edited line",
    { "a.py": faulty },
    { "a.py": faulty.replace("sep", "glue") },
    ["a.py:3 undefined-variable"],
  ],
  [
    "reformatting",
    { "a.py": faulty },
    { "a.py": 'def greet(\n  name,\n):\n  words = ["Hello", name]\n  return (\n    sep.join(words)\n  )\n' },
    ["a.py:1 missing-function-docstring old", "a.py:6 undefined-variable old"],
  ],
  [
    "other line ends",
    { "a.py": faulty },
    { "a.py": faulty.replaceAll("\n", "\r\n") },
    ["a.py:3 undefined-variable old"],
  ],
  ["a byte-order mark", { "a.py": faulty }, { "a.py": `\uFEFF${faulty}` }, []],
  [
    "a block put under a condition",
    { "a.py": "print(gone)\n" },
    { "a.py": "if __name__ == '__main__':\n    print(gone)\n" },
    ["a.py:2 undefined-variable old"],
  ],
  [
    "a second finding above its like",
    { "a.py": "def run(a, b):\n    print(a)\n    eval(b)\n" },
    { "a.py": "def run(a, b):\n    eval(a)\n    print(a)\n    eval(b)  # as before\n" },
    ["a.py:2 eval-used", "a.py:4 eval-used old"],
  ],
  [
    "a mistake mended in one function and made in another",
    { "a.py": "def one():\n    return gone\n\ndef two():\n    return 2\n" },
    { "a.py": "def one():\n    return 1\n\ndef two():\n    return gone\n" },
    ["a.py:5 undefined-variable"],
  ],
  [
    "another name of one import left unused",
    { "a.py": "from os import sep, name\nprint(sep)\n" },
    { "a.py": "from os import sep, name\nprint(name)\n" },
    ["a.py:1 unused-import"],
  ],
  ["a number that grows", { "a.py": branches(13) }, { "a.py": branches(14) }, [], ["too-many-branches"]],
  ["a limit that is crossed", { "a.py": branches(12) }, { "a.py": branches(13) }, ["a.py:1 too-many-branches"]],
  [
    "a finding on the module, below a new first line",
    { "a.py": fine },
    { "a.py": `X = 1\n${fine}` },
    ["a.py:1 missing-module-docstring old"],
  ],
  ["a renamed file", { "a.py": faulty }, { "a.py": null, "lib/b.py": faulty }, [], ["missing-module-docstring"]],
  [
    "a renamed and edited file",
    { "a.py": faulty },
    { "a.py": null, "b.py": `${faulty}print(lost)\n` },
    ["b.py:4 undefined-variable"],
  ],
  ["a copied file", { "a.py": faulty }, { "b.py": faulty }, ["b.py:3 undefined-variable"]],
  [
    "a renamed function",
    { "a.py": faulty },
    { "a.py": faulty.replace("greet", "hail") },
    ["a.py:1 missing-function-docstring old"],
  ],
  ["a function replaced by another", { "a.py": fine }, { "a.py": other }, ["a.py:1 missing-function-docstring"]],
  [
    "a bad name changed for another",
    { "a.py": fine.replace("area", "Area") },
    { "a.py": fine.replace("area", "GetArea") },
    ["a.py:1 invalid-name"],
  ],
  [
    "a renamed class that a message names",
    { "a.py": "class Door:\n    def open(self):\n        return self.key\n" },
    { "a.py": "class Gate:\n    def open(self):\n        return self.key\n" },
    [],
  ],
  [
    "a renamed module that a message names",
    { "a.py": fine, "b.py": "import a as shapes\nprint(shapes.volume)\n" },
    { "a.py": null, "c.py": fine, "b.py": "import c as shapes\nprint(shapes.volume)\n" },
    [],
  ],
  [
    "functions that swap places",
    { "a.py": `${faulty}\n${fine}${other}` },
    { "a.py": `${fine}${other}\n${faulty}` },
    ["a.py:9 undefined-variable old"],
  ],
  [
    "a function that moves, is renamed and is edited",
    { "a.py": `${fine}\n${faulty}`, "b.py": other },
    { "a.py": fine, "b.py": other + faulty.replace("greet", "hail").replace("(words)", "(words[1:])") },
    ["b.py:6 undefined-variable old"],
  ],
  [
    "a function that becomes a method",
    { "a.py": faulty },
    { "a.py": `class Host:\n${method}` },
    ["a.py:4 undefined-variable old"],
  ],
  [
    "lines taken out into a helper",
    { "a.py": faulty },
    {
      "a.py":
        "def glue(words):\n    return sep.join(words)\n\ndef greet(name):\n    words = ['Hello', name]\n    return glue(words)\n",
    },
    ["a.py:2 undefined-variable old"],
  ],
  [
    "a method that moves up to its base class",
    {
      "a.py": "class A:\n    pass\nclass B(A):\n    X = 1\n    Y = 2\n    def f(self):\n        return self.nope + 1\n",
    },
    { "a.py": "class A:\n    def f(self):\n        return self.nope + 1\nclass B(A):\n    X = 1\n    Y = 2\n" },
    ["a.py:3 no-member old"],
  ],
  [
    "one more abstract method for a class that was abstract",
    {
      "a.py": "import abc\nclass A(abc.ABC):\n    @abc.abstractmethod\n    def f(self): ...\n",
      "u.py": "from a import A\nA()\n",
    },
    {
      "a.py":
        "import abc\nclass A(abc.ABC):\n    @abc.abstractmethod\n    def f(self): ...\n    @abc.abstractmethod\n    def g(self): ...\n",
    },
    [],
  ],
  [
    "a renamed package whose name is on every line",
    {
      "p/__init__.py": "",
      "p/m.py": "class A:\n    pass\n",
      "p/u.py": "from p.m import A, Z\nimport p.nope\nprint(A().x, Z, p)\n",
    },
    {
      "p/__init__.py": null,
      "p/m.py": null,
      "p/u.py": null,
      "q/__init__.py": "",
      "q/m.py": "class A:\n    pass\n",
      "q/u.py": "from q.m import A, Z\nimport q.nope\nprint(A().x, Z, q)\n",
    },
    ["q/u.py:1 no-name-in-module old", "q/u.py:2 import-error old", "q/u.py:3 no-member old"],
  ],
  [
    "the names of an import, sorted",
    { "a.py": "def f():\n    from os import sep, name\n" },
    { "a.py": "def f():\n    from os import name, sep\n" },
    ["a.py:2 import-outside-toplevel old"],
  ],
  [
    "a file split in two",
    { "a.py": `${faulty}${fine}${other}print(lost)\n` },
    { "a.py": null, "b.py": `${fine}${other}`, "c.py": `${faulty}print(lost)\n` },
    ["c.py:3 undefined-variable old", "c.py:4 undefined-variable old"],
  ],
  [
    "a function that moves without its import",
    { "a.py": `from os import sep\n${fine}${faulty}` },
    { "a.py": fine, "b.py": faulty },
    ["b.py:3 undefined-variable"],
  ],
  [
    "a pragma that is taken out",
    { "a.py": "# pylint: disable=eval-used\nX = 1\nY = 2\neval('1')\n" },
    { "a.py": "X = 1\nY = 2\neval('1')\n" },
    ["a.py:3 eval-used"],
  ],
  [
    "code taken out of a string",
    { "a.py": '"""\nX = 1\neval("1")\nY = 2\n"""\n' },
    { "a.py": 'X = 1\neval("1")\nY = 2\n' },
    ["a.py:2 eval-used"],
  ],
  [
    "a stricter configuration",
    { "a.py": faulty, pylintrc: "[MAIN]\ndisable=E0602\n" },
    { "a.py": `${faulty}\n${fine}`, pylintrc: "[MAIN]\n" },
    [],
  ],
  [
    "a file that leaves an ignored folder",
    { "old/a.py": faulty, pylintrc: "[MAIN]\nignore=old\n" },
    { "old/a.py": null, "a.py": faulty },
    ["a.py:3 undefined-variable"],
  ],
  [
    "a file that did not parse",
    { "a.py": `print "hi"\n${faulty}`, "b.py": "from a import nothing\n" },
    { "a.py": `print(hi)\n${faulty}` },
    ["a.py:1 undefined-variable"],
    ["missing-function-docstring"],
  ],
  [
    "a file that still does not parse",
    { "a.py": 'print "a"\nX = 1\nY = 0777\n' },
    { "a.py": 'print("a")\nX = 1\nY = 0777\n' },
    [],
  ],
  [
    "a file that stops parsing",
    { "a.py": fine, "b.py": "from a import area\narea(1, 2)\n" },
    { "a.py": fine.replace("):", ")") },
    ["a.py:1 syntax-error"],
  ],
];

describe("what is new and what is old", () => {
  it.each(CASES)("%s", async (...row) => expect(await outcomeOf(...row)).toEqual(row[3]));

  it("counts what was fixed, and not what a syntax error hides", async () => {
    const base = { "a.py": `"""A."""\nimport os\nimport sys\nprint(gone)\n` };
    expect((await reviewOf(base, { "a.py": `"""A."""\nimport os\nprint(1)\n` })).fixedCount).toBe(2);
    expect((await reviewOf(base, { "a.py": "(\n" })).fixedCount).toBe(0);
  });

  it("keeps fingerprints through a rebase, and tells equal findings apart", async () => {
    const repo = repository();
    const twice = "def run():\n    print(gone)\n    print(gone)\n";
    const fingerprints = async () =>
      (await repo.verdict()).findings.filter(({ blocks }) => blocks).map(({ fingerprint }) => fingerprint);
    repo.commit({ "a.py": fine });
    repo.write({ "a.py": fine + twice });
    const first = await fingerprints();
    repo.commit({ "a.py": other + fine });
    repo.write({ "a.py": other + fine + twice });
    expect(await fingerprints()).toEqual(first);
    expect(new Set(first).size).toBe(2);
  });
});

describe("the gate", () => {
  const maybe = "def pick(flag):\n    if flag:\n        found = 1\n    return found  # TODO: more\n";
  const underPolicy = (policy: string, edits) => reviewOf({ ".github/hunklint.yml": policy }, edits);

  it("leaves out maybes and notes unless they are named", async () => {
    const flags = async (policy: string) =>
      (await underPolicy(policy, { "a.py": maybe })).findings.flatMap(({ symbol, blocks, deservesComment }) => [
        ...(blocks ? [`blocks ${symbol}`] : []),
        ...(deservesComment && symbol === "fixme" ? ["comments fixme"] : []),
      ]);
    expect(await flags("fail-on: [errors]\ncomment-on: [W]")).toEqual([]);
    expect(await flags("fail-on: [E0606]\ncomment-on: [fixme]")).toEqual([
      "blocks possibly-used-before-assignment",
      "comments fixme",
    ]);
  });

  it("ignores paths, overrides messages, and supplies options to files without any", async () => {
    const policy =
      "ignore-paths: [gen]\noverrides:\n  - paths: [tests]\n    disable: [E]\npylint:\n  max-line-length: 22\n";
    const edits = {
      "gen/a.py": "print(x)\n",
      "tests/b.py": "print(x)\n",
      "c.py": fine,
      "own/d.py": fine,
      "own/pylintrc": "[MAIN]\n",
    };
    const verdict = await underPolicy(policy, edits);
    expect(listed(verdict, "line-too-long")).toEqual(["c.py:1 line-too-long", "c.py:2 line-too-long"]);
    expect(verdict.skippedFiles).toEqual([{ path: "gen/a.py", reason: "ignored-by-policy" }]);
  });

  it("tells of pragmas and configuration that the change brings", async () => {
    const kept = "eval('1')  # pylint: disable=eval-used\n";
    const verdict = await reviewOf(
      { "a.py": kept, "pyproject.toml": "[project]\nname = 'a'\n" },
      {
        "a.py": `${kept.replace("1", "2")}print(x)  # pylint: disable=E0602\n`,
        "b.py": "# pylint: skip-file\nprint(x)\n",
        "pyproject.toml": "[project]\nname = 'b'\n",
        "sub/.pylintrc": "[MAIN]\ndisable=all\n",
        ".github/hunklint.yml": "fail-on: []\n",
      },
    );
    expect(verdict.addedPragmas.map(({ path, line, text }) => `${path}:${line} ${text}`)).toEqual([
      "a.py:2 pylint: disable=E0602",
      "b.py:1 pylint: skip-file",
    ]);
    expect(verdict.changedConfiguration).toEqual([".github/hunklint.yml", "sub/.pylintrc"]);
    expect(verdict.skippedFiles).toEqual([{ path: "b.py", reason: "skip-file" }]);
  });

  it("fails on a file over the limit, unless it is ignored", async () => {
    const edits = { "big.py": "X = 1\n".repeat(900_000) };
    await expect(underPolicy("", edits)).rejects.toThrow(/`big.py` is over the limit of 5 MB.*ignore-paths/);
    expect((await underPolicy("ignore-paths: [big.py]", edits)).blocked).toBe(false);
  });
});
