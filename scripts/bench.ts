// Measures hunklint beside its peers, and against itself on more code. Exits 1 if a target is missed.
//   npm run bench -- [ROW...] [--pylint COMMAND] [--prylint COMMAND] [--project FOLDER]... [--clone REPOSITORY]...
//
// Rows (by default, all that the flags allow):
//   check    `check` on each --project, a folder of Python code, beside Pylint and prylint
//   extensions  `check` on each --project with every extension on, against none
//   review   `review` of the last --commits (10) of each --clone, beside Pylint on the changed files
//   jobs     two threads against one, on 300,000 generated lines or on the folder given by --large
//   scale    ten times the code, and one file ten times the size
//   webhook  from webhook to finished check, in a generated repository and in one ten times its size
//   dependencies  a review of the last commits of each --clone with and without the wheels in --wheels, and the first
//                 reading of the Django and SQLAlchemy wheels among them
// A time is the wall time of a whole process. hunklint's and prylint's are the median of --runs (3).
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, loadavg, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { benchCheck } from "./bench/check.js";
import { benchDependencies } from "./bench/dependencies.js";
import { benchExtensions } from "./bench/extensions.js";
import { benchJobs, benchScale } from "./bench/growth.js";
import type { Settings } from "./bench/measure.js";
import { benchReview } from "./bench/review.js";
import { benchWebhook } from "./bench/webhook.js";
import { runScript, wholeNumber } from "./stand-in/script.js";

const ROWS = new Map([
  ["check", benchCheck],
  ["extensions", benchExtensions],
  ["review", benchReview],
  ["jobs", benchJobs],
  ["scale", benchScale],
  ["webhook", benchWebhook],
  ["dependencies", benchDependencies],
]);

/** npm moves to the package's root, so a relative path is taken from where it was typed. */
const typedPath = (path: string) => resolve(process.env.INIT_CWD ?? ".", path);
const commandOf = (text: string | undefined) =>
  text?.split(" ").map((word, index) => (index === 0 && word.includes("/") ? typedPath(word) : word));

await runScript(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      pylint: { type: "string" },
      prylint: { type: "string" },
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
    projects: values.project.map(typedPath),
    clones: values.clone.map(typedPath),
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
