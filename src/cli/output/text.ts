import picocolors from "picocolors";
import type { SourceText } from "../../analyzer/source/source-text.js";
import { characterColumn, type ListedFinding, type Listing, levelOf } from "./listing.js";
import { withoutCommands } from "./log-commands.js";
import { printable } from "./printable.js";
import { compileTemplate } from "./template.js";

type Colours = ReturnType<typeof picocolors.createColors>;

const LEVEL_COLOURS = { error: "red", warning: "yellow", notice: "cyan" } as const;
const EXCERPT_WIDTH = 140;
const LEAD_IN = 60;
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60]/g;

function shown(text: string): string {
  return printable(text).replaceAll("\t", "    ");
}

function widthOf(text: string): number {
  return text.replace(WIDE, "..").length;
}

function excerpt(finding: ListedFinding, source: SourceText, colours: Colours): string {
  const { line, column, endLine, endColumn } = finding;
  const text = source.lineText(line);
  if (text === "") return "";
  const start = characterColumn(source, line, column);
  const end = endLine === line && endColumn !== undefined ? characterColumn(source, line, endColumn) : text.length;
  const from = start > EXCERPT_WIDTH - LEAD_IN ? start - LEAD_IN : 0;
  const to = from + EXCERPT_WIDTH;
  const before = (from > 0 ? "..." : "") + shown(text.slice(from, start));
  const marked = shown(text.slice(start, Math.min(end, to)));
  const after = shown(text.slice(Math.min(end, to), to)) + (text.length > to ? "..." : "");
  const number = String(line).padStart(5);
  const sourceLine = `${colours.dim(`${number} |`)} ${before}${marked}${after}\n`;
  if (endLine === undefined && column === 0) return sourceLine;
  const carets = "^".repeat(endLine === undefined ? 1 : Math.max(1, widthOf(marked)));
  const gutter = colours.dim(`${" ".repeat(number.length)} |`);
  return `${sourceLine}${gutter} ${" ".repeat(widthOf(before))}${colours[LEVEL_COLOURS[levelOf(finding)]](carets)}\n`;
}

/** Laid out as Pylint's default line is, so that editors and scripts that read one read the other. */
function heading(finding: ListedFinding, colours: Colours): string {
  const place = `${colours.bold(printable(finding.path))}:${finding.line}:${finding.column}`;
  const id = colours[LEVEL_COLOURS[levelOf(finding)]](finding.id);
  const standing = finding.blocks ? ` ${colours.red("[blocks]")}` : finding.introduced === false ? " [not new]" : "";
  return `${place}: ${id}: ${printable(finding.message)} ${colours.dim(`(${finding.symbol})`)}${standing}${finding.isOnTarget ? " [on the target branch]" : ""}\n`;
}

function causeLine({ cause }: ListedFinding, colours: Colours): string {
  if (!cause) return "";
  const place = `${printable(cause.path)}:${cause.line}`;
  return `${colours.dim(`      = after ${cause.side === "head" ? "the change to" : "the removal of"} ${place}`)}\n`;
}

function evidenceLines({ evidence = [] }: ListedFinding, colours: Colours): string {
  return evidence
    .map(({ path, line, note }) => `${colours.dim(`      = ${printable(`${note} (${path}:${line})`)}`)}\n`)
    .join("");
}

export function formatText(listing: Listing): string {
  return withoutCommands(linesOf(listing));
}

function linesOf({ findings, sourceOf, folder, hasColour, template }: Listing): string {
  if (template) {
    const lineFor = compileTemplate(template);
    return findings.map((finding) => `${lineFor(finding, folder)}\n`).join("");
  }
  const colours = picocolors.createColors(hasColour ?? false);
  return findings
    .map((finding) => {
      const source = sourceOf(finding.path, finding.isOnTarget);
      return (
        heading(finding, colours) +
        (source ? excerpt(finding, source, colours) : "") +
        evidenceLines(finding, colours) +
        causeLine(finding, colours)
      );
    })
    .join("");
}
