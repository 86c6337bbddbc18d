import { readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { utimes } from "node:fs/promises";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const HEARTBEAT_MS = 1_000;
const STALE_MS = 5_000;

/**
 * Keeps a second process out of the folder, and resolves to the function that lets go. A holder that died on this
 * host is replaced at once; one on another host, such as an earlier container, when its heartbeat has stopped.
 */
export async function lockFolder(folder: string): Promise<() => void> {
  const path = join(folder, "lock");
  const deadline = Date.now() + STALE_MS + HEARTBEAT_MS;
  while (!tryToCreate(path)) {
    if (!isHeld(path)) rmSync(path, { force: true });
    else if (Date.now() < deadline) await sleep(200);
    else throw new Error("another hunklint process is using it; set REDIS_URL to run several");
  }
  const heartbeat = setInterval(() => utimes(path, new Date(), new Date()).catch(() => {}), HEARTBEAT_MS).unref();
  return () => {
    clearInterval(heartbeat);
    rmSync(path, { force: true });
  };
}

function tryToCreate(path: string): boolean {
  try {
    writeFileSync(path, `${process.pid} ${hostname()}`, { flag: "wx" });
    return true;
  } catch (error) {
    if (hasCode(error, "EEXIST")) return false;
    throw error;
  }
}

function isHeld(path: string): boolean {
  try {
    if (Date.now() - statSync(path).mtimeMs > STALE_MS) return false;
    const [pid, host] = readFileSync(path, "utf8").split(" ");
    // Signal 0 only asks whether the process exists.
    return host !== hostname() || process.kill(Number(pid), 0);
  } catch (error) {
    return hasCode(error, "EPERM");
  }
}

function hasCode(error: unknown, code: string): boolean {
  return error instanceof Error && "code" in error && error.code === code;
}
