import { expect, test } from "vitest";
import { buildWheel } from "../../scripts/stand-in/package-index.js";
import { pinHeadline } from "../../src/annotations/pin-changes.js";
import { blocking, lock, served, unread } from "./support.js";

const WEB_1 = `import warnings
def quote(text):
    warnings.warn("'web.quote' is deprecated. Use 'web.escape' instead.", DeprecationWarning)
def escape(text): pass
def load(text): pass
class App:
    def __init__(self, proxies=None): pass
    def before_first(self): pass
`;
const WEB_2 = `from typing_extensions import deprecated
def escape(text): pass
@deprecated("Use parse")
def load(text): pass
class App:
    def __init__(self): pass
`;
const WHEELS = [
  buildWheel("web==1", { "web/__init__.py": WEB_1, "web/old.py": "" }),
  buildWheel("web==2", { "web/__init__.py": WEB_2 }),
  buildWheel("site==1", { "sitekit.py": "import web\nclass Site(web.App): pass\n" }, ["web"]),
  buildWheel("pyyaml==1", { "yaml/__init__.py": "" }),
  buildWheel("fork==1", { "yaml/__init__.py": "" }),
  buildWheel("cloud-store==1", { "cloud/store/__init__.py": "def put(): pass\n" }),
  buildWheel("cloud-store==2", { "cloud/store/__init__.py": "" }),
  buildWheel("cloud-auth==1", { "cloud/auth/__init__.py": "" }),
];

async function upgraded(files, from = ["web==1"], to = ["web==2"]) {
  return (await served(WHEELS)).review({ ...files, "uv.lock": lock(...from) }, { "uv.lock": lock(...to) });
}

test("what an upgrade removes is placed on the pin, with the replacement that the old version named", async () => {
  const { findings } = await upgraded({ "a.py": "from web import quote\n", "b.py": "import web\nweb.quote('')\n" });
  expect(findings.map(({ cause }) => cause)).toEqual(Array(2).fill({ path: "uv.lock", line: 3, side: "head" }));
  expect(pinHeadline(findings)).toBe("web 2 removes `quote`, used in 2 places");
  for (const { message } of findings) expect(message).toContain(`web 1 says: "Use 'web.escape' instead"`);
});

test("it reaches a file through the project's own modules, and through another package", async () => {
  const files = {
    "app.py": "import web\nclass Shop(web.App): pass\napp = Shop()\n",
    "hooks.py": "from app import app\napp.before_first()\n",
    "other.py": "import sitekit\nsitekit.Site(proxies=None)\n",
    "parts.py": "import web.old\n",
    "unaffected.py": "from app import app\nprint(app)\n",
  };
  const verdict = await upgraded(files, ["web==1", "site==1"], ["web==2", "site==1"]);
  expect(blocking(verdict)).toEqual([
    "hooks.py:2 no-member",
    "other.py:2 unexpected-keyword-arg",
    "parts.py:1 import-error",
  ]);
  expect(verdict.findings.map(({ pin }) => pin.name)).toEqual(["web", "web", "web"]);
  expect(verdict.fileCounts.reached).toBe(4);
});

test("a use that the new version deprecates gets a comment, and does not block", async () => {
  const { findings, blocked } = await upgraded({ "a.py": "import web\nweb.load('')\n" });
  expect([blocked, findings[0].deservesComment]).toEqual([false, true]);
  expect(pinHeadline(findings)).toBe("web 2 deprecates what is used in 1 place");
});

test.each([
  ["it was broken before", "from web import never\n"],
  [
    "it tests the version",
    "import web\nif web.__version__ < '2':\n    from web import quote\n    web.App(proxies=1)\n",
  ],
  [
    "it returns early",
    "import web\nNEW = web.VERSION > (1,)\ndef f():\n    if NEW:\n        return\n    web.quote('')\n",
  ],
  ["it probes", "import web\nOLD = hasattr(web, 'quote')\nif OLD:\n    web.App().before_first()\n"],
  ["it names its own dependencies", '# /// script\n# dependencies = ["web<2"]\n# ///\nfrom web import quote\n'],
])("an upgrade does not block code when %s", async (_, source) => {
  expect(blocking(await upgraded({ "a.py": source }))).toEqual([]);
});

test.each([
  ["leaves", ["web==1"], ["a.py:1 import-error"]],
  ["is replaced by a fork", ["web==1", "fork==1"], []],
  ["is replaced by what cannot be read", ["web==1", "private==1"], []],
])("when a package %s, its importer is judged by the whole lock file", async (_, to, expected) => {
  expect(blocking(await upgraded({ "a.py": "import yaml\n" }, ["web==1", "pyyaml==1"], to))).toEqual(expected);
});

test("packages that share a namespace are told apart", async () => {
  const source = "from cloud.store import put\nimport cloud.auth\nimport cloud.unknown\n";
  const verdict = await upgraded({ "a.py": source }, ["cloud-store==1", "cloud-auth==1"], ["cloud-store==2"]);
  expect(blocking(verdict)).toEqual(["a.py:1 no-name-in-module", "a.py:2 import-error"]);
  expect(verdict.findings.map(({ pin }) => pin.name)).toEqual(["cloud-store", "cloud-auth"]);
});

test("a change to a subclass does not lead the review into the library", async () => {
  const shop = (body: string) => `import web\nclass Shop(web.App):\n    ${body}\n`;
  const base = { "requirements.txt": "web==1\n", "a.py": shop("pass") };
  const verdict = await (await served(WHEELS)).review(base, { "a.py": shop("proxies = before_first = 1") });
  expect([verdict.fileCounts.reached, verdict.findings.filter(({ path }) => path !== "a.py")]).toEqual([0, []]);
});

test("a lock file that does not parse is named, and removes nothing", async () => {
  const base = { "uv.lock": lock("pyyaml==1"), "a.py": "import yaml\n" };
  const verdict = await (await served(WHEELS)).review(base, { "uv.lock": "<<<<<<< HEAD\n" });
  expect([blocking(verdict), unread(verdict)]).toEqual([[], ["uv.lock  is not valid TOML at line 1"]]);
});

test("a first pin brings out no backlog, but checks new code", async () => {
  const base = { "requirements.txt": "web>=1\n", "a.py": "from web import never\n" };
  const head = { "requirements.txt": "web==2\n", "a.py": "from web import never\nfrom web import quote\n" };
  expect(blocking(await (await served(WHEELS)).review(base, head))).toEqual(["a.py:2 no-name-in-module"]);
});
