import { categoryOf } from "../../analyzer/config/messages/catalogue.js";
import { isBug } from "../../analyzer/config/messages/grades.js";
import type { Finding, Place } from "../../analyzer/finding.js";
import type { SourceText } from "../../analyzer/source/source-text.js";
import { placeOnHead } from "../../annotations/annotations.js";

/** The further fields are those of a review. */
export interface ListedFinding extends Finding {
  readonly introduced?: boolean;
  readonly blocks?: boolean;
  readonly isAnnotated?: boolean;
  readonly deservesComment?: boolean;
  readonly isOnTarget?: true;
  readonly fingerprint?: string;
  readonly cause?: Place & { readonly side: "head" | "base" };
}

/** What every output format is made from. */
export interface Listing {
  readonly findings: readonly ListedFinding[];
  /** Takes a finding's path. Without a source there is no excerpt, and columns stay in bytes. */
  readonly sourceOf: (path: string, isOnTarget?: boolean) => SourceText | undefined;
  /** Where the findings' paths start. */
  readonly folder: string;
  readonly modulesLinted: number;
  readonly score?: number | undefined;
  readonly hasColour?: boolean;
  /** Pylint's `msg-template`, which replaces the text format. */
  readonly template?: string | undefined;
}

/** For the formats that GitHub shows on the head, which lacks a line that only the target branch has. */
export function onHead(finding: ListedFinding): ListedFinding {
  if (!finding.isOnTarget) return finding;
  const { path, line } = placeOnHead(finding);
  const message = `${finding.message} (at ${finding.path}:${finding.line} on the target branch)`;
  return { ...finding, path, line, column: 0, endLine: undefined, endColumn: undefined, message };
}

export type Level = "error" | "warning" | "notice";

/** In a review only what blocks is an error, and what was there before is a notice. */
export function levelOf({ id, grade, blocks, introduced }: ListedFinding): Level {
  const category = categoryOf(id);
  const isError = category === "E" || category === "F";
  if (blocks ?? isError) return "error";
  const isBugInReview = introduced === true && isBug({ grade });
  return introduced !== false && (isError || category === "W" || isBugInReview) ? "warning" : "notice";
}

/** Turns a column in UTF-8 bytes into one in UTF-16 units, both from 0. */
export function characterColumn(source: SourceText | undefined, line: number, column: number): number {
  const text = source?.lineText(line).slice(0, column);
  if (text === undefined || Buffer.byteLength(text) === text.length) return column;
  return Buffer.from(text).toString("utf8", 0, column).length;
}
