import { characterColumn, type ListedFinding, type Listing, levelOf, onHead } from "./listing.js";
import { printable } from "./printable.js";

function escapeData(text: string): string {
  return printable(text.replaceAll("%", "%25").replaceAll("\r", "%0D").replaceAll("\n", "%0A"));
}

function escapeProperty(value: string | number): string {
  return escapeData(String(value)).replaceAll(":", "%3A").replaceAll(",", "%2C");
}

function command(listed: ListedFinding, { sourceOf }: Listing): string {
  const finding = onHead(listed);
  const { path, line, column, endLine, endColumn } = finding;
  const source = sourceOf(path);
  // GitHub takes columns only on an annotation of one line.
  const columns =
    endLine === line && endColumn !== undefined
      ? { col: characterColumn(source, line, column) + 1, endColumn: characterColumn(source, line, endColumn) + 1 }
      : {};
  const properties = {
    file: path,
    line,
    endLine: endLine ?? line,
    ...columns,
    title: `${finding.id} ${finding.symbol}`,
  };
  const written = Object.entries(properties).map(([name, value]) => `${name}=${escapeProperty(value)}`);
  return `::${levelOf(finding)} ${written.join(",")}::${escapeData(finding.message)}\n`;
}

/** Workflow commands, which GitHub Actions turns into annotations. */
export function formatGithub(listing: Listing): string {
  return listing.findings.map((finding) => command(finding, listing)).join("");
}
