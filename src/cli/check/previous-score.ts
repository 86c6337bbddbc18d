import { createHash } from "node:crypto";
import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { cacheFolder } from "../cache-folder.js";
import { readIfFile } from "./disk.js";

const VERSION = 1;
const MAX_ENTRIES = 200;

function readScores(file: string): [string, unknown][] {
  try {
    const stored = JSON.parse(String(readIfFile(file)));
    return stored.version === VERSION ? Object.entries(stored.scores) : [];
  } catch {
    return [];
  }
}

/** Stores this run's score, and answers with the last one for the same paths. */
export function exchangeScore(paths: readonly string[], score: number): number | undefined {
  const file = join(cacheFolder(), "scores.json");
  const key = createHash("sha256").update(paths.toSorted().join("\0")).digest("hex");
  const entries = readScores(file);
  const previous = entries.find(([other]) => other === key)?.[1];
  const kept = entries.filter(([other]) => other !== key).slice(1 - MAX_ENTRIES);
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(
      `${file}.${process.pid}`,
      JSON.stringify({ version: VERSION, scores: Object.fromEntries([...kept, [key, score]]) }),
    );
    renameSync(`${file}.${process.pid}`, file);
  } catch {
    // A home folder that cannot be written to must not fail a lint.
  }
  return typeof previous === "number" ? previous : undefined;
}
