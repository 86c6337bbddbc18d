import type { Analyzer } from "../analyzer/engine/analyzer.js";
import { applyEdits } from "../analyzer/engine/apply-fixes.js";
import { fixFiles } from "../analyzer/engine/fix-files.js";
import type { Finding, Fix } from "../analyzer/finding.js";
import { remember } from "../analyzer/project/memo.js";
import type { SourceText } from "../analyzer/source/source-text.js";
import { splitLines } from "./changes/line-diff.js";
import type { Sighting } from "./identity/sighting.js";
import type { Suggestion } from "./verdict.js";

export interface ChosenFix {
  readonly fix: Fix;
  /** Absent when GitHub could not show the fix, as with one that only changes line ends. */
  readonly suggestion?: Suggestion;
}

interface Candidate {
  readonly sighting: Sighting;
  readonly fix: Fix;
  readonly lines: Suggestion;
}

/** Each trial analyses the file again. Only a file whose fixes fail together needs more than one. */
const MAX_TRIALS_PER_FILE = 16;

/** The safe fixes that lie inside one hunk, share no line, and hold when they are applied together. */
export function chooseFixes(sightings: readonly Sighting[], head: Analyzer): Map<Sighting, ChosenFix> {
  const byFile = new Map<string, Candidate[]>();
  const takenLines = new Set<string>();
  // Where two fixes want a line, the graver finding gets it.
  const gravity = ({ finding }: Sighting) => "FEWRCI".indexOf(finding.id.charAt(0));
  for (const sighting of sightings.toSorted((a, b) => gravity(a) - gravity(b))) {
    const { fix, path } = sighting.finding;
    const lines = fix?.safety === "safe" && asLines(fix, sighting.owner.file.parsed.source);
    if (!lines || !sighting.pair.diff.showsTogether(lines.startLine, lines.endLine)) continue;
    const keys = lines.before.map((_, offset) => `${lines.startLine + offset} ${path}`);
    if (keys.some((key) => takenLines.has(key))) continue;
    for (const key of keys) takenLines.add(key);
    remember(byFile, path, (): Candidate[] => []).push({ sighting, fix, lines });
  }

  const chosen = new Map<Sighting, ChosenFix>();
  for (const [path, candidates] of byFile) {
    const { encoding, source } = head.project.file(path).parsed;
    // GitHub counts lines by LF alone, and writes UTF-8.
    const canBeShown = /^utf[-_]?8/i.test(encoding) && !/\r(?!\n)/.test(source.text);
    for (const { sighting, fix, lines } of verified(candidates, path, head)) {
      const isVisible = canBeShown && JSON.stringify(lines.before) !== JSON.stringify(lines.after);
      chosen.set(sighting, isVisible ? { fix, suggestion: lines } : { fix });
    }
  }
  return chosen;
}

/** Tries all at once, and halves a batch that fails. */
function verified(candidates: readonly Candidate[], path: string, head: Analyzer): Candidate[] {
  const accepted: Candidate[] = [];
  const batches = [candidates];
  for (const batch of batches) {
    if (batches.indexOf(batch) === MAX_TRIALS_PER_FILE) break;
    const keys = new Set([...accepted, ...batch].map(({ sighting }) => keyOf(sighting.finding)));
    const result = fixFiles(head, [path], { accepts: (finding) => keys.has(keyOf(finding)) }).get(path);
    if (result?.fixedCount === keys.size) accepted.push(...batch);
    else if (batch.length > 1) batches.push(batch.slice(0, batch.length >> 1), batch.slice(batch.length >> 1));
  }
  return accepted;
}

function keyOf({ symbol, line, column, subject, fix }: Finding): string {
  return JSON.stringify([symbol, line, column, subject, fix?.edits]);
}

/** The fix as a replacement of whole lines. */
function asLines({ edits }: Fix, source: SourceText): Suggestion | undefined {
  const [first, last] = [edits[0], edits.at(-1)];
  if (!first || !last) return undefined;
  const startLine = Math.min(source.lineAt(first.start), Math.max(source.lineCount, 1));
  const from = source.lineStart(startLine);
  const shifted = edits.map(({ start, end, text }) => ({ start: start - from, end: end - from, text }));
  const through = (line: number) => source.text.slice(from, source.lineStart(line + 1));

  let endLine = Math.max(startLine, source.lineAt(Math.max(last.end - 1, last.start)));
  // An edit that eats a line break joins the next line on.
  if (/[^\r\n]$/.test(applyEdits(through(endLine), shifted))) endLine += 1;
  endLine = Math.min(endLine, Math.max(source.lineCount, 1));
  const bare = (text: string) => splitLines(text).map((line) => line.replace(/[\r\n]+$/, ""));
  return { startLine, endLine, before: bare(through(endLine)), after: bare(applyEdits(through(endLine), shifted)) };
}
