import { describe } from "vitest";
import { hasRedisServer } from "../../../scripts/stand-in/redis-server.js";

export function describeWithRedis(name: string, tests: () => void): void {
  const isInstalled = hasRedisServer();
  // The reporter hides what a skipped file logs through the console.
  if (!isInstalled) process.stderr.write(`\nSKIPPED the tests of "${name}": redis-server is not installed.\n`);
  describe.skipIf(!isInstalled)(name, tests);
}
