import type { Module } from "../../src/analyzer/syntax/ast.js";
import { parseFile } from "../../src/analyzer/syntax/parse.js";
import type { SyntaxProblem } from "../../src/analyzer/syntax/parsed-file.js";

export function treeOf(code: string): Module {
  const { tree, problem } = parseFile(Buffer.from(code));
  if (!tree) throw new Error(`Line ${problem.line}: ${problem.message}`);
  return tree;
}

export function problemOf(code: string | Uint8Array): SyntaxProblem | undefined {
  return parseFile(Buffer.from(code)).problem;
}
