import { describe, expect, it } from "vitest";
import { type Case, outcomeOf, reviewOf } from "./support.js";

const fee = "def fee(amount):\n    return 2\n";
const renamed = fee.replace("fee", "charge");
const wider = fee.replace("amount", "amount, rate");
const bank = (user: string, more = {}) => ({ "bank/__init__.py": "", "bank/fees.py": fee, "use.py": user, ...more });
const fees = (text: string | null) => ({ "bank/fees.py": text });
const vault =
  "class Vault:\n    def __init__(self):\n        self.code = 'a'\n\n    def lock(self):\n        return 'b'\n";
const edit = (from: string, to: string) => ({ "vault.py": vault.replace(from, to) });
const block =
  "    low = min(rows)\n    high = max(rows)\n    gap = high - low\n    half = gap / 2\n    mid = low + half\n    return mid, gap\n";

const CASES: Case[] = [
  ["a renamed function", bank("from bank.fees import fee\nfee(1)\n"), fees(renamed), ["use.py:1 no-name-in-module"]],
  ["through a dotted path", bank("import bank.fees\nbank.fees.fee(1)\n"), fees(renamed), ["use.py:2 no-member"]],
  [
    "through a module's alias",
    bank("from bank import fees as f\nf.fee(1)\n"),
    fees(wider),
    ["use.py:2 no-value-for-parameter"],
  ],
  [
    "through an import in a function",
    bank("def pay():\n    from bank.fees import fee\n    fee(1)\n"),
    fees(wider),
    ["use.py:3 no-value-for-parameter"],
  ],
  [
    "through a renaming re-export and an assignment",
    bank("from api import toll\ntoll(1)\n", {
      "bank/__init__.py": "from .fees import fee as cost\n",
      "api.py": "import bank\ntoll = bank.cost\n",
    }),
    fees(wider),
    ["use.py:2 no-value-for-parameter"],
  ],
  [
    "through two star imports",
    bank("from bank import *\nfee(1)\n", { "bank/__init__.py": "from .fees import *\n" }),
    fees(renamed),
    ["use.py:2 undefined-variable"],
  ],
  [
    "a name left out of __all__",
    bank("from bank.fees import *\nfee(1)\n"),
    fees(`__all__ = []\n${fee}`),
    ["use.py:2 undefined-variable"],
  ],
  [
    "a new name behind a star import",
    bank("from bank.fees import *\n"),
    fees(fee + renamed),
    [],
    ["unused-wildcard-import"],
  ],
  [
    "a star import that is taken out",
    bank("from bank import fee\n", { "bank/__init__.py": "from .fees import *\n" }),
    { "bank/__init__.py": "" },
    ["use.py:1 no-name-in-module"],
  ],
  [
    "a removed import that was passed on",
    bank("from bank.fees import os\n", fees("import os\n")),
    fees(""),
    ["use.py:1 no-name-in-module"],
  ],
  [
    "a function that stops returning",
    bank("from bank.fees import fee\nX = fee(1)\n"),
    fees(fee.replace("return 2", "print(amount)")),
    ["use.py:2 assignment-from-no-return"],
  ],
  [
    "a return value, two calls away",
    bank("from mid import total\nprint(total().real)\n", {
      "mid.py": "from bank.fees import fee\ndef total():\n    found = fee(1)\n    return found\n",
    }),
    fees(fee.replace("2", "'2'")),
    ["use.py:2 no-member"],
  ],
  [
    "a constant of another type",
    bank("from bank.fees import R\nprint(R[0])\n", fees("R = [1]\n")),
    fees("R = 1\n"),
    ["use.py:2 unsubscriptable-object"],
  ],
  ["a deleted module", bank("from bank.fees import fee\nfee(1)\n"), fees(null), ["use.py:1 import-error"]],
  [
    "a renamed module",
    bank("from bank import fees\nfees.fee(1)\n"),
    { ...fees(null), "bank/costs.py": fee },
    ["use.py:1 no-name-in-module"],
  ],
  [
    "a deleted package",
    bank("import bank.fees\n"),
    { ...fees(null), "bank/__init__.py": null },
    ["use.py:1 import-error"],
  ],
  [
    "a module that becomes a package",
    bank("from bank.fees import fee\nfee(1)\n"),
    { ...fees(null), "bank/fees/__init__.py": wider },
    ["use.py:2 no-value-for-parameter"],
  ],
  [
    "a script without an extension",
    bank("", { "bin/pay": "#!/usr/bin/python3\nfrom bank.fees import fee\n" }),
    fees(renamed),
    ["bin/pay:2 no-name-in-module"],
  ],
  [
    "a change in an ignored file",
    bank("from bank.fees import fee\n", { pylintrc: "[MAIN]\nignore=bank\n" }),
    fees(renamed),
    ["use.py:1 no-name-in-module"],
  ],
  [
    "a user that is ignored",
    bank("from bank.fees import fee\n", { pylintrc: "[MAIN]\nignore=use.py\n" }),
    fees(renamed),
    [],
  ],
  [
    "a user's backlog",
    bank("from bank.fees import fee\nfee()\nfee(1)\n"),
    fees(fee.replace("amount", "amount, rate=1")),
    [],
  ],
  [
    "a method, through a grandchild",
    {
      "vault.py": vault,
      "a.py": "import vault\nclass A(vault.Vault): pass\n",
      "b.py": "from a import A\nclass B(A):\n    def go(self):\n        self.lock()\n",
    },
    edit("lock", "shut"),
    ["b.py:4 no-member"],
  ],
  [
    "an attribute, through a factory and another object",
    {
      "vault.py": vault,
      "a.py":
        "from vault import Vault\nclass Bank:\n    def __init__(self):\n        self.safe = Vault()\ndef make():\n    return Bank()\n",
      "b.py": "import a\nprint(a.make().safe.code)\n",
    },
    edit("code", "key"),
    ["b.py:2 no-member"],
  ],
  [
    "a constructor, through a subclass",
    { "vault.py": vault, "a.py": "from vault import Vault\nclass A(Vault): pass\n", "b.py": "from a import A\nA()\n" },
    edit("__init__(self)", "__init__(self, size)"),
    ["b.py:2 no-value-for-parameter"],
  ],
  [
    "an override that no longer fits",
    { "vault.py": vault, "a.py": "from vault import Vault\nclass A(Vault):\n    def lock(self):\n        return 1\n" },
    edit("lock(self)", "lock(self, key)"),
    ["a.py:3 arguments-differ"],
  ],
  [
    "a member that the base class leans on",
    {
      "base.py": "class Base:\n    def run(self):\n        return self.lock()\n",
      "vault.py": `import base\n${vault.replace("Vault", "Vault(base.Base)")}`,
    },
    { "vault.py": `import base\n${vault.replace("Vault", "Vault(base.Base)").replace("lock", "shut")}` },
    ["base.py:3 no-member"],
  ],
  [
    "an attribute that another file assigned",
    {
      "vault.py": vault,
      "a.py": "import vault\nvault.Vault.size = 1\n",
      "b.py": "import vault\nprint(vault.Vault().size)\n",
    },
    { "a.py": null },
    ["b.py:2 no-member"],
  ],
  [
    "a result that passes through a helper",
    {
      "vault.py": vault,
      "a.py": "import vault\ndef use(box):\n    return box.lock()\nMAIN = vault.Vault()\n",
      "b.py": "import a\na.use(a.MAIN).upper()\n",
    },
    edit("'b'", "2"),
    ["b.py:2 no-member"],
  ],
  [
    "a new abstract method",
    {
      "vault.py": "import abc\nclass Vault(abc.ABC):\n    size = 1\n",
      "a.py": "from vault import Vault\nclass A(Vault): pass\n",
      "b.py": "import a\na.A()\n",
    },
    {
      "vault.py":
        "import abc\nclass Vault(abc.ABC):\n    size = 1\n    @abc.abstractmethod\n    def lock(self): pass\n",
    },
    ["b.py:2 abstract-class-instantiated"],
  ],
  [
    "a base class that is dropped",
    { "vault.py": "class Vault(dict): pass\nMAIN = Vault()\n", "a.py": "from vault import MAIN\nMAIN.keys()\n" },
    { "vault.py": "class Vault: pass\nMAIN = Vault()\n" },
    ["a.py:2 no-member"],
  ],
  [
    "a special method that is dropped",
    { "vault.py": vault.replace("lock", "__call__"), "a.py": "from vault import Vault\nVault()()\n" },
    { "vault.py": vault },
    ["a.py:2 not-callable"],
  ],
  [
    "a new field of a dataclass",
    {
      "vault.py": "import dataclasses\n@dataclasses.dataclass\nclass Vault:\n    size: int\n",
      "a.py": "from vault import Vault\nVault(1)\n",
    },
    { "vault.py": "import dataclasses\n@dataclasses.dataclass\nclass Vault:\n    size: int\n    code: str\n" },
    ["a.py:2 no-value-for-parameter"],
  ],
  [
    "a member of an enum",
    {
      "vault.py": "import enum\nclass State(enum.Enum):\n    OPEN = 1\n    SHUT = 2\n",
      "a.py": "from vault import State\nprint(State.SHUT)\n",
    },
    { "vault.py": "import enum\nclass State(enum.Enum):\n    OPEN = 1\n" },
    ["a.py:2 no-member"],
  ],
  [
    "a pasted block",
    { "a.py": `def span(rows):\n${block}`, "b.py": "X = 1\n" },
    { "b.py": `X = 1\ndef mid(rows):\n    print(X)\n${block}` },
    ["b.py:4 duplicate-code"],
  ],
  [
    "an old copy that moves",
    { "a.py": `def span(rows):\n${block}`, "b.py": `def mid(rows):\n${block}` },
    { "b.py": null, "c.py": `X = 1\ndef mid(rows):\n${block}` },
    [],
    ["duplicate-code"],
  ],
  [
    "a new cycle",
    { "a.py": "import b\n", "b.py": "import c\n", "c.py": "X = 1\n" },
    { "c.py": "X = 1\nimport a\n" },
    ["c.py:2 cyclic-import"],
  ],
  [
    "an old cycle whose import is edited",
    { "a.py": "import b\n", "b.py": "import a\n" },
    { "b.py": "import os\nimport a as first\n" },
    ["b.py:2 cyclic-import old"],
  ],
  [
    "an old cycle whose file is renamed",
    { "a.py": "import b\n", "b.py": "import a\n" },
    { "b.py": null, "c.py": "import a\n", "a.py": "import c\n" },
    ["a.py:1 cyclic-import old"],
  ],
  [
    "a deleted subclass that its base leaned on",
    {
      "a.py": "class A:\n    def run(self):\n        return self.hook()\n",
      "b.py": "from a import A\nclass B(A):\n    def hook(self):\n        return 1\n",
    },
    { "b.py": null },
    ["a.py:3 no-member"],
  ],
  [
    "a subclass that leaves its base",
    {
      "a.py": "class A:\n    def run(self):\n        return self.hook()\n",
      "b.py": "from a import A\nclass B(A):\n    def hook(self):\n        return 1\n",
    },
    { "b.py": "class B:\n    def hook(self):\n        return 1\n" },
    ["a.py:3 no-member"],
  ],
  [
    "a member of a mixin that another base leans on",
    {
      "a.py": "class A:\n    def run(self):\n        return self.hook()\n",
      "m.py": "class M:\n    def hook(self):\n        return 1\n",
      "b.py": "from a import A\nfrom m import M\nclass B(A, M):\n    pass\n",
    },
    { "m.py": "class M:\n    def step(self):\n        return 1\n" },
    ["a.py:3 no-member"],
  ],
  [
    "a `setattr` that is taken out",
    {
      "a.py": "class A:\n    pass\n",
      "s.py": "from a import A\nsetattr(A, 'x', 1)\n",
      "u.py": "from a import A\nprint(A.x)\n",
    },
    { "s.py": "" },
    ["u.py:2 no-member"],
  ],
  [
    "an imported name that another file assigned",
    { "a.py": "", "s.py": "import a\na.x = 1\n", "u.py": "from a import x\n" },
    { "s.py": "" },
    ["u.py:1 no-name-in-module"],
  ],
  [
    "a name that was put into builtins",
    { "s.py": "import builtins\nbuiltins.tr = str\n", "u.py": "tr(1)\n" },
    { "s.py": "" },
    ["u.py:1 undefined-variable"],
  ],
  [
    "a field of a named tuple",
    {
      "a.py": "from collections import namedtuple\nP = namedtuple('P', 'x y')\n",
      "u.py": "from a import P\nprint(P(1, 2).y)\n",
    },
    { "a.py": "from collections import namedtuple\nP = namedtuple('P', 'x z')\n" },
    ["u.py:2 no-member"],
  ],
  [
    "a deleted submodule that __all__ lists",
    { "p/__init__.py": "__all__ = ['m']\n", "p/m.py": "X = 1\n" },
    { "p/m.py": null },
    ["p/__init__.py:1 undefined-all-variable"],
  ],
  [
    "a former name that a lookup hook drops",
    {
      "a.py": "def __getattr__(name):\n    if name == 'old':\n        return 1\n    raise AttributeError(name)\n",
      "u.py": "from a import old\n",
    },
    { "a.py": "def __getattr__(name):\n    if name == 'older':\n        return 1\n    raise AttributeError(name)\n" },
    ["u.py:1 no-name-in-module"],
  ],
];

describe("what a change breaks in untouched files", () => {
  it.each(CASES)("%s", async (...row) => expect(await outcomeOf(...row)).toEqual(row[3]));

  it("analyses no untouched file for an edit that nobody can see", async () => {
    const base = bank("from bank.fees import fee\nprint(fee(1).real)\n");
    const verdict = await reviewOf(base, fees('def fee(amount):\n    """Flat."""\n    print(amount)\n    return 2\n'));
    expect(verdict.fileCounts).toEqual({ changed: 1, reached: 0 });
  });

  it("calls no cycle new that the base had, whichever of a tangle is shown", async () => {
    const base = { "a.py": "import b\nimport c\n", "b.py": "import d\n", "c.py": "import d\n", "d.py": "import a\n" };
    const { findings } = await reviewOf(base, {
      "b.py": null,
      "z.py": "import d\n",
      "a.py": "import z\nimport c\n",
      "d.py": "import a as first\n",
    });
    const cycles = findings.filter(({ symbol }) => symbol === "cyclic-import");
    expect(cycles.map(({ introduced }) => introduced)).toEqual([false, false]);
  });

  it("names the modules of a new cycle in order", async () => {
    const verdict = await reviewOf(
      { "a.py": "import b\n", "b.py": "import c\n", "c.py": "" },
      { "c.py": "import a\n" },
    );
    expect(verdict.findings.flatMap(({ cycle }) => cycle ?? [])).toEqual(["c", "a", "b"]);
  });
});

describe("the cause of a finding on an unchanged line", () => {
  const user = "from bank.fees import fee\nfee(1)\n";
  const padded = (text: string) => `A = 1\nB = 2\n${text}`;
  it.each([
    ["a renamed definition", bank(user), fees(padded(renamed)), "no-name-in-module", "head bank/fees.py:3"],
    [
      "a new parameter",
      bank(user, fees("def fee(\n  amount,\n):\n  pass\n")),
      fees("def fee(\n  amount,\n  rate,\n):\n  pass\n"),
      "no-value-for-parameter",
      "head bank/fees.py:3",
    ],
    [
      "a removed definition",
      bank(user, fees(padded(fee))),
      fees(padded("")),
      "no-name-in-module",
      "base bank/fees.py:3",
    ],
    ["a removed module", bank(user), fees(null), "import-error", "base bank/fees.py:1"],
    [
      "a removed use",
      { "a.py": "import os\nA = 1\nprint(os)\n" },
      { "a.py": "import os\nA = 1\n" },
      "unused-import",
      "base a.py:3",
    ],
  ])("%s", async (_, base, edits, symbol, expected) => {
    const { cause } = (await reviewOf(base, edits)).findings.find((finding) => finding.symbol === symbol);
    expect(`${cause.side} ${cause.path}:${cause.line}`).toBe(expected);
  });
});
