import { beforeAll, expect, test } from "vitest";
import { loadParser } from "../src/analyzer/syntax/parse.js";
import { memoryAnalyzer } from "./support/memory-snapshot.js";

beforeAll(loadParser);

function safetyOf(source: string, other = "") {
  const analyzer = memoryAnalyzer(
    { "tools.py": `${source}\n`, "other.py": `${other}\n` },
    { disable: "all", enable: "unused-import" },
  );
  return analyzer.analyze("tools.py").findings.map(({ fix }) => fix?.safety);
}

test.each([
  ["a standard module", "import os", "import os\nimport tools"],
  ["a name whose module stays imported", "from other import a, b\nprint(a)", "a = b = 1"],
  ["a name of the standard library", "from typing import Any", ""],
  ["an import in a function", "def f():\n    import os\n    return 1", "from tools import os"],
])("removing %s is safe", (_, source, other) => {
  expect(safetyOf(source, other)).toEqual(["safe"]);
});

test.each([
  ["a module that may act when loaded", "import vendor", ""],
  ["the last name from such a module", "from vendor import a", ""],
  ["a standard module that acts when loaded", "import readline", ""],
  ["a submodule that others may count on", "import logging.handlers", ""],
  ["what may be a submodule of a package that we cannot see", "from vendor import a, b\nprint(a)", ""],
  ["a name that its module may lack", "from other import a, b\nprint(a)", "a = 1\nif a:\n    b = 1"],
  ["the name that loads a submodule", "from logging.handlers import MemoryHandler", ""],
  ["a submodule imported by name", "from logging import config", ""],
  ["a module that loads another's submodule", "import asyncio\nimport concurrent\nconcurrent.futures", ""],
  ["a probe for a platform", "def has():\n    import winreg\n    return True", ""],
  ["a probe for a platform's name", "def has():\n    from os import fork\n    return True", ""],
  ["a quoted type of a call", 'from decimal import Decimal\nRow = TypedDict("Row", {"price": "Decimal"})', ""],
  ["a probe", "try:\n    import ssl\nexcept ImportError:\n    pass", ""],
  ["an explicit re-export", "from os import sep as sep", ""],
  ["an import marked for another tool", "import os  # nopycln: import\nx = 1", ""],
  ["a name that another file imports", "from os import sep", "from tools import (\n    a,\n    sep,\n)"],
  ["a name that another file may get by wildcard", "from os import sep", "from tools import *"],
  ["a name that a test patches", "import time", 'patch("tools.time")'],
  ["a name that a doctest uses", 'import os\ndef f():\n    """\n    >>> os.sep\n    """', ""],
  ["a name that `eval` may use", "import os\neval(input())", ""],
  ["a test fixture", "from helpers import a, client\ndef test(client): a()", ""],
])("removing %s is not", (_, source, other) => {
  expect(safetyOf(source, other)).toEqual([expect.not.stringMatching(/^safe$/)]);
});

test("an import stays when the string below it would become a docstring", () => {
  expect(safetyOf('def f():\n    import os\n    "a remark"')).toEqual([undefined]);
});
