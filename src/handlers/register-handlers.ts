import type { Logger } from "pino";
import type { Probot } from "probot";
import { type Job, jobSchema } from "../jobs/job.js";
import type { Queue } from "../jobs/queue/queue.js";
import {
  ARRIVAL_EVENTS,
  HANDLED_EVENTS,
  type Origin,
  onArrival,
  onButton,
  onCheckRunRerun,
  onCheckSuiteRerun,
  onClosed,
  onMergeGroup,
  onPullRequest,
  onRemoval,
  onUnlabeled,
  onUnsuspend,
  PULL_REQUEST_EVENTS,
  REMOVAL_EVENTS,
} from "./events.js";

interface Delivery<Payload> {
  readonly id: string;
  readonly payload: Payload & { readonly installation?: { readonly id: number | bigint } };
}

/** A handler stores a job and does nothing slower. Only then is the webhook answered. */
export function registerHandlers(app: Probot, queue: Pick<Queue, "add">, log: Logger): void {
  const enqueue =
    <Payload>(toJob: (payload: Payload, origin: Origin) => Job | Job[] | undefined) =>
    async ({ id, payload }: Delivery<Payload>) => {
      if (!payload.installation) return;
      for (const job of [
        toJob(payload, { deliveryId: id, installationId: Number(payload.installation.id) }) ?? [],
      ].flat()) {
        // What is stored must open again.
        await queue.add(jobSchema.parse(job));
        log.info({ delivery: id, job: job.kind, installation: job.installationId }, "Queued");
      }
    };

  app.on([...PULL_REQUEST_EVENTS], enqueue(onPullRequest));
  app.on("pull_request.closed", enqueue(onClosed));
  app.on("pull_request.unlabeled", enqueue(onUnlabeled));
  app.on("check_run.requested_action", enqueue(onButton));
  app.on("check_run.rerequested", enqueue(onCheckRunRerun));
  app.on("check_suite.rerequested", enqueue(onCheckSuiteRerun));
  app.on("merge_group.checks_requested", enqueue(onMergeGroup));
  app.on([...ARRIVAL_EVENTS], enqueue(onArrival));
  app.on([...REMOVAL_EVENTS], enqueue(onRemoval));
  app.on("installation.unsuspend", enqueue(onUnsuspend));
}

export function isHandled(event: string, action: string | null): boolean {
  return HANDLED_EVENTS.some((name) => name === `${event}.${action}`);
}
