// Bytes -> text -> tokens -> tree-sitter's tree of each logical line -> the typed AST.

import { decodeSource } from "../source/decode.js";
import { SourceText } from "../source/source-text.js";
import type { Module, Node, NodeKind, Statement } from "./ast.js";
import { loadTreeSitter } from "./grammar/tree-sitter.js";
import { TokenList } from "./lexer/token-list.js";
import { type Tokenized, tokenize } from "./lexer/tokenize.js";
import { BlockBuilder } from "./lowering/blocks.js";
import { link } from "./lowering/link.js";
import { make } from "./lowering/nodes.js";
import { isNotebook, readNotebook } from "./notebook/notebook.js";
import type { ParsedFile } from "./parsed-file.js";
import { Refusal } from "./refusal.js";
import type { Tokens } from "./tokens.js";

export const MAX_FILE_BYTES = 5 * 1024 * 1024;
/** With its outputs. GitHub takes no larger file. */
export const MAX_NOTEBOOK_BYTES = 100 * 1024 * 1024;

/** Must finish, once in each thread, before `parseFile` is called. */
export function loadParser(): Promise<void> {
  return loadTreeSitter();
}

export function maxBytesOf(path: string): number {
  return isNotebook(path) ? MAX_NOTEBOOK_BYTES : MAX_FILE_BYTES;
}

export function parseFile(bytes: Uint8Array): ParsedFile {
  if (bytes.length > MAX_FILE_BYTES) return tooLarge(bytes, "The file");
  const { encoding, text, fault } = decodeSource(bytes);
  const source = new SourceText(text);
  return {
    bytes,
    encoding,
    ...outcome(source, fault ? new Refusal(fault.message, fault.offset) : parseSource(source)),
  };
}

export function parseNotebook(bytes: Uint8Array): ParsedFile {
  const { encoding, text, fault } = decodeSource(bytes);
  const file = new SourceText(text);
  try {
    if (fault) throw new Refusal("it is not saved as UTF-8", fault.offset);
    const notebook = readNotebook(file);
    const { code } = notebook;
    if (code.text.length > MAX_FILE_BYTES) return tooLarge(bytes, "its code");
    return { bytes, encoding, notebook, ...outcome(code, parseSource(code)) };
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    return { bytes, encoding, ...outcome(file, thrown) };
  }
}

function tooLarge(bytes: Uint8Array, subject: string): ParsedFile {
  const message = `${subject} is larger than the limit of 5 MB: split it, or list it under \`ignore-paths\``;
  return { bytes, encoding: "utf-8", ...outcome(new SourceText(""), new Refusal(message, 0)) };
}

function outcome(source: SourceText, result: Module | Refusal) {
  if (!(result instanceof Refusal)) return { source, tree: result, problem: undefined };
  const { message, offset } = result;
  return {
    source,
    tree: undefined,
    problem: { message, line: source.lineAt(offset), column: source.columnAt(offset) },
  };
}

/** As far as they can be read. Several times cheaper than parsing. */
export function tokensOf(bytes: Uint8Array): Tokens {
  return tokenize(new SourceText(decodeSource(bytes).text)).tokens;
}

/** Stands in for the tree of a file that does not parse. */
export function emptyModule(source: SourceText): Module {
  return moduleOf(source, new TokenList(source.text, [], 0), []);
}

function moduleOf(source: SourceText, tokens: TokenList, body: readonly Statement[]): Module {
  const nodes: Node[] = [];
  const nodesByKind = new Map<NodeKind, Node[]>();
  const module = make("Module", 0, source.text.length, { body, nodes, nodesByKind, source, tokens });
  link(module, nodes, nodesByKind);
  return module;
}

function parseSource(source: SourceText): Module | Refusal {
  const nul = source.text.indexOf("\0");
  if (nul >= 0) return new Refusal("Python source cannot hold a null byte", nul);

  const tokenized = tokenize(source);
  const builder = new BlockBuilder(tokenized.tokens);
  try {
    const body = builder.readBlock();
    return tokenized.refusal ?? moduleOf(source, tokenized.tokens, body);
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    return chooseRefusal(source, tokenized, thrown, builder.at);
  }
}

/** CPython's choice when both the tokens and the grammar are at fault. `reached` is the token that parsing got to. */
function chooseRefusal(source: SourceText, tokenized: Tokenized, grammatical: Refusal, reached: number): Refusal {
  const { tokens, refusal: lexical, isUnclosed } = tokenized;
  if (!lexical || grammatical.prevails) return grammatical;
  const ranOutOfTokens = reached >= tokens.count || grammatical.offset >= tokens.end(tokens.count - 1);
  if (lexical.prevails || ranOutOfTokens) return lexical;
  return isUnclosed && source.lineAt(grammatical.offset) > source.lineAt(lexical.offset) ? lexical : grammatical;
}
