import { beforeAll, expect, test } from "vitest";
import { allOfKind } from "../src/analyzer/syntax/navigate.js";
import { loadParser } from "../src/analyzer/syntax/parse.js";
import { modelOf } from "./support/file-model.js";

beforeAll(loadParser);

/** For each read of `x`: the kind of scope that it resolves to, and the lines that bind it there. */
function resolutions(source: string, id = "x") {
  const { tree, scopes } = modelOf(source);
  return allOfKind(tree, "Name")
    .filter((name) => name.id === id && name.ctx === "load")
    .map((name) => scopes.resolve(name))
    .map((variable) => variable && `${variable.scope.kind} ${variable.bindings.map(({ node }) => node.line)}`);
}

test.each([
  ["a closure", "def f(x):\n def g(): return x", ["function 1"]],
  ["a method skips its class", "x = 1\nclass A:\n x = 2\n def f(self): return x", ["module 1"]],
  ["a class reads outwards until it binds", "x = 1\nclass A:\n x = x\n y = x", ["module 1", "class 3"]],
  [
    "defaults, annotations and decorators run outside",
    "x = 1\n@x\ndef f(x: x = x) -> x: x",
    [...Array(4).fill("module 1"), "function 3"],
  ],
  ["a lambda's default runs outside", "x = 1\nlambda x=x: x", ["module 1", "function 2"]],
  [
    "only the first iterable runs outside",
    "class A:\n x = 1\n [x for a in x for b in x]",
    [undefined, "class 2", undefined],
  ],
  ["a comprehension's variable is its own", "[x for x in x]", ["comprehension 1", undefined]],
  ["a walrus leaves its comprehensions", "def f(a):\n [[x := c for c in b] for b in a]\n x", ["function 2"]],
  ["global", "def f():\n x = 1\n def g():\n  global x\n  x = 2\n  x\nx = 3", ["module 5,7"]],
  ["nonlocal, bound further down", "def f():\n def g():\n  nonlocal x\n  x = 1\n x = 2\n x", ["function 4,5"]],
  ["type parameters", "def f[x](a: x = x): x", ["type-parameters 1", undefined, "type-parameters 1"]],
  ["a generic method's header sees the class", "class A:\n x = 1\n def f[T](a: x): x", ["class 2", undefined]],
  ["a type statement", "type A[x] = list[x]\nx", ["type-parameters 1", undefined]],
  [
    "every kind of binding",
    "import x.y\nfor x in a: pass\nwith a as x: pass\nmatch a:\n case [*x]: pass\ndel x\nx",
    ["module 1,2,3,5,6"],
  ],
])("%s", (_, source, expected) => {
  expect(resolutions(source)).toEqual(expected);
});

test("a module reads a builtin until it binds the name", () => {
  expect(resolutions("list = list\nlist", "list")).toEqual([undefined, "module 1"]);
  expect(resolutions("while a:\n list\n list = 1", "list")).toEqual(["module 3"]);
});

test("a private name finds its mangled spelling", () => {
  expect(resolutions("_A__x = 1\nclass A:\n def f(self): __x\n__x", "__x")).toEqual(["module 1", undefined]);
});

test("bindings know their kind", () => {
  const { scopes } = modelOf(
    "x: int\nx: int = 1\nx += 1\n(x := 1)\ntry: pass\nexcept E as x: pass\ndef x(): pass\ntype x = int",
  );
  const kinds = scopes.module.variables.get("x").bindings.map(({ kind }) => kind);
  expect(kinds).toEqual(["annotation", "assignment", "augmented", "walrus", "except", "function", "type-alias"]);
});
