import { beforeAll, expect, test } from "vitest";
import { loadParser } from "../../src/analyzer/syntax/parse.js";
import { modelOf } from "./support.js";

beforeAll(loadParser);

const lines = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join("\n");

/** `name: reason` for each read that may find no value. */
function unboundIn(source) {
  const { project, model } = modelOf({ "main.py": source });
  const found = [...model.context.unboundUsesIn(project.module("main.py").file.tree).values()].flat();
  return found.map(({ use, boundness }) => `${use.id}: ${boundness.reason}`);
}

test.each([
  ["no-binding", "print(x)\nx = 1"],
  ["first-pass", "for a in b:\n print(x)\n x = 1"],
  ["type-checking", "from typing import TYPE_CHECKING\nif TYPE_CHECKING:\n import x\nprint(x)"],
  ["exception", "try:\n x = f()\nexcept OSError:\n pass\nprint(x)"],
  ["import", "try:\n import x\nexcept ImportError:\n pass\nprint(x)"],
  ["branch", "if a:\n x = 1\nprint(x)"],
  ["missing-case", "if a in (1, 2, 3):\n if a == 1:\n  x = 1\n elif a == 2:\n  x = 2\n print(x)"],
  ["no-items", "for a in b or []:\n x = a\nprint(x)"],
  ["success", "try:\n f()\nexcept OSError:\n x = 1\nprint(x)"],
  ["dispatch", "if a == 1:\n x = 1\nelif a == 2:\n x = 2\nprint(x)"],
  ["search", "for a in b:\n if a:\n  x = a\nprint(x)"],
  ["empty-loop", "for a in b:\n x = a\nprint(x)"],
])("the reason is %s", (reason, source) => {
  expect(unboundIn(source)).toEqual([`x: ${reason}`]);
});

test.each([
  ["three orders", "if a < b:\n x = 1\nelif a == b:\n x = 2\nelif b < a:\n x = 3\nprint(x)"],
  ["a length", "if len(a) > 0:\n x = 1\nif a:\n print(x)"],
  ["a list that only the same branch fills", "b = []\nif a:\n x = 1\n b.append(1)\nfor c in b:\n print(x)"],
  ["either of two", "assert a or b\nif a:\n x = 1\nelif b:\n x = 2\nprint(x)"],
])("tests that contradict each other leave no way: %s", (_, source) => {
  expect(unboundIn(source)).toEqual([]);
});

test("many tests before the gap do not hide it", () => {
  const exits = lines(50, (n) => ` if a${n} and b${n}:\n  return`);
  expect(unboundIn(`def f():\n${exits}\n if c:\n  x = 1\n print(x)`)).toEqual(["x: branch"]);
});

test("long chains, nested `finally` blocks and many variables stay within bounds", () => {
  const chain = `if a == 0:\n x = 0\n${lines(500, (n) => `elif a == ${n + 1}:\n x = 1`)}\nelse:\n x = 2\nprint(x)`;
  expect(unboundIn(chain)).toEqual([]);
  const nested = lines(18, (n) => `${" ".repeat(n)}try:\n${" ".repeat(n)} x = f()\n${" ".repeat(n)}finally:`);
  expect(unboundIn(`${nested}\n${" ".repeat(18)}print(x)`).length).toBeLessThanOrEqual(1);
  const many = lines(200, (n) => `if a${n}:\n x${n} = 1\nprint(x${n})`);
  expect(unboundIn(many)).toHaveLength(200);
});
