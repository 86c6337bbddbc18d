import type { JobOf } from "./job.js";
import type { Services } from "./job-context.js";

/** Removes an installation's code from this process's disk and memory. */
export async function purgeHere({ installationId, repositoryIds }: JobOf<"purge">, services: Services): Promise<void> {
  services.github.forget(installationId);
  services.pool.forget(installationId);
  await services.cache.purge(installationId, repositoryIds);
}

/** Each process has a cache of its own. One that is down now purges when it starts. */
export async function purgeEverywhere(job: JobOf<"purge">, services: Services): Promise<void> {
  await purgeHere(job, services);
  await services.queue.broadcast(job);
  services.log.info("Purged cached code");
}
