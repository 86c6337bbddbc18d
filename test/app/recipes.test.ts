// The files that others run for us. Neither Actions nor Docker is at hand, so what can be run without them is.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { parse } from "yaml";
import { packageRoot } from "../../src/assets.js";
import { repository } from "../review/support.js";

const read = (name) => readFileSync(join(packageRoot, name), "utf8");

function runAction(repo, variables) {
  const { run } = parse(read("action.yml")).runs.steps.at(-1);
  const env = { PATH: process.env.PATH, GITHUB_ACTION_PATH: packageRoot, HEAD: "topic", ...variables };
  return spawnSync("bash", ["-eo", "pipefail", "-c", run], { cwd: repo.root, env, encoding: "utf8" });
}

it("the action reviews against the branch, whatever the tags, and no file name becomes a command", () => {
  const repo = repository();
  repo.commit({ "a.py": "" });
  repo.git("update-ref", "refs/remotes/origin/main", "main");
  repo.git("checkout", "-qb", "topic");
  repo.commit({ "##[error]b.py": "print(gone)\n" });
  repo.git("tag", "origin/main");

  const { status, stdout, stderr } = runAction(repo, { BASE: "refs/heads/main", SARIF_FILE: "out.sarif" });
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^::error file=.*undefined-variable/m)]);
  expect(stderr + stdout.replace(/^::.*/gm, "")).not.toContain("##[");
  expect(JSON.parse(repo.read("out.sarif")).runs[0].results.length).toBeGreaterThan(0);
  expect(runAction(repo, { BASE: "" }).status).toBe(2);
});

it("compose.yaml passes on every documented variable that the image does not fix", () => {
  const section = read("docs/deploying.md").split("## Variables")[1].split("\n## ")[0];
  const documented = section.match(/^\|[^|]*/gm).flatMap((cell) => cell.match(/\b[A-Z][A-Z_]{3,}\b/g) ?? []);
  const { serve, worker } = parse(read("compose.yaml"), { merge: true }).services;
  const lacking = ({ environment }) => documented.filter((name) => !(name in environment)).sort();
  expect(lacking(serve)).toEqual(["HOST", "HUNKLINT_DATA_DIR", "PORT"]);
  expect(lacking(worker)).toEqual(["HOST", "HUNKLINT_DATA_DIR", "PORT", "WEBHOOK_PATH", "WEBHOOK_SECRET"]);
});
