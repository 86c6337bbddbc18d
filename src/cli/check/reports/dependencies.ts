import type { Options } from "../../../analyzer/config/options.js";
import { remember } from "../../../analyzer/project/memo.js";
import { printable } from "../../output/printable.js";
import { UsageError } from "../../usage-error.js";
import type { Workspace } from "../workspace.js";
import { type Edge, graphWriterFor, toMermaid } from "./graph.js";

export interface Dependencies {
  readonly internal: readonly Edge[];
  /** On third-party modules. The standard library is left out. */
  readonly external: readonly Edge[];
}

export function dependenciesOf(workspaces: readonly Workspace[]): Dependencies {
  const internal = new Map<string, Edge>();
  const external = new Map<string, Edge>();
  for (const { analyzer, paths } of workspaces) {
    for (const path of paths) {
      const from = analyzer.project.module(path).name;
      for (const { target } of analyzer.project.imports.edgesFrom(path)) {
        if (target.kind === "stdlib" || target.kind === "missing" || target.name === from) continue;
        const edges = target.kind === "opaque" && target.reason === "third-party" ? external : internal;
        edges.set(`${from} ${target.name}`, [from, target.name]);
      }
    }
  }
  const sorted = (edges: Map<string, Edge>) => [...edges].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, edge]) => edge);
  return { internal: sorted(internal), external: sorted(external) };
}

export function externalDependencies({ external }: Dependencies): string {
  const importers = new Map<string, string[]>();
  for (const [from, to] of external) remember(importers, to, () => []).push(from);
  const lines = [...importers.keys()]
    .sort()
    .map((name) => `${printable(`${name} (${importers.get(name)?.join(", ")})`)}\n`);
  return lines.join("") || "None.\n";
}

/** Writes the graphs that the options ask for, or else shows the one of the project's own modules. */
export function dependencyGraphs(
  { internal, external }: Dependencies,
  options: Options,
  write: (file: string, text: string) => void,
): string {
  const graphs = [
    ["import-graph", [...internal, ...external]],
    ["int-import-graph", internal],
    ["ext-import-graph", external],
  ] as const;
  const written = graphs.flatMap(([name, edges]) => {
    if (options[name] === "") return [];
    const writer = graphWriterFor(options[name]);
    if (!writer)
      throw new UsageError(`\`${name}\` must end in .gv or .dot, or in .mmd for Mermaid: got \`${options[name]}\``);
    write(options[name], writer(edges));
    return `Written to ${printable(options[name])}\n`;
  });
  return written.join("") || (internal.length > 0 ? toMermaid(internal) : "No module imports another.\n");
}
