import { randomUUID } from "node:crypto";
import { closeSync, fsync, openSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { promisify } from "node:util";

const flush = promisify(fsync);

/**
 * After a crash or a power cut the file is whole, in its old state or its new one. Only the steps that wait for the
 * disk are asynchronous: a webhook's answer would otherwise wait for eight turns of a busy event loop.
 */
export async function writeDurably(path: string, text: string): Promise<void> {
  const temporary = `${path}.${randomUUID()}.tmp`;
  const file = openSync(temporary, "w", 0o600);
  try {
    writeFileSync(file, text);
    await flush(file);
  } finally {
    closeSync(file);
  }
  renameSync(temporary, path);
  // Windows cannot open a folder, and does not need to.
  if (process.platform === "win32") return;
  const folder = openSync(dirname(path), "r");
  await flush(folder).finally(() => closeSync(folder));
}
