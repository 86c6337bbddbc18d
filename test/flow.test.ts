import { beforeAll, describe, expect, test } from "vitest";
import type { FlowOracle, Guard, Reaching } from "../src/analyzer/flow/flow.js";
import { allOfKind, textOf } from "../src/analyzer/syntax/navigate.js";
import { loadParser } from "../src/analyzer/syntax/parse.js";
import { modelOf } from "./support/file-model.js";

beforeAll(loadParser);

const oracle: FlowOracle = {
  neverReturns: (call) => textOf(call.func) === "stop",
  truthOf: (test) => ({ YES: true, NO: false })[textOf(test)],
};

const spell = ({ test, holds }: Guard) => (holds ? textOf(test) : `not ${textOf(test)}`);

/** The lines of the bindings, and `?` when the variable may be unbound. */
const linesOf = ({ definitions, mayBeUnbound }: Reaching) =>
  [...definitions.map(({ binding }) => binding.node.line), ...(mayBeUnbound ? ["?"] : [])].join(" ");

function atUse(source: string) {
  const model = modelOf(source);
  const call = allOfKind(model.tree, "Call").find(({ func }) => textOf(func) === "use");
  return { ...model, use: call.args[0] };
}

describe("the bindings that reach a use", () => {
  test.each([
    ["the last in a row", "x = 1\nx = 2\nuse(x)", "2"],
    ["both branches", "if a:\n x = 1\nelse:\n x = 2\nuse(x)", "2 4"],
    ["one branch", "if a:\n x = 1\nuse(x)", "2 ?"],
    ["not the other branch", "if a:\n x = 1\nelse:\n use(x)", "?"],
    ["past a branch that leaves", "x = 1\nif a:\n x = 2\n raise E\nuse(x)", "1"],
    ["round a loop", "x = 1\nwhile a:\n use(x)\n x = 2", "1 4"],
    ["round an outer loop", "x = 1\nfor a in b:\n for c in d:\n  use(x)\n x = 2", "1 5"],
    ["out of an endless loop", "while True:\n x = 1\n if a:\n  break\n x = 2\nuse(x)", "2"],
    ["continue", "for a in b:\n use(x)\n x = 1\n if a:\n  continue\n x = 2", "3 6 ?"],
    ["a loop's else", "for x in a:\n if x:\n  break\nelse:\n x = 1\nuse(x)", "1 5"],
    ["into a handler", "x = 1\ntry:\n x = f()\n x = g()\nexcept E:\n use(x)", "1 3"],
    ["past a try", "try:\n x = f()\nexcept E:\n x = 1\nuse(x)", "2 4"],
    ["into an outer handler", "try:\n try:\n  x = f()\n  g()\n except A:\n  pass\nexcept B:\n use(x)", "3 ?"],
    ["into finally", "try:\n x = f()\nfinally:\n use(x)", "2 ?"],
    ["past finally", "try:\n x = f()\nfinally:\n g()\nuse(x)", "2"],
    ["break through finally", "while True:\n try:\n  x = f()\n  break\n finally:\n  g()\nuse(x)", "3"],
    ["after a handler", "x = 1\ntry:\n f()\nexcept E as x:\n pass\nuse(x)", "1 ?"],
    ["out of a handler by a jump", "for a in b:\n try:\n  f()\n except E as x:\n  break\nuse(x)", "?"],
    ["del", "x = 1\ndel x\nuse(x)", "?"],
    ["a bare annotation", "x = 1\nx: int\nuse(x)", "1"],
    ["with", "x = 1\nwith a:\n x = f()\nuse(x)", "3"],
    ["a with that swallows", "x = 1\nwith suppress(E):\n x = f()\nuse(x)", "1 3"],
    ["match", "match a:\n case 1:\n  x = 1\n case [x]:\n  pass\nuse(x)", "3 4 ?"],
    ["an exhaustive match", "match a:\n case 1:\n  x = 1\n case _:\n  x = 2\nuse(x)", "3 5"],
    ["short circuits", "a and (x := 1)\nuse(x)", "1 ?"],
    ["a test that held", "if a and (x := f()):\n use(x)", "1"],
    ["a conditional's test runs first", "use(x) if (x := f()) else 0", "1"],
    ["a comprehension that may be empty", "[x := a for a in b]\nuse(x)", "1 ?"],
    ["assert False", "if a:\n x = 1\nelse:\n assert False\nuse(x)", "2"],
    ["a nested function", "x = 1\nx = 2\ndef f():\n use(x)\nx = 3", "2 5"],
    ["a nested function that may find it unbound", "if a:\n x = 1\ndef f():\n use(x)", "2 ?"],
    ["global", "def f():\n global x\n x = 1\nx = 2\nuse(x)", "3 4"],
    ["a class that may have bound it", "x = 1\nclass A:\n if a:\n  x = 2\n use(x)", "1 4"],
    ["a class body starts afresh", "for a in b:\n class A:\n  use(x)\n  x = 1", "?"],
    ["dead code", "def f():\n x = 1\n x = 2\n return\n use(x)", "3"],
    ["a call that never returns", "if a:\n x = 1\nelse:\n stop()\nuse(x)", "2"],
    ["branches that all stop", "if a:\n x = 1\nelse:\n if b:\n  stop()\n else:\n  stop()\n c = 1\nuse(x)", "2"],
    ["a decided test", "if NO:\n x = 1\nelif YES:\n x = 2\nuse(x)", "4"],
  ])("%s", (_, source, expected) => {
    const { flow, use } = atUse(source);
    expect(linesOf(flow.reaching(use, oracle))).toBe(expected);
    expect(linesOf(flow.reachingUnguarded(use, oracle))).toBe(expected);
  });

  test("one oracle's answer is not given to another, and an oracle may ask again", () => {
    const { flow, use } = atUse("if a:\n x = 1\nelse:\n stop()\nuse(x)");
    const asking = { ...oracle, neverReturns: () => flow.reaching(use).mayBeUnbound };
    expect([asking, undefined, oracle].map((each) => linesOf(flow.reaching(use, each)))).toEqual(["2", "2 ?", "2"]);
  });

  test("at the end of a module, class and function", () => {
    const { scopes, flow } = modelOf(
      "x = 1\nx = 2\nclass A:\n if a:\n  x = 1\ndef f():\n x = 1\n if a: return\n x = 2",
    );
    const ends = [scopes.module, ...scopes.module.children].map(({ variables }) =>
      flow.reachingEnd(variables.get("x")),
    );
    expect(ends.map(linesOf)).toEqual(["2", "5 ?", "7 9"]);
  });
});

describe("guards", () => {
  test.each([
    ["none that mention it", "x = f()\nif a:\n use(x)", [[""]]],
    ["taken apart", "x = f()\nif not (x is None or x.a):\n use(x)", [["not x is None, not x.a"]]],
    ["either of two", "x = f()\nif x.a or x.b:\n use(x)", [["not x.a, x.b", "x.a"]]],
    ["branches that meet again", "x = f()\nif x:\n g()\nuse(x)", [[""]]],
    ["for each binding", "x = f()\nif x is None:\n x = 1\nuse(x)", [["not x is None"], [""]]],
    ["assert", "x = f()\nassert x\nuse(x)", [["x"]]],
    ["a call that never returns", "x = f()\nif not x:\n stop()\nuse(x)", [["x"]]],
    ["an operand", "x = f()\nx and use(x)", [["x"]]],
    ["a comprehension's condition", "[use(x) for x in a if x]", [["x"]]],
    ["at a closure's definition", "def f(x):\n if x:\n  return lambda: use(x)", [["x"]]],
  ])("%s", (_, source, expected) => {
    const { flow, use } = atUse(source);
    const { definitions } = flow.reaching(use, oracle);
    expect(definitions.map(({ ways }) => ways.map((way) => way.map(spell).join(", ")).sort())).toEqual(expected);
  });

  test("on every way to a node, nearest first", () => {
    const { flow, use } = atUse("def f():\n if a: return\n if b: g()\n while c and not d:\n  use(x)");
    expect(flow.guardsAt(use).map(spell)).toEqual(["not d", "c", "not a"]);
  });
});

test.each([
  ["f()", true],
  ["stop()", false],
  ["if a: return 1", true],
  ["if a: return 1\n else: raise E", false],
  ["while True: f()", false],
  ["while True: break", true],
  ["try: return f()\n except E: pass", true],
  ["try: return f()\n finally: g()", false],
])("control gets past `%s`: %s", (body, expected) => {
  const { tree, flow } = modelOf(`def f():\n ${body}`);
  expect(flow.fallsOffEnd(allOfKind(tree, "FunctionDef")[0], oracle)).toBe(expected);
});

test("code after a jump is unreachable", () => {
  const { flow, use } = atUse("for a in b:\n continue\n use(x)");
  expect(flow.isReachable(use)).toBe(false);
});

describe("size", () => {
  const repeat = (count: number, line: (index: number) => string) =>
    Array.from({ length: count }, (_, index) => line(index)).join("\n");

  test("a use is found exactly across thousands of statements that do not concern it", () => {
    const { tree, flow } = modelOf(`x = 1\nif a: x = 2\n${repeat(5000, (n) => `if a: y${n} = x`)}`);
    const reads = allOfKind(tree, "Name").filter(({ id, ctx }) => id === "x" && ctx === "load");
    expect(new Set(reads.map((read) => linesOf(flow.reaching(read))))).toEqual(new Set(["1 2"]));
  });

  test("past the work bound, every binding is given and nothing is called unbound", () => {
    const { flow, use } = atUse(`if a: x = 0\n${repeat(1000, (n) => `elif a == ${n}: x = ${n}`)}\nuse(x)`);
    const { definitions, ...rest } = flow.reaching(use);
    expect([definitions.length, rest]).toEqual([1001, { mayBeUnbound: false, isIncomplete: true }]);
  });
});
