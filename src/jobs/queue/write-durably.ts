import { randomUUID } from "node:crypto";
import { closeSync, fsync, openSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { promisify } from "node:util";

const flush = promisify(fsync);

/** After a crash or a power cut the file is whole, in its old state or its new one. */
export async function writeDurably(path: string, text: string): Promise<void> {
  await withTemporaryFile(path, text, async (file, temporary) => {
    await flush(file);
    renameSync(temporary, path);
  });
  await flushFolder(path);
}

/**
 * For a file that has no old state to lose. A busy disk takes tens of milliseconds over a flush, and this waits for one
 * where `writeDurably` waits for two in a row. Only a power cut before it resolves can leave the file cut short.
 */
export function createDurably(path: string, text: string): Promise<void> {
  return withTemporaryFile(path, text, async (file, temporary) => {
    renameSync(temporary, path);
    const flushes = [flush(file), flushFolder(path)];
    await Promise.allSettled(flushes);
    await Promise.all(flushes);
  });
}

/** Only the flushes are asynchronous: a webhook's answer would otherwise wait for eight turns of a busy event loop. */
async function withTemporaryFile(
  path: string,
  text: string,
  finish: (file: number, temporary: string) => Promise<void>,
): Promise<void> {
  const temporary = `${path}.${randomUUID()}.tmp`;
  const file = openSync(temporary, "w", 0o600);
  try {
    writeFileSync(file, text);
    await finish(file, temporary);
  } finally {
    closeSync(file);
  }
}

async function flushFolder(path: string): Promise<void> {
  // Windows cannot open a folder, and does not need to.
  if (process.platform === "win32") return;
  const folder = openSync(dirname(path), "r");
  await flush(folder).finally(() => closeSync(folder));
}
