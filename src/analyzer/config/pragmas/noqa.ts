// The `# noqa` comments of Ruff and Flake8.
import type { Module } from "../../syntax/ast.js";
import type { Comment } from "../../syntax/tokens.js";
import { symbolsOfCode } from "../other-tools/counterparts.js";

export interface Noqa {
  readonly line: number;
  /** It is `# ruff: noqa` or `# flake8: noqa`, on a line of its own. */
  readonly isForFile: boolean;
  /** None stands for all. */
  readonly codes: readonly string[];
}

const NOQA = /#\s*(?<tool>(?:ruff|flake8)\s*[:=]\s*)?noqa(?![\w-])(?<rest>\s*:[^#]*)?/i;
const CODE = /^(?:[a-z]+\d+|[a-z]+(?:-[a-z]+)+)$/i;

export function parseNoqa({ text, line }: Comment, isAlone: boolean): Noqa | undefined {
  const { groups } = NOQA.exec(text) ?? {};
  if (!groups) return undefined;
  const words = groups.rest?.match(/[^\s,:]+/g) ?? [];
  // What follows the codes is the author's reason.
  const reason = words.findIndex((word) => !CODE.test(word.replace(/[.;)]$/, "")));
  const codes = words.slice(0, reason < 0 ? undefined : reason).map((word) => word.replace(/[.;)]$/, ""));
  return { line, isForFile: groups.tool !== undefined && isAlone, codes };
}

export function noqasOf({ source, tokens }: Module): Noqa[] {
  if (!/noqa/i.test(source.text)) return [];
  return tokens.comments.flatMap(
    (comment) => parseNoqa(comment, source.lineText(comment.line).trimStart().startsWith("#")) ?? [],
  );
}

export function coversMessage({ codes }: Noqa, symbol: string): boolean {
  return codes.length === 0 || codes.some((code) => symbolsOfCode(code).includes(symbol));
}
