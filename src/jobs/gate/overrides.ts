import { z } from "zod";
import { type Gate, offeredFingerprints } from "../../annotations/gate-output.js";
import { recognise } from "../../annotations/recognise.js";
import { undefinedOn } from "../../github/api/errors.js";
import type { RepositoryClient } from "../../github/api/github-app.js";
import { readCheckRunText } from "../../github/publish/check-runs.js";
import { readPullRequest } from "../../github/pull-requests.js";
import type { Verdict } from "../../review/verdict.js";
import { commitOf, type JobOf } from "../job.js";
import type { JobContext } from "../job-context.js";
import type { Queue } from "../queue/queue.js";

/** Stored beside the jobs until the pull request is merged. A later format must go on reading this one. */
const overridesSchema = z.object({
  version: z.literal(1),
  overrides: z.array(z.object({ fingerprint: z.string(), login: z.string() })),
});

export type Override = z.infer<typeof overridesSchema>["overrides"][number];

export function overridesNote(repositoryId: number, number: number): string {
  return `overrides-${repositoryId}-${number}`;
}

export async function readOverrides(queue: Queue, repositoryId: number, number: number): Promise<Override[]> {
  const note = await queue.readNote(overridesNote(repositoryId, number));
  return (note && overridesSchema.safeParse(JSON.parse(note)).data?.overrides) || [];
}

/** Records a press of the button, and has the pull request reviewed again. */
export async function recordOverride(job: JobOf<"override">, context: JobContext): Promise<void> {
  const { repository, number, login } = job;
  const { github, queue, log } = context;
  const client = github.inRepository(job.installationId, repository, context);
  if (!(await hasWriteAccess(client, login))) return log.warn({ login }, "Refused an override without write access");
  const [text, pull, earlier] = await Promise.all([
    readCheckRunText(client, job.checkRunId),
    readPullRequest(client, number),
    readOverrides(queue, repository.id, number),
  ]);
  const offered = offeredFingerprints(text);
  if (offered.length === 0 || !pull.isOpen) return;

  const known = new Set(earlier.map(({ fingerprint }) => fingerprint));
  const added = offered.filter((fingerprint) => !known.has(fingerprint)).map((fingerprint) => ({ fingerprint, login }));
  const note: z.infer<typeof overridesSchema> = { version: 1, overrides: [...earlier, ...added] };
  await queue.writeNote(overridesNote(repository.id, number), JSON.stringify(note));
  log.info({ login, findings: added.length }, "Overridden");
  await queue.add({
    ...commitOf(job),
    kind: "review",
    headSha: pull.headSha,
    subject: { kind: "pull-request", number },
  });
}

async function hasWriteAccess({ octokit, repo }: RepositoryClient, username: string): Promise<boolean> {
  const answer = await octokit.rest.repos.getCollaboratorPermissionLevel({ ...repo, username }).catch(undefinedOn(404));
  // The role `maintain` comes as `write`, and `triage` as `read`.
  return answer?.data.permission === "admin" || answer?.data.permission === "write";
}

/** Each override follows one finding, as a comment does. A second fault of the same kind still blocks. */
export function applyOverrides(verdict: Verdict, overrides: readonly Override[]): Pick<Gate, "verdict" | "overridden"> {
  if (overrides.length === 0) return { verdict, overridden: [] };
  const fingerprints = overrides.map(({ fingerprint }) => fingerprint);
  const blocking = verdict.findings.filter(({ blocks }) => blocks);
  const recognised = recognise(fingerprints, [], blocking);
  const overridden = overrides.flatMap(({ fingerprint, login }) => {
    const finding = recognised.get(fingerprint);
    return finding ? { finding, login } : [];
  });
  const passed = new Set(recognised.values());
  const findings = verdict.findings.map((finding) => (passed.has(finding) ? { ...finding, blocks: false } : finding));
  return { verdict: { ...verdict, findings, blocked: findings.some(({ blocks }) => blocks) }, overridden };
}
