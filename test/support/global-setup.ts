import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeRuleIndex } from "../../scripts/build/rule-index.js";

export function setup() {
  // Lets a new rule be tested before the next build.
  writeRuleIndex();
  const cache = mkdtempSync(join(tmpdir(), "hunklint-cache-"));
  process.env.XDG_CACHE_HOME = cache;
  return () => rmSync(cache, { recursive: true, force: true });
}
