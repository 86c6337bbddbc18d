import type { RestEndpointMethodTypes } from "@octokit/rest";
import type { Annotation } from "../../annotations/annotations.js";
import type { GateOutput } from "../../annotations/gate-output.js";
import type { RepositoryClient } from "../api/github-app.js";
import { writeOnce } from "../api/write-once.js";
import { type RunLabel, readRunLabel, writeRunLabel } from "./run-label.js";

/** Branch protection refers to the check by this name. */
export const CHECK_NAME = "hunklint";

export interface CheckRun {
  readonly id: number;
  readonly label: RunLabel | undefined;
  readonly state: "unfinished" | "decided" | "cancelled";
  readonly isGreen: boolean;
  readonly annotationCount: number;
  /** Its page. */
  readonly url: string | undefined;
  readonly appSlug: string | undefined;
}

export interface CheckRunUpdate extends Omit<GateOutput, "conclusion"> {
  readonly conclusion?: GateOutput["conclusion"] | "cancelled";
  readonly label?: RunLabel;
  readonly annotations?: Annotation[];
}

type CheckRunPayload = RestEndpointMethodTypes["checks"]["get"]["response"]["data"];

/** The App's own runs on a commit, the newest first. */
export async function listCheckRuns({ octokit, repo, settings }: RepositoryClient, sha: string): Promise<CheckRun[]> {
  const query = { ref: sha, check_name: CHECK_NAME, app_id: settings.appId, filter: "all", per_page: 100 } as const;
  const runs = await octokit.paginate(octokit.rest.checks.listForRef, { ...repo, ...query });
  return runs.map(checkRunOf).sort((a, b) => b.id - a.id);
}

export function startCheckRun(client: RepositoryClient, sha: string, label: RunLabel): Promise<CheckRun> {
  const external_id = writeRunLabel(label);
  const request = { ...client.repo, name: CHECK_NAME, head_sha: sha, status: "in_progress", external_id } as const;
  const isIt = (run: CheckRun) => run.state === "unfinished" && run.label && writeRunLabel(run.label) === external_id;
  return writeOnce(
    client,
    async () => checkRunOf((await client.octokit.rest.checks.create(request)).data),
    async () => (await listCheckRuns(client, sha)).find(isIt),
  );
}

/** GitHub appends annotations and never removes one, so sending an update twice would double them. */
export function updateCheckRun(client: RepositoryClient, run: CheckRun, update: CheckRunUpdate): Promise<CheckRun> {
  const { checks } = client.octokit.rest;
  const { title, summary, text, actions, conclusion, label, annotations = [] } = update;
  const target = { ...client.repo, check_run_id: run.id };
  const request = {
    ...target,
    ...(conclusion && { status: "completed" as const, conclusion }),
    ...(label && { external_id: writeRunLabel(label) }),
    ...(actions && { actions }),
    output: { title, summary, ...(text && { text }), ...(annotations.length > 0 && { annotations }) },
  };
  return writeOnce(
    client,
    async () => {
      await checks.update(request);
      const state = conclusion ? stateOf(conclusion) : run.state;
      const annotationCount = run.annotationCount + annotations.length;
      return {
        ...run,
        state,
        isGreen: run.isGreen || conclusion === "success",
        label: label ?? run.label,
        annotationCount,
      };
    },
    async () => {
      const now = checkRunOf((await checks.get(target)).data);
      return now.annotationCount > run.annotationCount || now.state !== run.state ? now : undefined;
    },
  );
}

export async function readCheckRunText({ octokit, repo }: RepositoryClient, id: number): Promise<string> {
  return (await octokit.rest.checks.get({ ...repo, check_run_id: id })).data.output.text ?? "";
}

export function cancelCheckRun(
  client: RepositoryClient,
  run: CheckRun,
  title: string,
  summary: string,
): Promise<CheckRun> {
  return updateCheckRun(client, run, { conclusion: "cancelled", title, summary });
}

function stateOf(conclusion: string | null): CheckRun["state"] {
  if (!conclusion) return "unfinished";
  return conclusion === "success" || conclusion === "failure" ? "decided" : "cancelled";
}

function checkRunOf({ id, external_id, conclusion, output, app, html_url }: CheckRunPayload): CheckRun {
  return {
    id: Number(id),
    label: readRunLabel(external_id),
    state: stateOf(conclusion),
    isGreen: conclusion === "success",
    url: html_url ?? undefined,
    annotationCount: output?.annotations_count ?? 0,
    appSlug: app?.slug,
  };
}
