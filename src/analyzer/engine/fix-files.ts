import type { Finding, Fix } from "../finding.js";
import type { SourceText } from "../source/source-text.js";
import type { Analyzer, Limits } from "./analyzer.js";
import { applyFixes, type FixedFile } from "./apply-fixes.js";

export interface FixOptions {
  readonly allowsUnsafe?: boolean;
  /** Chooses among the findings that have a fix. Their lines move from round to round. */
  readonly accepts?: (finding: Finding) => boolean;
}

export interface FixResult {
  readonly bytes: Uint8Array;
  readonly fixedCount: number;
}

const WITH_ERRORS: Limits = { withAllErrors: true };
/** Two fixes could undo each other for ever. Honest ones need a round for each level that they nest. */
const MAX_ROUNDS = 100;

interface FileState {
  readonly path: string;
  analyzer: Analyzer;
  findings: readonly Finding[];
  /** Halved when a batch fails, until the fix at fault stands alone. */
  batchSize: number;
  readonly rejected: Set<string>;
}

/**
 * Applies fixes until none is left, and answers with the files that changed. A fix stays only if the file still
 * parses, its finding is gone and no error is new. All files go through a round together, to share one project.
 */
export function fixFiles(
  analyzer: Analyzer,
  paths: readonly string[],
  options: FixOptions = {},
): Map<string, FixResult> {
  const results = new Map<string, FixResult>();
  let open = paths.map((path): FileState => {
    const { findings } = analyzer.analyze(path, WITH_ERRORS);
    return { path, analyzer, findings, batchSize: Number.POSITIVE_INFINITY, rejected: new Set() };
  });
  for (let round = 0; round < MAX_ROUNDS && open.length > 0; round++) {
    const trials = open.flatMap((state) => {
      const fixes = candidatesOf(state, options).slice(0, state.batchSize);
      const fixed = fixes.length > 0 && applyFixes(state.analyzer.project.file(state.path).parsed, fixes);
      return fixed ? [{ state, fixed }] : [];
    });
    const files = new Map([...results].map(([path, { bytes }]) => [path, bytes]));
    for (const { state, fixed } of trials) files.set(state.path, fixed.bytes);
    const next = analyzer.withFiles(files);
    for (const { state, fixed } of trials) {
      if (!settle(state, fixed, next)) continue;
      const fixedCount = (results.get(state.path)?.fixedCount ?? 0) + fixed.applied.length;
      results.set(state.path, { bytes: fixed.bytes, fixedCount });
    }
    open = trials.map(({ state }) => state);
  }
  return results;
}

/** Whether one finding's fix, applied alone, parses, clears the finding and adds no error. */
export function verifyFix(analyzer: Analyzer, finding: Finding): boolean {
  const { path, fix } = finding;
  const { parsed } = analyzer.project.file(path);
  const fixed = fix && applyFixes(parsed, [fix]);
  if (!fixed) return false;
  const next = analyzer.withFiles(new Map([[path, fixed.bytes]]));
  const before = { source: parsed.source, findings: analyzer.analyze(path, WITH_ERRORS).findings };
  return holds(before, versionIn(next, path), [finding]);
}

function candidatesOf({ path, analyzer, findings, rejected }: FileState, { allowsUnsafe, accepts }: FixOptions): Fix[] {
  const { enabled } = analyzer.configurationOf(path);
  return findings.flatMap((finding) => {
    const { fix } = finding;
    if (!fix || (fix.safety === "unsafe" && !allowsUnsafe) || (isError(finding) && !enabled.has(finding.symbol)))
      return [];
    const isRejected = rejected.size > 0 && rejected.has(rejectionKey(finding, analyzer));
    return isRejected || accepts?.(finding) === false ? [] : [fix];
  });
}

/** Takes the trial over if it holds, and else narrows the next one. */
function settle(state: FileState, { applied }: FixedFile, next: Analyzer): boolean {
  const appliedFixes = new Set(applied);
  const targets = state.findings.filter(({ fix }) => fix && appliedFixes.has(fix));
  const before = { source: state.analyzer.project.file(state.path).parsed.source, findings: state.findings };
  const after = versionIn(next, state.path);
  if (after && holds(before, after, targets)) {
    state.analyzer = next;
    state.findings = after.findings;
    state.batchSize *= 2;
    return true;
  }
  if (targets.length === 1) for (const target of targets) state.rejected.add(rejectionKey(target, state.analyzer));
  state.batchSize = Math.ceil(targets.length / 2);
  return false;
}

interface Version {
  readonly source: SourceText;
  readonly findings: readonly Finding[];
}

function versionIn(analyzer: Analyzer, path: string): Version | undefined {
  const { tree, source } = analyzer.project.file(path).parsed;
  return tree && { source, findings: analyzer.analyze(path, WITH_ERRORS).findings };
}

function holds(before: Version, after: Version | undefined, targets: readonly Finding[]): boolean {
  if (!after || after.source.text === before.source.text) return false;
  const growth = new Map<string, number>();
  for (const finding of before.findings) growth.set(identity(finding), (growth.get(identity(finding)) ?? 0) - 1);
  for (const finding of after.findings) growth.set(identity(finding), (growth.get(identity(finding)) ?? 0) + 1);
  if (after.findings.some((finding) => isError(finding) && (growth.get(identity(finding)) ?? 0) > 0)) return false;
  // A fix may uncover the next finding of its kind, as in a chain of `elif`; it has failed if its own line has one.
  return targets.every((target) => {
    if ((growth.get(identity(target)) ?? 0) < 0) return true;
    const line = after.source.lineAt(movedOffset(before.source.lineStart(target.line), targets));
    return !after.findings.some((finding) => finding.line === line && identity(finding) === identity(target));
  });
}

function movedOffset(offset: number, fixed: readonly Finding[]): number {
  const earlier = fixed.flatMap(({ fix }) => fix?.edits ?? []).filter(({ end }) => end <= offset);
  return earlier.reduce((moved, { start, end, text }) => moved + text.length - (end - start), offset);
}

function isError({ id }: Finding): boolean {
  return id.startsWith("E") || id.startsWith("F");
}

function identity({ symbol, subject }: Finding): string {
  return [symbol, ...subject].join("\0");
}

/** Stays the same while other fixes move the finding's line. */
function rejectionKey(finding: Finding, analyzer: Analyzer): string {
  const { source } = analyzer.project.file(finding.path).parsed;
  return [identity(finding), finding.owner, finding.column, source.lineText(finding.line)].join("\0");
}
