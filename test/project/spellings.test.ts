import { expect, test } from "vitest";
import { Project } from "../../src/analyzer/project/project.js";
import { modulesWhere } from "../../src/analyzer/project/spellings.js";
import { memorySnapshot } from "../support/memory-snapshot.js";

const isFound = (code, name, use) => modulesWhere(new Project(memorySnapshot({ "a.py": code })), name, use).length > 0;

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
