import { createHash } from "node:crypto";
import type { Sighting } from "./sighting.js";

/**
 * Gives each finding `KIND-DETAIL-GIST`. KIND stands for the symbol, file, owner and subject, and so outlasts an edit that
 * leaves the fault in place. DETAIL tells findings of one kind apart, by their code and then by their order.
 * GIST stands for the symbol, subject and code, and so outlasts a renamed file or function.
 * Posted comments hold these, so a change to the recipe needs a new version of the marker.
 */
export function fingerprinter(): (sighting: Sighting) => string {
  const counts = new Map<string, number>();
  return ({ finding: { id, path, subject }, owner, code }) => {
    const kind = digest([id, path, owner.qualifiedName, ...subject], 12);
    const key = `${kind} ${code.slice(0, 1000)}`;
    const ordinal = counts.get(key) ?? 0;
    counts.set(key, ordinal + 1);
    return `${kind}-${digest([key, ordinal], 8)}-${digest([id, code.slice(0, 1000), ...subject], 8)}`;
  };
}

function digest(parts: readonly (string | number)[], length: number): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, length);
}
