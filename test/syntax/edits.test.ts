import { beforeAll, describe, expect, test } from "vitest";
import {
  hasComments,
  removeListItem,
  removeStatement,
  unwrapElse,
  withParentheses,
} from "../../src/analyzer/rules/support/edits.js";
import { isStatement, textOf } from "../../src/analyzer/syntax/navigate.js";
import { loadParser } from "../../src/analyzer/syntax/parse.js";
import { treeOf } from "./support.js";

beforeAll(loadParser);

function edited(code, isWanted, edit) {
  const edits = edit(treeOf(code).nodes.find(isWanted));
  if (!edits) return undefined;
  const result = edits.reduceRight((text, it) => text.slice(0, it.start) + it.text + text.slice(it.end), code);
  treeOf(result);
  return result;
}

const isX = (node) => node.id === "x" || node.name === "x";

describe("removeStatement", () => {
  const isTarget = (node) => isStatement(node) && /^(x|def x|elif x)/.test(textOf(node));
  test.each([
    ["a\nx\nb\n", "a\nb\n"],
    ["a\r\nx\r\nb\r\n", "a\r\nb\r\n"],
    ["a\nx", "a\n"],
    ["if a:\n    x  # why\n    b\n", "if a:\n    # why\n    b\n"],
    ["x; a\n", "a\n"],
    ["a; x  # why\n", "a  # why\n"],
    ["a\nx;\n", "a\n"],
    ["if a: x\n", "if a: pass\n"],
    ["if a: x; b\n", "if a: b\n"],
    ["a\n@(b)\ndef x(): pass\n", "a\n"],
    ["if a: b\nelif x: c\n", "if a: b\n"],
    ["a\nx(  # why\n)\n", undefined],
  ])("%j", (code, expected) => expect(edited(code, isTarget, removeStatement)).toBe(expected));

  test("can refuse to empty a block", () => {
    expect(edited("if a:\n    x\n", isTarget, (node) => removeStatement(node, "refuse"))).toBeUndefined();
  });
});

describe("removeListItem", () => {
  test.each([
    ["f(x)", "f()"],
    ["f((x),)", "f()"],
    ["f(x, a)", "f(a)"],
    ["f(a, (x))", "f(a)"],
    ["f(a, x=1, b=2)", "f(a, b=2)"],
    ["f(\n    a,\n    x,\n)", "f(\n    a,\n)"],
    ["f(\n    x,  # why\n    a,\n)", undefined],
    ["(a, x)", "(a,)"],
    ["(x, a)", "(a,)"],
    ["{x}", undefined],
    ["def f(a, x=(1)): pass", "def f(a): pass"],
    ["def f(a, **x): pass", "def f(a): pass"],
    ["class A(x): pass", "class A(): pass"],
    ["from m import a, \\\n    x\n", "from m import a\n"],
  ])("%j", (code, expected) => expect(edited(code, isX, removeListItem)).toBe(expected));
});

describe("unwrapElse", () => {
  test.each([
    ["if a:\n    b\nelse:\n    c\n\n    d\n    # end\ne\n", "if a:\n    b\nc\n\nd\n# end\ne\n"],
    ["if a:\n\tb\nelse:  # why\n\tc = '''\n\tkept'''\n", "if a:\n\tb\n# why\nc = '''\n\tkept'''\n"],
    ["if a: b\nelse: c\n", "if a: b\nc\n"],
    ["if a: b\nelif c: d\n", "if a: b\nif c: d\n"],
    ["try: a\nexcept E: b\nelse: c\nfinally: d\n", undefined],
  ])("%j", (code, expected) => expect(edited(code, (node) => node.orelse, unwrapElse)).toBe(expected));
});

test.each([
  ["a = ((x))", "((x))"],
  ["f(x)", "x"],
  ["f((x))", "(x)"],
  ["(x)(a)", "(x)"],
  ["(x, a)", "x"],
])("withParentheses in %j", (code, expected) => {
  const tree = treeOf(code);
  expect(tree.source.slice(withParentheses(tree.nodes.find(isX)))).toBe(expected);
});

test("hasComments is not misled by strings", () => {
  const tree = treeOf("f('#')  # after\ng(  # inside\n)\n");
  expect(tree.body.map((statement) => hasComments(tree, statement))).toEqual([false, true]);
});
