import type { Span } from "../../source/source-text.js";
import type { Module } from "../../syntax/ast.js";
import type { Comment } from "../../syntax/tokens.js";

export type PragmaAction = "enable" | "disable" | "disable-next" | "skip-file";

export interface PragmaName extends Span {
  readonly text: string;
}

/** Pylint would complain of our own messages in its pragma, so there is a second one that it does not read. */
const TOOLS = ["pylint", "hunklint"] as const;

/** One instruction of a `# pylint:` or `# hunklint:` comment, which can hold several. */
export interface Pragma {
  readonly tool: (typeof TOOLS)[number];
  readonly line: number;
  /** As written. */
  readonly keyword: string;
  /** `incomplete` lacks its keyword or its names; `unrecognized` has a keyword that means nothing. */
  readonly action: PragmaAction | "incomplete" | "unrecognized";
  readonly names: readonly PragmaName[];
}

const ACTIONS: ReadonlyMap<string, PragmaAction> = new Map([
  ["enable", "enable"],
  ["enable-msg", "enable"],
  ["disable", "disable"],
  ["disable-msg", "disable"],
  ["disable-next", "disable-next"],
  ["skip-file", "skip-file"],
  ["disable-all", "skip-file"],
]);

/** Text without this holds no pragma. */
export const PRAGMA_HINT = "lint:";
const pragmasByTree = new WeakMap<Module, readonly Pragma[]>();

export function pragmasOf(tree: Module): readonly Pragma[] {
  // A comment line that a backslash joins to the code above counts as the end of that line.
  const pragmasInComment = (comment: Comment, index: number) => {
    if (!comment.text.includes(PRAGMA_HINT)) return [];
    const { source, tokens } = tree;
    const above = comment.line - 1;
    const isJoined =
      source.lineText(above).endsWith("\\") &&
      tokens.comments[index - 1]?.line !== above &&
      source.lineText(comment.line).trimStart() === comment.text;
    return parsePragmas(isJoined && above > 0 ? { ...comment, line: above } : comment);
  };
  let pragmas = pragmasByTree.get(tree);
  if (!pragmas) {
    pragmas = tree.source.text.includes(PRAGMA_HINT) ? tree.tokens.comments.flatMap(pragmasInComment) : [];
    pragmasByTree.set(tree, pragmas);
  }
  return pragmas;
}

export function parsePragmas(comment: Comment): Pragma[] {
  return TOOLS.flatMap((tool) => parsePragmasOf(tool, comment));
}

function parsePragmasOf(tool: Pragma["tool"], comment: Comment): Pragma[] {
  const { text, line } = comment;
  const mark = `${tool}:`;
  const lastMark = text.lastIndexOf(mark);
  if (lastMark < 0) return [];
  // As in Pylint, of several `#` parts only the last one with a mark counts, and it ends at `;` or `#`.
  const partStart = text.lastIndexOf("#", lastMark) + 1;
  const markAt = text.slice(partStart).search(`\\b${mark}`);
  if (markAt < 0) return [];
  const start = partStart + markAt + mark.length;
  const body = text.slice(start).replace(/[;#].*/s, "");
  const words = [...body.matchAll(/[\w-]+|=/g)].map(({ 0: word, index }): PragmaName => {
    const at = comment.start + start + index;
    return { text: word, start: at, end: at + word.length };
  });
  // "Silences pylint: the tool is wrong" is prose, and must not become an error.
  const isProse = text.slice(partStart, partStart + markAt).trim() !== "" && !body.includes("=");

  const pragmas: Pragma[] = [];
  for (let at = 0; at < words.length; ) {
    const keyword = words[at++]?.text ?? "";
    const action = ACTIONS.get(keyword.toLowerCase());
    const names: PragmaName[] = [];
    if (action !== "skip-file" && words[at]?.text === "=") {
      for (let word = words[++at]; word && !startsAnother(words, at); word = words[++at]) names.push(word);
    }
    if (action === "skip-file" || (action === "disable" && names.some((name) => name.text === "all"))) {
      return [...pragmas, { tool, line, keyword, action: "skip-file", names }];
    }
    if (action && names.length > 0) pragmas.push({ tool, line, keyword, action, names });
    else {
      const fault = action || keyword === "=" ? "incomplete" : "unrecognized";
      return isProse
        ? pragmas
        : [...pragmas, { tool, line, keyword: keyword.replace("=", ""), action: fault, names: [] }];
    }
  }
  return pragmas;
}

function startsAnother(words: readonly PragmaName[], at: number): boolean {
  const word = words[at]?.text ?? "";
  return word === "=" || ACTIONS.has(word) || words[at + 1]?.text === "=";
}
