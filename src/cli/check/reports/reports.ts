import type { Configuration } from "../../../analyzer/config/configuration.js";
import type { Finding } from "../../../analyzer/finding.js";
import type { Workspace } from "../workspace.js";
import { dependenciesOf, dependencyGraphs, externalDependencies } from "./dependencies.js";
import { duplication, messagesBy, messagesByCategory, rawMetrics, statisticsByType } from "./tables.js";

/** The text of every report that `disable` leaves on. `write` saves a graph to the file that an option names. */
export function renderReports(
  workspaces: readonly Workspace[],
  findings: readonly Finding[],
  { options, switches }: Configuration,
  write: (file: string, text: string) => void,
): string {
  const reports: [id: string, title: string, render: () => string][] = [
    ["RP0101", "Statistics by type", () => statisticsByType(workspaces)],
    ["RP0401", "External dependencies", () => externalDependencies(dependenciesOf(workspaces))],
    ["RP0402", "Module dependency graph", () => dependencyGraphs(dependenciesOf(workspaces), options, write)],
    ["RP0701", "Raw metrics", () => rawMetrics(workspaces)],
    ["RP0801", "Duplication", () => duplication(workspaces)],
    ["RP0001", "Messages by category", () => messagesByCategory(findings)],
    ["RP0002", "Messages by module", () => messagesBy("module", findings)],
    ["RP0003", "Messages by symbol", () => messagesBy("symbol", findings)],
  ];
  return reports
    .filter(([id]) => switches.findLast(({ name }) => name.toUpperCase() === id)?.isOn ?? true)
    .map(([id, title, render]) => `\n${title} (${id})\n${"-".repeat(title.length + id.length + 3)}\n${render()}`)
    .join("");
}
