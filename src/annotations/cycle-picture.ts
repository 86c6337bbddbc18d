import type { ReviewedFinding } from "../review/verdict.js";
import { codeBlock, count, shorten } from "./markdown.js";

const MAX_MODULES = 24;
const MAX_EDGES = 40;
const MAX_LABEL_LENGTH = 60;

/** One Mermaid graph of the cycles among `findings`, with the imports that close them in bold; "" without any. */
export function cyclePicture(findings: readonly ReviewedFinding[]): string {
  const ids = new Map<string, string>();
  const edges = new Map<string, string>();
  let leftOut = 0;
  for (const { cycle } of findings) {
    if (!cycle) continue;
    const unseen = cycle.filter((name) => !ids.has(name));
    if (ids.size + unseen.length > MAX_MODULES || edges.size + cycle.length > MAX_EDGES) {
      leftOut += 1;
      continue;
    }
    for (const name of unseen) ids.set(name, `m${ids.size}`);
    cycle.forEach((name, index) => {
      const [from, to] = [ids.get(name), ids.get(cycle[index + 1] ?? cycle[0] ?? name)];
      const key = `${from} ${to}`;
      if (index === 0) edges.set(key, `  ${from} ==>|closes the cycle| ${to}`);
      else if (!edges.has(key)) edges.set(key, `  ${from} --> ${to}`);
    });
  }
  const nodes = [...ids].map(([name, id]) => `  ${id}["${label(name)}"]`);
  const picture = ids.size > 0 ? codeBlock("mermaid", ["flowchart LR", ...nodes, ...edges.values()]) : "";
  return [picture, leftOut > 0 && `${count(leftOut, "cycle")} did not fit in a picture.`].filter(Boolean).join("\n\n");
}

/** Module names come from file names, which may hold Mermaid's own syntax. */
function label(name: string): string {
  return shorten(name, MAX_LABEL_LENGTH).replace(/[^\p{L}\p{N}_.…-]/gu, "?");
}
