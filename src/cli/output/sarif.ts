import { ruleNamed } from "../../analyzer/engine/rule-set.js";
import type { Edit, Fix, Place } from "../../analyzer/finding.js";
import type { SourceText } from "../../analyzer/source/source-text.js";
import { gravestFirst } from "../../annotations/gravity.js";
import { packageVersion } from "../version.js";
import { characterColumn, type ListedFinding, type Listing, levelOf, onHead } from "./listing.js";
import { jsonForLog } from "./log-commands.js";

/** GitHub refuses a file with more. */
const MAX_RESULTS = 25_000;
const LEVELS = { error: "error", warning: "warning", notice: "note" } as const;

function artifact(path: string) {
  return { uri: path.split("/").map(encodeURIComponent).join("/"), uriBaseId: "%SRCROOT%" };
}

function regionOf({ line, column, endLine, endColumn }: ListedFinding, source: SourceText | undefined) {
  const start = { startLine: line, startColumn: characterColumn(source, line, column) + 1 };
  if (endLine === undefined || endColumn === undefined) return start;
  return { ...start, endLine, endColumn: characterColumn(source, endLine, endColumn) + 1 };
}

function replacement({ start, end, text }: Edit, source: SourceText) {
  const [startLine, endLine] = [source.lineAt(start), source.lineAt(end)];
  const startColumn = start - source.lineStart(startLine) + 1;
  const endColumn = end - source.lineStart(endLine) + 1;
  return { deletedRegion: { startLine, startColumn, endLine, endColumn }, insertedContent: { text } };
}

function fixesOf(path: string, fix: Fix | undefined, source: SourceText | undefined) {
  if (fix?.safety !== "safe" || !source) return undefined;
  const replacements = fix.edits.map((edit) => replacement(edit, source));
  return [{ artifactChanges: [{ artifactLocation: artifact(path), replacements }] }];
}

function relatedLocation({ path, line }: Place, id: number) {
  return { id, physicalLocation: { artifactLocation: artifact(path), region: { startLine: line } } };
}

function resultOf(finding: ListedFinding, ruleIndex: number, source: SourceText | undefined) {
  const { path, introduced, fingerprint } = finding;
  return {
    ruleId: finding.id,
    ruleIndex,
    level: LEVELS[levelOf(finding)],
    // In a SARIF message, `[text](target)` is a link unless its bracket is escaped.
    message: { text: finding.message.replace(/\[([^[\]]*)\](?=\()/g, "\\[$1\\]") },
    locations: [{ physicalLocation: { artifactLocation: artifact(path), region: regionOf(finding, source) } }],
    relatedLocations: finding.related?.map(relatedLocation),
    baselineState: introduced === undefined ? undefined : introduced ? "new" : "unchanged",
    partialFingerprints: fingerprint === undefined ? undefined : { "hunklint/v1": fingerprint },
    fixes: fixesOf(path, finding.fix, source),
  };
}

/** The gravest, in their order. */
function withinLimit(findings: readonly ListedFinding[]): readonly ListedFinding[] {
  if (findings.length <= MAX_RESULTS) return findings;
  const kept = new Set(gravestFirst(findings).slice(0, MAX_RESULTS));
  return findings.filter((finding) => kept.has(finding));
}

function invocationsOf(leftOut: number) {
  const text = `${leftOut} more findings are left out: GitHub takes ${MAX_RESULTS} results, and these are the gravest.`;
  const toolExecutionNotifications = [{ level: "warning", message: { text } }];
  return leftOut > 0 ? [{ executionSuccessful: true, toolExecutionNotifications }] : undefined;
}

export function formatSarif({ findings: all, sourceOf }: Listing): string {
  const findings = withinLimit(all).map(onHead);
  const idsBySymbol = new Map(findings.map(({ symbol, id }) => [symbol, id]));
  const symbols = [...idsBySymbol.keys()].sort();
  const rules = symbols.map((symbol) => {
    const text = ruleNamed(symbol)?.rationale ?? symbol;
    const help = { text: `${text} Run \`hunklint explain ${symbol}\` for an example.` };
    return {
      id: idsBySymbol.get(symbol),
      name: symbol,
      shortDescription: { text: symbol },
      fullDescription: { text },
      help,
    };
  });
  const run = {
    tool: { driver: { name: "hunklint", version: packageVersion(), rules } },
    invocations: invocationsOf(all.length - findings.length),
    columnKind: "utf16CodeUnits",
    results: findings.map((finding) => resultOf(finding, symbols.indexOf(finding.symbol), sourceOf(finding.path))),
  };
  const log = { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] };
  return jsonForLog(log, 2);
}
