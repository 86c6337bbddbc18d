import { beforeAll, expect, test } from "vitest";
import { Language, Parser } from "web-tree-sitter";
import { outlineOf } from "../../src/analyzer/syntax/grammar/outline.js";
import { parseOutline, spell, TRANSPARENT } from "../../src/analyzer/syntax/grammar/tree-sitter.js";
import { loadParser } from "../../src/analyzer/syntax/parse.js";
import { assetPath } from "../../src/assets.js";
import { treeOf } from "./support.js";

let parser;
beforeAll(async () => {
  await loadParser();
  parser = new Parser().setLanguage(await Language.load(assetPath("tree-sitter-python.wasm")));
});

function throughPublicApi(node, pieceAt) {
  const children = node.namedChildren.flatMap((child) => throughPublicApi(child, pieceAt));
  if (TRANSPARENT.has(node.type) || node.startIndex === node.endIndex) return children;
  return [{ type: node.type, first: pieceAt[node.startIndex], last: pieceAt[node.endIndex - 1], children }];
}

// Fails when an upgrade of web-tree-sitter changes the layout that subtrees.ts relies on.
test.each([
  "a.b[1:2] = f(c, *d, e=[g for g in h if not g], **{i: j})",
  "async def f[T](a: b, /, c=lambda d: d) -> e: return await a; pass",
  "from ..a import (b as c, d)",
  `a = (${"b + c * d, ".repeat(2000)})`,
  // Runs of like items are shortened before tree-sitter reads them.
  `a = [${"1, ".repeat(40)}b + c, ${"(1, -2, 'x'), ".repeat(40)}][0] + f(${"k=[1, 2], ".repeat(30)})`,
  `a = {${"'k': f(1, 2), ".repeat(30)}'rows': [${"[1, 2], ".repeat(30)}], 'z': 1}`,
  `a = lambda ${"b, ".repeat(40)}c: d`,
  `def f(${"a: b = 1, ".repeat(30)}): return ${"a, ".repeat(30)}`,
  `from a import (${"b, ".repeat(50)})`,
  `with ${"a(1), ".repeat(30)}b: pass`,
  `a[${"1:2, ".repeat(30)}] = b[${"::, ".repeat(30)}]`,
])("the tree read from memory equals that of the public API (%#)", (code) => {
  const { tokens } = treeOf(code);
  const { key } = outlineOf(tokens, 0, tokens.count - 1, "statement");
  const read = parseOutline(key);
  const { text, pieceAt } = spell(key);
  expect(read).toEqual(throughPublicApi(parser.parse(text).rootNode, pieceAt));
});
