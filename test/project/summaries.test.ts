import { beforeAll, expect, test } from "vitest";
import { Project } from "../../src/analyzer/project/project.js";
import { loadParser } from "../../src/analyzer/syntax/parse.js";
import { memorySnapshot } from "../support/memory-snapshot.js";

beforeAll(loadParser);

const isFound = (code, name, use) =>
  new Project(memorySnapshot({ "a.py": code })).search.modulesWhere(name, use).length > 0;

test.each([
  "box.size = 1",
  "box.size: int = 1",
  "a = box.size=b",
  "box.size, other.width = pair",
  "(\n  first,\n  box.size,\n) = pair",
  "[box.size] = rows",
  "for box.size in sizes: pass",
  "for box.size, _ in sizes: pass",
  "with lock() as box.size: pass",
  "setattr(box, 'size', 1)",
])("%j may store an attribute", (code) => {
  expect(isFound(code, "size", "stored")).toBe(true);
});

test.each(["size = 1", "print(box.size)", "box.size == 1", "box.size(a=1)", "box.size.unit = 1", "box.sizes = size"])(
  "%j does not",
  (code) => {
    expect(isFound(code, "size", "stored")).toBe(false);
  },
);

test("a name beyond ASCII is found", () => {
  expect(isFound("box.größe = 1", "größe", "stored")).toBe(true);
});

test("a class statement is no call", () => {
  expect([isFound("class Box(Base): pass", "Box", "called"), isFound("Box ()", "Box", "called")]).toEqual([
    false,
    true,
  ]);
});

test.each(["# box.size = 1", '"""box.size = 1"""', "class Box:\n    def grow(self):\n        self.size = 1"])(
  "%j assigns nothing from outside",
  (code) => expect(isFound(code, "size", "stored")).toBe(false),
);

test.each([
  "def grow(self):\n    self.size = 1",
  "class Box:\n    @staticmethod\n    def grow(box):\n        box.size = 1",
  "class Box:\n    def grow(self):\n        self.lid.size = 1",
])("%j does", (code) => expect(isFound(code, "size", "stored")).toBe(true));

test("a base is found behind another name", () => {
  const code = "from shop import Base as Parent\nRoot = Parent if fast else object\nclass Child[T](Root): pass";
  expect([isFound(code, "Base", "bases"), isFound(code, "shop", "bases")]).toEqual([true, false]);
});

test("a summary is plain data, and the same whether or not the file was parsed first", () => {
  const code = 'class Box(Base):\n    size: int\nprint(f"{grow(Box(), by=2)}", {"lid": 1})\n';
  const [unparsed, parsed] = [0, 1].map(() => new Project(memorySnapshot({ "a.py": code })).file("a.py"));
  expect(parsed.tree.body).toHaveLength(2);
  expect(JSON.parse(JSON.stringify(unparsed.summary))).toEqual(parsed.summary);
  expect(parsed.summary).toMatchObject({
    defined: ["Box", "size"],
    called: ["print", "grow", "Box"],
    keywords: ["by"],
    strings: ["lid"],
  });
});

const binds = (code) => new Project(memorySnapshot({ "a.py": code }), { lintedPaths: [] }).plainlyBinds("a.py", "size");

test.each([
  "size = 1",
  "size: list[int] = []",
  "async def size(): ...",
  "class size[T]: ...",
  "from boxes import (\n    width,  # size\n    length as size,\n)",
])("%j plainly binds a name", (code) => {
  expect(binds(code)).toBe(true);
});

test.each([
  "size == 1",
  "size: int",
  "size: Annotated[int, Field(gt=0)]",
  'TEXT = """\nsize = 1\n"""',
  "print(\nsize=1)",
  "def measure():\n    size = 1",
  "from boxes import size as width",
  "size = 1\nif DEBUG:\n    del width, size",
])("%j binds none for sure", (code) => {
  expect(binds(code)).toBe(false);
});
