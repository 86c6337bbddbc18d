import type { Subject } from "../github/identifiers.js";
import { listCheckRuns } from "../github/publish/check-runs.js";
import { openPullRequests } from "../github/pull-requests.js";
import type { JobOf } from "./job.js";
import type { JobContext } from "./job-context.js";

/** Finds what a commit was reviewed for. GitHub names no pull request for a fork's commit, so our own runs must. */
export async function queueRerun(job: JobOf<"rerun">, context: JobContext): Promise<void> {
  const { github, queue, log } = context;
  const client = github.inRepository(job.installationId, job.repository, context);
  const findSubject = async (): Promise<Subject | undefined> => {
    const label = (await listCheckRuns(client, job.headSha)).find((run) => run.label)?.label;
    if (label) return label.subject;
    for await (const { number, headSha } of openPullRequests(client)) {
      if (headSha === job.headSha) return { kind: "pull-request", number };
    }
    return undefined;
  };
  const subject = await findSubject();
  if (subject) await queue.add({ ...job, kind: "review", subject, isRerun: true });
  else log.info("The commit belongs to no pull request");
}
