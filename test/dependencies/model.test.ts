// What the model may and may not conclude from a library's files.
import { beforeAll, expect, test } from "vitest";
import { loadParser } from "../../src/analyzer/syntax/parse.js";
import { memoryAnalyzer } from "../support/memory-snapshot.js";

beforeAll(loadParser);

/** The lines of `code` that are certain to fail must be just those that end in `# fails`. */
function check(library: Record<string, string>, code: string) {
  const installed = Object.entries(library).map(([path, text]) => [`site-packages/${path}`, text]);
  const { findings, failures } = memoryAnalyzer({ ...Object.fromEntries(installed), "app.py": code }).analyze("app.py");
  const lines = code.split("\n");
  expect(failures).toEqual([]);
  expect(findings.filter(({ grade }) => grade === "certain").map(({ line }) => lines[line - 1])).toEqual(
    lines.filter((line) => line.endsWith("# fails")),
  );
  expect(JSON.stringify(findings)).not.toContain("<library");
}

test("a compiled module may have anything, with a stub or without", () => {
  check(
    { "lib/__init__.py": "", "lib/fast.so": "", "lib/typed.so": "", "lib/typed.pyi": "class A: ...\ndef f(a): ...\n" },
    `from lib.fast import anything
from lib.typed import A, f, unlisted
import lib.windows_only
f(1, 2)
A().unlisted()`,
  );
});

test("a stub gives types, and its module decides what is absent", () => {
  check(
    {
      "lib/__init__.pyi": "class A:\n    def run(self) -> A: ...\ndef make(size: int) -> A: ...\n",
      "lib/__init__.py":
        "class A:\n    def run(self): pass\n    def old(self): pass\ndef make(size, legacy=0): pass\nOLD = 1\n",
    },
    `import lib
lib.make(1, legacy=1).old()
print(lib.OLD)
print(lib.NEVER)  # fails
lib.make(1).run().never()  # fails
lib.make(1, never=1)  # fails`,
  );
});

test("a lazy module lacks only the names for which its hook raises", () => {
  const retired = `MOVED = {f"lib:{name}": "other" for name in ("Moved",)}
def hook_for(module):
    def hook(name):
        path = f"{module}:{name}"
        if path in MOVED.keys():
            return load(path)
        raise AttributeError(name)
    return hook
`;
  const init = `from ._retired import hook_for
LAZY = {"Late": ".late"}
retired = hook_for(__name__)
def __getattr__(name):
    home = LAZY.get(name)
    if home is None:
        return retired(name)
    globals()[name] = load(home)
    return globals()[name]
`;
  const forwarding = "import other\ndef __getattr__(name):\n    return getattr(other, name)\n";
  const growing = `TABLE = {"a": 1}\nTABLE.update(more())\ndef __getattr__(name):\n    return TABLE[name]\n`;
  check(
    { "lib/__init__.py": init, "lib/_retired.py": retired, "lib/shim.py": forwarding, "lib/grown.py": growing },
    `from lib import Late, Moved
from lib import Gone  # fails
from lib.shim import anything
from lib.grown import more`,
  );
});

test("names that a module generates are there", () => {
  const enums = `import sys
class Filter:
    BOX = 1
module = sys.modules[__name__]
for enum in (Filter,):
    for item in enum:
        setattr(module, item.name, item.value)
for name in ("WIDE", "NARROW"):
    globals()[name] = 1
`;
  const six = `import sys\nsys.meta_path.append(Importer())\nmoves = Moves()\n`;
  check(
    { "image.py": enums, "built.py": "build(DESCRIPTOR, globals())\n", "six.py": six },
    `from image import BOX, WIDE
from image import ANTIALIAS  # fails
from built import Anything
from six.moves.urllib.parse import quote
from six.moves import range`,
  );
});

test("the rest of a library may add to its classes and modules", () => {
  check(
    {
      "lib/__init__.py": "class Request: pass\nclass Reply: pass\ndef send() -> Reply: ...\n",
      "lib/auth.py": "import lib\nlib.patched = 1\ndef process(request):\n    request.user = 1\n",
      "lib/json.py": "from lib import Reply\nclass JsonReply(Reply):\n    def json(self): pass\n",
    },
    `import lib
from lib import patched
print(lib.Request().user, lib.send().json())
print(lib.Request().never)  # fails
lib.Reply().json()  # fails`,
  );
});

test("computed names may be set by a constructor's helper, or by the module that makes the instance", () => {
  check(
    {
      "lib/__init__.py": `def _fill(obj):
    for key in dir(lib):
        setattr(obj, key, 1)
class Db:
    def __init__(self):
        _fill(self)
class Lookup: pass
class Plain: pass`,
      "lib/status.py":
        "from lib import Lookup, Plain\ncodes = Lookup()\nfor key in TITLES:\n    setattr(codes, key, 1)\n",
    },
    "import lib.status\nprint(lib.Db().Column, lib.status.codes.ok)\nprint(lib.Plain().ok)  # fails",
  );
});

test("a library's function may have attributes, and its class be made generic from outside", () => {
  check(
    { "lib.py": "def patch(): pass\npatch.object = patch\nclass Admin: pass\n" },
    "import lib\nlib.patch.object()\nclass Own(lib.Admin[int]): pass\nprint(lib.Admin()[0])  # fails",
  );
});

test("a body that is left out still gives its attributes, and is taken to do anything with its parameters", () => {
  const library = `class Meta(type):
    def __new__(cls, name, bases, namespace):
        fill(namespace)
        return super().__new__(cls, name, bases, namespace)
def fill(namespace):
    key = compute()
    value = compute()
    namespace[key] = value
class Filled(metaclass=Meta): pass
class Client:
    def open(self, path):
        if path:
            self.file: "File" = open(
                path)
        print(path)
    def pair(self):
        print(1)
        print(2)
        self.left, self.right = 1, 2
`;
  check(
    { "lib.py": library },
    `import lib
client = lib.Client()
print(client.file, client.left, client.right, lib.Filled.anything, client.open(1).anything)
client.open()  # fails`,
  );
});

test("a decorator that keeps the type keeps the result, and may still rename parameters", () => {
  const library = `from typing import Callable, TypeVar
F = TypeVar("F")
def renames(**names) -> Callable[[F], F]:
    return build(names)
class Engine: pass
@renames(old="url")
def connect(url) -> Engine: ...
`;
  check({ "lib.py": library }, "import lib\nlib.connect(old=1)\nlib.connect(1).execute()  # fails");
});

test("a library is known by its public names, and its files are neither linted nor part of a cycle", () => {
  const analyzer = memoryAnalyzer({
    "site-packages/requests/__init__.py": "from .api import get\nfrom .models import Reply\nimport app\n",
    "site-packages/requests/api.py": "def get(url, **options): pass\n",
    "site-packages/requests/models.py": "class Reply: pass\n",
    "app.py": "import requests\nrequests.get('')\nreply = requests.Reply\n",
  });
  const symbols = analyzer.analyze("app.py").findings.map(({ symbol }) => symbol);
  expect([symbols.includes("missing-timeout"), symbols.includes("cyclic-import")]).toEqual([true, false]);
  const [reply] = analyzer.modelFor([3, 12]).infer(analyzer.project.file("app.py").tree.body[2].value);
  expect([reply.qualifiedName, analyzer.project.pythonPaths]).toEqual(["requests.Reply", ["app.py"]]);
});

test("a folder with its own requirements may import a library of its own name", () => {
  const files = { "__init__.py": "", "requirements.txt": "acme-flows", "run.py": "from flows import Context\n" };
  const analyzer = memoryAnalyzer(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`examples/flows/${name}`, text])),
  );
  expect(analyzer.analyze("examples/flows/run.py").findings.filter(({ grade }) => grade === "certain")).toEqual([]);
});
