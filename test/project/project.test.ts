import { beforeAll, describe, expect, it, vi } from "vitest";
import { FileCache, Project } from "../../src/analyzer/project/project.js";
import { scanImports } from "../../src/analyzer/summary/imports.js";
import { loadParser } from "../../src/analyzer/syntax/parse.js";
import { memoryAnalyzer, memorySnapshot } from "../support/memory-snapshot.js";

beforeAll(loadParser);

describe("Project", () => {
  it("touches nothing when it is made, and asks for no blob id without a cache", () => {
    const snapshot = memorySnapshot({ "a.py": "A = 1\n" });
    const [paths, blobId] = [vi.spyOn(snapshot, "paths"), vi.spyOn(snapshot, "blobId")];
    const project = new Project(snapshot);
    expect(paths).not.toHaveBeenCalled();
    expect(project.module("a.py").file.tree.body).toHaveLength(1);
    expect(blobId).not.toHaveBeenCalled();
  });

  it("shares a file between snapshots only at the same path and blob", () => {
    const cache = new FileCache();
    const base = new Project(memorySnapshot({ "a.py": "A = 1\n", "b.py": "A = 1\n" }), { cache });
    const head = new Project(memorySnapshot({ "a.py": "A = 1\n", "b.py": "B = 2\n" }), { cache });
    expect(head.file("a.py")).toBe(base.file("a.py"));
    expect(head.file("b.py")).not.toBe(base.file("b.py"));
    expect(base.file("b.py")).not.toBe(base.file("a.py"));
    expect(head.moduleOf(base.file("a.py").tree)).toBe(head.module("a.py"));
  });

  it("keeps its cache within bounds, and drops the least recently used first", () => {
    const cache = new FileCache(20_000);
    const get = (path: string) => cache.get(path, "blob", () => new Uint8Array(1000));
    const [first, second] = [get("first.py"), get("second.py")];
    for (let index = 0; index < 50; index++) {
      get(`${index}.py`);
      expect(get("first.py")).toBe(first);
    }
    expect(cache.weight).toBeLessThanOrEqual(20_000);
    expect(get("second.py")).not.toBe(second);
  });

  it("lets a module that is too large to read have any name", () => {
    const files = {
      "table.py": "#".repeat(6 * 2 ** 20),
      "main.py": "import table\nfrom table import ROWS\nprint(table.X, ROWS)\n",
    };
    expect(
      memoryAnalyzer(files)
        .analyze("main.py")
        .findings.filter(({ id }) => id < "G" && id > "E"),
    ).toEqual([]);
  });
});

describe("scanImports", () => {
  const scan = (text: string) =>
    scanImports({ code: Buffer.from(text) }).map(({ line, level, module, names, isTypingOnly }) =>
      [line, ".".repeat(level) + module, ...names, ...(isTypingOnly ? ["(typing)"] : [])].join(" "),
    );

  it("reads every way to write an import", () => {
    const text =
      "import a.b as c, d\nfrom ..e import (f,  # g, h\n  i as j,\n)\nx = 1; import k\ntry: from.import l\n" +
      "except E: pass\nfrom m \\\n  import *\nlazy import n\nfrom importlib import import_module\n";
    expect(scan(text)).toEqual([
      "1 a.b",
      "1 d",
      "2 ..e f i",
      "5 k",
      "6 . l",
      "8 m *",
      "10 n (typing)",
      "11 importlib import_module",
    ]);
  });

  it("passes over strings, comments and longer words", () => {
    const text = `"""\nimport a\n"""\n# import b\nc = "\\"; import d"\nimported = 1\nraise E from import_error\nimport e\n`;
    expect(scan(text)).toEqual(["8 e"]);
  });

  it("counts lines whatever ends them", () => {
    expect(scan("\uFEFFimport a\r\nimport b\rimport c")).toEqual(["1 a", "2 b", "3 c"]);
  });

  it("knows which branches only a type checker takes", () => {
    const text =
      "if t.TYPE_CHECKING:\n  import a\n  if x:\n    import b\nelse:\n  import c\nif not TYPE_CHECKING:\n  import d\n" +
      "else:\n  import e\nif TYPE_CHECKING or x:\n  import f\nelse:\n  import g\nif TYPE_CHECKING: import h\nimport i\n";
    const typingOnly = scan(text).filter((entry) => entry.endsWith("(typing)"));
    expect(typingOnly).toEqual(["2 a (typing)", "4 b (typing)", "10 e (typing)", "15 h (typing)"]);
  });
});

describe("searches", () => {
  const project = new Project(
    memorySnapshot({
      "shop/__init__.py": "",
      "shop/cart.py": "from . import prices\n",
      "shop/prices.py": "net_price = 1\n",
      "main.py": "import shop.cart\n",
      "notes.py": "\uFEFFprices = 'café'\n",
    }),
  );

  it("finds whole words, also after a byte order mark", () => {
    const search = (word: string) => project.search.summariesWith([word], project.pythonPaths).map(([path]) => path);
    expect([search("prices"), search("price"), search("café")]).toEqual([
      ["notes.py", "shop/cart.py"],
      [],
      ["notes.py"],
    ]);
    expect(project.search.modulesWhere("net_price", "defined")).toEqual([project.module("shop/prices.py")]);
  });
});

describe("ImportGraph.leadsTo", () => {
  it("follows chains and circles, whichever file is asked about first", () => {
    const files = { "a.py": "import b", "b.py": "import a, c", "c.py": "", "d.py": "import e", "e.py": "import d" };
    const { imports } = new Project(memorySnapshot(files));
    const leadToC = ["d.py", "e.py", "a.py", "c.py"].map((path) => imports.leadsTo(path, "c.py"));
    expect(leadToC).toEqual([false, false, true, true]);
    expect(imports.leadsTo("c.py", "a.py")).toBe(false);
  });
});
