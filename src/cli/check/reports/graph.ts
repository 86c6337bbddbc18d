import { printable } from "../../output/printable.js";

/** From importer to imported, by dotted name. */
export type Edge = readonly [from: string, to: string];

function nodesOf(edges: readonly Edge[]): string[] {
  return [...new Set(edges.flat())].sort();
}

export function toDot(edges: readonly Edge[]): string {
  const quoted = (name: string) => JSON.stringify(printable(name));
  const lines = edges.map(([from, to]) => `  ${quoted(from)} -> ${quoted(to)};\n`);
  return `digraph imports {\n  rankdir=LR;\n  node [shape=box];\n${lines.join("")}}\n`;
}

export function toMermaid(edges: readonly Edge[]): string {
  const ids = new Map(nodesOf(edges).map((name, index) => [name, `m${index}`]));
  const label = (name: string) => name.replace(/[^\p{L}\p{N}_.]/gu, (character) => `#${character.codePointAt(0)};`);
  const nodes = [...ids].map(([name, id]) => `  ${id}["${label(name)}"]\n`);
  const arrows = edges.map(([from, to]) => `  ${ids.get(from)} --> ${ids.get(to)}\n`);
  return `flowchart LR\n${nodes.join("")}${arrows.join("")}`;
}

/** By the file's extension; undefined for a picture, which would need Graphviz. */
export function graphWriterFor(file: string): ((edges: readonly Edge[]) => string) | undefined {
  if (/\.(gv|dot)$/i.test(file)) return toDot;
  if (/\.(mmd|mermaid)$/i.test(file)) return toMermaid;
  return undefined;
}
