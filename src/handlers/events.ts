import type { Context } from "probot";
import { repositoryOf } from "../github/identifiers.js";
import { readRunLabel } from "../github/publish/run-label.js";
import type { Job } from "../jobs/job.js";

export const PULL_REQUEST_EVENTS = [
  "pull_request.opened",
  "pull_request.synchronize",
  "pull_request.reopened",
  "pull_request.ready_for_review",
  "pull_request.edited",
] as const;

export const REMOVAL_EVENTS = [
  "installation.deleted",
  "installation.suspend",
  "installation_repositories.removed",
] as const;

/** Which delivery, for which installation. */
export type Origin = Pick<Job, "deliveryId" | "installationId">;

export const HANDLED_EVENTS = [
  ...PULL_REQUEST_EVENTS,
  ...REMOVAL_EVENTS,
  "check_run.rerequested",
  "check_suite.rerequested",
  "merge_group.checks_requested",
  "installation.unsuspend",
] as const;

type Payload<Name extends (typeof HANDLED_EVENTS)[number]> = Context<Name>["payload"];

export function onPullRequest(payload: Payload<(typeof PULL_REQUEST_EVENTS)[number]>, origin: Origin): Job | undefined {
  // Of all edits, only a new base changes the diff.
  if (payload.action === "edited" && !payload.changes.base) return undefined;
  const { number, head, base, updated_at } = payload.pull_request;
  return {
    kind: "review",
    ...origin,
    repository: repositoryOf(payload.repository),
    headSha: head.sha,
    subject: { kind: "pull-request", number },
    baseBranch: base.ref,
    updatedAt: updated_at,
  };
}

export function onCheckRunRerun({ check_run, repository }: Payload<"check_run.rerequested">, origin: Origin): Job {
  const commit = { ...origin, repository: repositoryOf(repository), headSha: check_run.head_sha };
  const subject = readRunLabel(check_run.external_id)?.subject;
  return subject ? { kind: "review", ...commit, subject, isRerun: true } : { kind: "rerun", ...commit };
}

export function onCheckSuiteRerun(
  { check_suite, repository }: Payload<"check_suite.rerequested">,
  origin: Origin,
): Job {
  return { kind: "rerun", ...origin, repository: repositoryOf(repository), headSha: check_suite.head_sha };
}

export function onMergeGroup(payload: Payload<"merge_group.checks_requested">, origin: Origin): Job | undefined {
  const { merge_group, repository } = payload;
  if (!repository) return undefined;
  const subject = { kind: "merge-group", baseSha: merge_group.base_sha } as const;
  return { kind: "review", ...origin, repository: repositoryOf(repository), headSha: merge_group.head_sha, subject };
}

export function onRemoval(payload: Payload<(typeof REMOVAL_EVENTS)[number]>, origin: Origin): Job {
  const removed = payload.action === "removed" ? payload.repositories_removed.map(({ id }) => Number(id)) : [];
  // Going from all repositories to a selection names none.
  return { kind: "purge", ...origin, repositoryIds: removed.length > 0 ? removed : undefined };
}

/** A check that was under way at the suspension could not be finished then. */
export function onUnsuspend(_payload: Payload<"installation.unsuspend">, origin: Origin): Job {
  return { kind: "sweep-installation", ...origin };
}
