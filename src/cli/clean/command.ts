import { existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { parseArguments } from "../arguments.js";
import { bytesIn, cacheFolder } from "../cache-folder.js";
import { printable } from "../output/printable.js";

export async function run(args: string[]): Promise<number> {
  const command = new Command("hunklint clean").description(
    "Empties the cache of `check` and `review`, which is `hunklint` in XDG_CACHE_HOME or else in ~/.cache.",
  );
  if (!parseArguments(command, args)) return 0;
  const folder = cacheFolder();
  let bytes = 0;
  // The folder itself stays, since it may be a mount or a link.
  for (const name of existsSync(folder) ? readdirSync(folder) : []) {
    bytes += bytesIn(join(folder, name));
    rmSync(join(folder, name), { recursive: true, force: true, maxRetries: 3 });
  }
  console.log(printable(`Removed ${(bytes / 2 ** 20).toFixed(1)} MB from ${folder}`));
  return 0;
}
