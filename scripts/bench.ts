// Measures hunklint beside its peers, and against itself on more code. Exits 1 if a target is missed.
//   npm run bench -- [ROW...] [--project FOLDER]... [--clone REPOSITORY[@REF]]... [--PEER COMMAND]...
//
// The peers are --pylint, --prylint, --ruff, --ty, and --released for an earlier build of hunklint.
// Rows (by default, all that the flags allow):
//   check    `check` on each --project, a folder of Python code, beside the peers
//   edit     `check` on each --project after an edit to one file, against a run without the cache
//   extensions  `check` on each --project with every extension on, against none
//   review   `review` of the last --commits (10) of each --clone, beside Pylint on the changed files
//   slow     the same for the one commit that --slow REPOSITORY@COMMIT names
//   jobs     two threads against one, on 300,000 generated lines or on the folder given by --large
//   scale    ten times the code, and one file ten times the size
//   webhook  from webhook to finished check, in a generated repository and in one ten times its size
//   history  from webhook to finished check, on the last --commits of each --clone
//   dependencies  a review of the last commits of each --clone with and without the wheels in --wheels, and the first
//                 reading of the Django and SQLAlchemy wheels among them
// A time is the wall time of a whole process. Those of `check`, Pylint's aside, are the median of --runs (3).

import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, loadavg, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { benchCheck } from "./bench/check.js";
import { benchDependencies } from "./bench/dependencies.js";
import { benchEdit } from "./bench/edit.js";
import { benchExtensions } from "./bench/extensions.js";
import { benchJobs, benchScale } from "./bench/growth.js";
import type { Clone, Settings } from "./bench/measure.js";
import { benchReview, benchSlow } from "./bench/review.js";
import { benchHistory, benchWebhook } from "./bench/webhook.js";
import { runScript, wholeNumber } from "./stand-in/script.js";

const ROWS = new Map([
  ["check", benchCheck],
  ["edit", benchEdit],
  ["extensions", benchExtensions],
  ["review", benchReview],
  ["slow", benchSlow],
  ["jobs", benchJobs],
  ["scale", benchScale],
  ["webhook", benchWebhook],
  ["history", benchHistory],
  ["dependencies", benchDependencies],
]);

/** npm moves to the package's root, so a relative path is taken from where it was typed. */
const typedPath = (path: string) => resolve(process.env.INIT_CWD ?? ".", path);
const commandOf = (text: string | undefined) =>
  text?.split(" ").map((word, index) => (index === 0 && word.includes("/") ? typedPath(word) : word));

function cloneOf(text: string): Clone {
  const [, folder = text, ref = "HEAD"] = /^(.+)@([^@]+)$/.exec(text) ?? [];
  return { folder: typedPath(folder), ref };
}

await runScript(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      pylint: { type: "string" },
      prylint: { type: "string" },
      ruff: { type: "string" },
      ty: { type: "string" },
      released: { type: "string" },
      slow: { type: "string" },
      project: { type: "string", multiple: true, default: [] },
      clone: { type: "string", multiple: true, default: [] },
      wheels: { type: "string" },
      large: { type: "string" },
      commits: { type: "string", default: "10" },
      runs: { type: "string", default: "3" },
    },
  });
  const rows = (positionals.length > 0 ? positionals : [...ROWS.keys()]).map((name) => {
    const measure = ROWS.get(name);
    if (!measure) throw new Error(`No row is called \`${name}\`: use ${[...ROWS.keys()].join(", ")}`);
    return { name, measure };
  });
  const settings: Settings = {
    pylint: commandOf(values.pylint),
    prylint: commandOf(values.prylint),
    ruff: commandOf(values.ruff),
    ty: commandOf(values.ty),
    released: commandOf(values.released),
    slow: values.slow === undefined ? undefined : cloneOf(values.slow),
    projects: values.project.map(typedPath),
    clones: values.clone.map(cloneOf),
    large: values.large === undefined ? undefined : typedPath(values.large),
    wheels: values.wheels === undefined ? undefined : typedPath(values.wheels),
    commits: wholeNumber("--commits", values.commits, 500),
    runs: wholeNumber("--runs", values.runs, 50),
    scratch: mkdtempSync(join(tmpdir(), "hunklint-bench-")),
  };
  process.on("exit", () => rmSync(settings.scratch, { recursive: true, force: true }));

  console.log(`Node ${process.version}, ${availableParallelism()} cores`);
  let allHold = true;
  for (const { name, measure } of rows) {
    console.log(`\n${name} (load average ${loadavg()[0]?.toFixed(1)})`);
    for await (const { text, holds } of measure(settings)) {
      console.log(`  ${holds === undefined ? "      " : holds ? "holds " : "MISSED"} ${text}`);
      allHold &&= holds !== false;
    }
  }
  return allHold;
});
