import { setTimeout as sleep } from "node:timers/promises";
import { isTransient } from "./errors.js";
import type { RepositoryClient } from "./github-app.js";

const TRIES = 3;

/**
 * For a write that must not happen twice. GitHub may have saved it although the request failed, so before each
 * repeat, `findLanded` looks for its result.
 */
export async function writeOnce<Result>(
  { settings, signal }: RepositoryClient,
  write: () => Promise<Result>,
  findLanded: () => Promise<Result | undefined>,
): Promise<Result> {
  for (let tries = 1; ; tries++) {
    try {
      return await write();
    } catch (error) {
      if (tries === TRIES || !isTransient(error)) throw error;
    }
    // A gateway can give up on a write that is still being saved.
    await sleep(settings.retryDelayMs * tries, undefined, { signal });
    const landed = await findLanded();
    if (landed !== undefined) return landed;
  }
}
