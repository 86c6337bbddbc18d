import { randomUUID } from "node:crypto";
import type { Redis } from "ioredis";

const RENEW = `if redis.call("get", KEYS[1]) == ARGV[1] then return redis.call("pexpire", KEYS[1], ARGV[2]) end`;
const RELEASE = `if redis.call("get", KEYS[1]) == ARGV[1] then return redis.call("del", KEYS[1]) end`;

/**
 * Takes a lock that frees itself when its holder dies. Resolves to the function that lets go, or to undefined when
 * another holds it. `onLost` is called before the lock can have passed to another.
 */
export async function takeLease(
  redis: Redis,
  key: string,
  durationMs: number,
  onLost: () => void,
): Promise<(() => Promise<void>) | undefined> {
  const holder = randomUUID();
  if (!(await redis.set(key, holder, "PX", durationMs, "NX"))) return undefined;

  const watchdog = setTimeout(onLost, durationMs * 0.8);
  const renewal = setInterval(async () => {
    const renewed = await redis.eval(RENEW, 1, key, holder, durationMs).catch(() => "unknown");
    if (renewed === 1) watchdog.refresh();
    else if (renewed === null) onLost();
  }, durationMs / 5);
  return async () => {
    clearInterval(renewal);
    clearTimeout(watchdog);
    await redis.eval(RELEASE, 1, key, holder).catch(() => {});
  };
}
