import type { Context } from "probot";
import { OVERRIDE_ACTION } from "../annotations/gate-output.js";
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

export const ARRIVAL_EVENTS = ["installation.created", "installation_repositories.added"] as const;

/** Which delivery, for which installation. */
export type Origin = Pick<Job, "deliveryId" | "installationId">;

export const HANDLED_EVENTS = [
  ...PULL_REQUEST_EVENTS,
  ...REMOVAL_EVENTS,
  ...ARRIVAL_EVENTS,
  "pull_request.closed",
  "pull_request.unlabeled",
  "check_run.requested_action",
  "check_run.rerequested",
  "check_suite.rerequested",
  "merge_group.checks_requested",
  "installation.unsuspend",
] as const;

type Payload<Name extends (typeof HANDLED_EVENTS)[number]> = Context<Name>["payload"];

export function onPullRequest(payload: Payload<(typeof PULL_REQUEST_EVENTS)[number]>, origin: Origin): Job | undefined {
  const { number, ...commit } = pullCommitOf(payload, origin);
  const claim = { baseBranch: payload.pull_request.base.ref, updatedAt: payload.pull_request.updated_at };
  // Of all edits, only a new base changes the diff.
  if (payload.action === "edited") return payload.changes.base && { kind: "withdraw", ...commit, number, ...claim };
  const previousHeadSha = payload.action === "synchronize" ? payload.before : undefined;
  return { kind: "review", ...commit, subject: { kind: "pull-request", number }, ...claim, previousHeadSha };
}

export function onClosed(payload: Payload<"pull_request.closed">, origin: Origin): Job {
  const { merged, updated_at } = payload.pull_request;
  return {
    kind: "recheck",
    ...pullCommitOf(payload, origin),
    updatedAt: updated_at,
    ending: merged ? "merged" : "closed",
  };
}

export function onUnlabeled(payload: Payload<"pull_request.unlabeled">, origin: Origin): Job {
  return { kind: "unlabeled", ...pullCommitOf(payload, origin) };
}

function pullCommitOf({ repository, pull_request }: Context<"pull_request">["payload"], origin: Origin) {
  return {
    ...origin,
    repository: repositoryOf(repository),
    headSha: pull_request.head.sha,
    number: pull_request.number,
  };
}

export function onButton(payload: Payload<"check_run.requested_action">, origin: Origin): Job | undefined {
  const { check_run, requested_action, repository, sender } = payload;
  const subject = readRunLabel(check_run.external_id)?.subject;
  if (requested_action?.identifier !== OVERRIDE_ACTION || subject?.kind !== "pull-request") return undefined;
  const commit = { ...origin, repository: repositoryOf(repository), headSha: check_run.head_sha };
  return { kind: "override", ...commit, number: subject.number, checkRunId: Number(check_run.id), login: sender.login };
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
  const commit = { ...origin, repository: repositoryOf(repository), headSha: merge_group.head_sha };
  return { kind: "review", ...commit, subject, baseBranch: merge_group.base_ref.replace(/^refs\/heads\//, "") };
}

export function onRemoval(payload: Payload<(typeof REMOVAL_EVENTS)[number]>, origin: Origin): Job {
  const removed = payload.action === "removed" ? payload.repositories_removed.map(({ id }) => Number(id)) : [];
  // Going from all repositories to a selection names none.
  return { kind: "purge", ...origin, repositoryIds: removed.length > 0 ? removed : undefined };
}

export function onArrival(payload: Payload<(typeof ARRIVAL_EVENTS)[number]>, origin: Origin): Job {
  const added = payload.action === "added" ? payload.repositories_added.map(({ id }) => Number(id)) : [];
  return { kind: "backfill-installation", ...origin, repositoryIds: added.length > 0 ? added : undefined };
}

/** A check that was under way at the suspension could not be finished then, and none was begun during it. */
export function onUnsuspend(_payload: Payload<"installation.unsuspend">, origin: Origin): Job[] {
  return [
    { kind: "sweep-installation", ...origin },
    { kind: "backfill-installation", ...origin },
  ];
}
