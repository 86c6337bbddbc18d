import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { packageRoot } from "../../src/assets.js";
import type { Result } from "./measure.js";

/** `npm run latency` knows the targets, and sums up in its last line. */
export async function* benchWebhook(): AsyncGenerator<Result> {
  const script = join(packageRoot, "scripts/latency.ts");
  const { status, stdout, stderr } = spawnSync(process.execPath, [...process.execArgv, script], { encoding: "utf8" });
  if (status !== 0 && status !== 1) throw new Error(stderr);
  const lines = stdout.trim().split("\n");
  yield* lines.map((text, index) => (index < lines.length - 1 ? { text } : { text, holds: status === 0 }));
}
