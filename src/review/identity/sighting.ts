import type { Finding } from "../../analyzer/finding.js";
import type { SourceFile } from "../../analyzer/project/file-cache.js";
import type { Side } from "../changes/file-diff.js";
import type { FilePair } from "../changes/file-pair.js";
import type { Hunk } from "../changes/line-diff.js";
import { logicalLinesOf } from "./logical-lines.js";
import { type Definition, outlineOf } from "./outline.js";

/** A finding on one side of a review, with what it takes to recognise it on the other. */
export interface Sighting {
  readonly finding: Finding;
  readonly side: Side;
  readonly pair: FilePair;
  /** Undefined on an unchanged line. */
  readonly hunk: Hunk | undefined;
  readonly owner: Definition;
  /** Its statement, however that is laid out. */
  readonly code: string;
}

export function sight(finding: Finding, side: Side, pair: FilePair, file: SourceFile): Sighting {
  const { line, column } = finding;
  const outline = outlineOf(file);
  // A finding about the whole module stands on line 1, whatever else does.
  const isAboutModule = line <= 1 && column === 0 && finding.owner === "";
  return {
    finding,
    side,
    pair,
    hunk: pair.diff.hunkAt(side, line),
    owner: isAboutModule ? outline.module : outline.ownerAt(line),
    code: logicalLinesOf(file).textAt(line),
  };
}
