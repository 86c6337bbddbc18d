import type { Finding } from "../../../analyzer/finding.js";
import { duplicatedLineCounts } from "../../../analyzer/rules/similarities/support/statistics.js";
import type { ClassDef, FunctionDef, Module } from "../../../analyzer/syntax/ast.js";
import { frameOf } from "../../../analyzer/syntax/navigate.js";
import { docstringOf } from "../../../analyzer/syntax/shapes.js";
import { countByCategory } from "../../output/json.js";
import { printable } from "../../output/printable.js";
import { documentable } from "../metrics.js";
import type { Workspace } from "../workspace.js";
import { type LineKind, lineKinds } from "./line-kinds.js";

type Row = readonly (string | number)[];

const NAMING: ReadonlySet<string> = new Set(["invalid-name", "disallowed-name"]);

function table(header: Row, rows: readonly Row[]): string {
  const cells = [header, ...rows].map((row) => row.map((cell) => printable(String(cell))));
  const widths = header.map((_, column) =>
    cells.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0),
  );
  const padded = (cell: string, column: number) =>
    column === 0 ? cell.padEnd(widths[0] ?? 0) : cell.padStart(widths[column] ?? 0);
  return cells.map((row) => `${row.map(padded).join("  ")}\n`).join("");
}

function percent(part: number, whole: number): string {
  return (whole === 0 ? 0 : (100 * part) / whole).toFixed(2);
}

function treesOf(workspaces: readonly Workspace[]) {
  return workspaces.flatMap(({ analyzer, paths }) =>
    paths.map((path) => ({ analyzer, path, tree: analyzer.project.file(path).tree })),
  );
}

function typeOf(node: Module | ClassDef | FunctionDef) {
  if (node.kind === "FunctionDef") return frameOf(node).kind === "ClassDef" ? "method" : "function";
  return node.kind === "Module" ? "module" : "class";
}

export function statisticsByType(workspaces: readonly Workspace[]): string {
  const tally = () => ({ count: 0, documented: 0, badlyNamed: 0 });
  const tallies = { module: tally(), class: tally(), method: tally(), function: tally() };
  const limits = { symbols: NAMING };
  for (const { analyzer, path, tree } of treesOf(workspaces)) {
    const { findings } = analyzer.analyze(path, limits);
    // A module's finding has no end, and a definition's starts where the definition does.
    const badlyNamed = new Set(findings.map(({ line, column, endLine }) => (endLine ? `${line}:${column}` : "module")));
    for (const node of documentable(tree)) {
      const counts = tallies[typeOf(node)];
      counts.count++;
      if (docstringOf(node)) counts.documented++;
      if (badlyNamed.has(node === tree ? "module" : `${node.line}:${tree.source.columnAt(node.start)}`))
        counts.badlyNamed++;
    }
  }
  const rows = Object.entries(tallies).map(([type, { count, documented, badlyNamed }]) => {
    return [type, count, percent(documented, count), percent(badlyNamed, count)];
  });
  return table(["type", "number", "% documented", "% badly named"], rows);
}

export function rawMetrics(workspaces: readonly Workspace[]): string {
  const counts: Record<LineKind, number> = { code: 0, docstring: 0, comment: 0, empty: 0 };
  for (const { tree } of treesOf(workspaces)) for (const kind of lineKinds(tree)) counts[kind]++;
  const total = counts.code + counts.docstring + counts.comment + counts.empty;
  return table(
    ["type", "lines", "%"],
    Object.entries(counts).map(([kind, count]) => [kind, count, percent(count, total)]),
  );
}

export function duplication(workspaces: readonly Workspace[]): string {
  const counts = workspaces.flatMap(({ analyzer, paths: [first] }) =>
    first === undefined ? [] : duplicatedLineCounts(analyzer.project, analyzer.configurationOf(first).options),
  );
  const duplicated = counts.reduce((sum, count) => sum + count.duplicated, 0);
  const total = counts.reduce((sum, count) => sum + count.total, 0);
  return table(["", "lines", "%"], [["duplicated", duplicated, percent(duplicated, total)]]);
}

export function messagesByCategory(findings: readonly Finding[]): string {
  return table(["category", "number"], Object.entries(countByCategory(findings)));
}

/** The most frequent first. */
export function messagesBy(field: "module" | "symbol", findings: readonly Finding[]): string {
  const counts = new Map<string, number>();
  for (const finding of findings) counts.set(finding[field], (counts.get(finding[field]) ?? 0) + 1);
  return table(
    [field, "number"],
    [...counts].sort((a, b) => b[1] - a[1]),
  );
}
