import { type Annotation, APP, type CheckRun, checkRunJson } from "../model.js";
import { type Call, found, page, Refusal, type Routes } from "./route.js";

interface Update {
  readonly external_id?: string;
  readonly status?: string;
  readonly conclusion?: string;
  readonly actions?: CheckRun["actions"];
  readonly output?: {
    readonly title?: string;
    readonly summary: string;
    readonly text?: string;
    readonly annotations?: Annotation[];
  };
}

export const checkRoutes: Routes = {
  "checks/create": {
    needs: "checks:write",
    async answer({ github, repository, json }) {
      const { name, head_sha, ...update } = json<Update & { name: string; head_sha: string }>();
      await repository.git.commits(head_sha, 1).catch(() => {
        throw new Refusal(422, `No commit found for SHA: ${head_sha}`, false);
      });
      const id = github.nextId();
      const run: CheckRun = {
        id,
        name,
        head_sha,
        external_id: "",
        status: "queued",
        conclusion: null,
        annotations: [],
      };
      apply(run, update);
      repository.checkRuns.push(run);
      return { status: 201, body: checkRunJson(repository, run) };
    },
  },

  "checks/update": {
    needs: "checks:write",
    answer(call) {
      const run = runOf(call);
      apply(run, call.json<Update>());
      return { body: checkRunJson(call.repository, run) };
    },
  },

  "checks/get": { needs: "checks:read", answer: (call) => ({ body: checkRunJson(call.repository, runOf(call)) }) },

  "checks/list-for-ref": {
    needs: "checks:read",
    answer({ repository, params, url }) {
      const matches = (name: string, value: unknown) => [null, String(value)].includes(url.searchParams.get(name));
      const runs = repository.checkRuns
        .filter((run) => run.head_sha === params.ref && matches("check_name", run.name) && matches("app_id", APP.id))
        .reverse();
      return page(
        url,
        runs
          .slice(0, url.searchParams.get("filter") === "all" ? undefined : 1)
          .map((run) => checkRunJson(repository, run)),
        "check_runs",
      );
    },
  },
};

function runOf({ repository, params }: Call): CheckRun {
  return found(repository.checkRuns.find(({ id }) => String(id) === params.check_run_id));
}

function apply(run: CheckRun, { external_id, status, conclusion, output, actions }: Update): void {
  const fault = output && faultIn(output);
  if (fault) throw new Refusal(422, fault);
  if (run.conclusion && status && status !== "completed") throw new Refusal(422, "A completed run cannot start again");
  if (status === "completed" && !conclusion) throw new Refusal(422, "A completed run needs a conclusion");
  run.external_id = external_id ?? run.external_id;
  run.status = conclusion ? "completed" : (status ?? run.status);
  run.conclusion = conclusion ?? run.conclusion;
  if (conclusion) run.finishedAt = performance.now();
  run.title = output?.title ?? run.title;
  run.summary = output?.summary ?? run.summary;
  // Whether an update that leaves these out keeps them is not documented.
  run.text = output?.text;
  run.actions = actions;
  run.annotations.push(...(output?.annotations ?? []));
}

function faultIn({ title, summary, text = "", annotations = [] }: NonNullable<Update["output"]>): string | undefined {
  if (!title) return "An output needs a title";
  if (Buffer.byteLength(summary) > 65_535) return "summary exceeds a maximum bytesize of 65535";
  if (Buffer.byteLength(text) > 65_535) return "text exceeds a maximum bytesize of 65535";
  if (annotations.length > 50) return "No more than 50 annotations are allowed";
  for (const { start_line, end_line, start_column, title = "", message } of annotations) {
    if (start_line < 1 || end_line < start_line) return "An annotation's lines are out of order";
    if (start_column !== undefined && start_line !== end_line) return "Columns need a single line";
    if (title.length > 255 || Buffer.byteLength(message) > 65_536) return "An annotation is too long";
  }
  return undefined;
}
