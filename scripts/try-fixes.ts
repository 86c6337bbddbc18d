// npm run try-fixes -- [--python COMMAND] [--seed N] [--count N]
// npm run try-fixes -- --project FOLDER -- TEST-COMMAND...
// Runs Python before and after `check --fix`, and fails if a safe fix changes what a program does. Without `--project`
// the programs are generated, and need Python 3.10 or later. With it, a copy of the folder runs the command, whose
// output must be the same both times, but for line numbers, addresses and timings.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { devNull, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { createPatch } from "diff";
import { assetPath, packageRoot } from "../src/assets.js";
import { generatePrograms } from "./try-fixes/programs.js";

const MAX_OUTPUT_BYTES = 1 << 28;
const MAX_SHOWN = 10;
/** The checks across files have no fixes, and would take most of the time. */
const FIX_FLAGS = [`--rcfile=${devNull}`, "--enable=all", "--disable=duplicate-code,cyclic-import", "--persistent=n"];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    python: { type: "string", default: "python3" },
    seed: { type: "string", default: "1" },
    count: { type: "string", default: "3000" },
    project: { type: "string" },
  },
});

const scratch = mkdtempSync(join(tmpdir(), "hunklint-fixes-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

function run(program: string, args: readonly string[]) {
  const env = { ...process.env, PYTHONHASHSEED: "0", PYTHONDONTWRITEBYTECODE: "1" };
  const result = spawnSync(program, args, { cwd: scratch, env, encoding: "utf8", maxBuffer: MAX_OUTPUT_BYTES });
  if (result.error) throw new Error(`Cannot run ${program}: ${result.error.message}`);
  return result;
}

/** Answers with the line in which `check` counts its fixes. */
function fix(...flags: string[]): string {
  const { stdout, stderr } = run(process.execPath, [
    assetPath("hunklint.js"),
    "check",
    "--fix",
    ...FIX_FLAGS,
    ...flags,
    ".",
  ]);
  const summary = /^Fixed [1-9].*$/m.exec(`${stderr}\n${stdout}`);
  if (!summary) throw new Error(`Nothing was fixed, so nothing is tested:\n${stderr}`);
  return summary[0];
}

function tryGenerated(): boolean {
  const programs = generatePrograms(Number(values.seed), Number(values.count));
  const pathOf = (index: number) => join(scratch, `program_${index}.py`);
  for (const [index, text] of programs.entries()) writeFileSync(pathOf(index), text);
  const behaviours = (): string[] => {
    const { stdout, stderr } = run(values.python, [
      join(packageRoot, "scripts/try-fixes/trace.py"),
      `${programs.length}`,
    ]);
    if (!stdout) throw new Error(stderr);
    return JSON.parse(stdout);
  };
  const before = behaviours();
  console.log(fix("--check-quote-consistency=y"));
  const after = behaviours();

  const tried = programs.map((text, index) => ({ text, index, fixed: readFileSync(pathOf(index), "utf8") }));
  const edited = tried.filter(({ text, fixed }) => text !== fixed);
  const changed = edited.filter(({ index }) => before[index] !== after[index]);
  for (const { text, fixed, index } of changed.slice(0, MAX_SHOWN)) {
    console.log(
      `${createPatch(`program_${index}.py`, text, fixed)}before: ${before[index]}\nafter:  ${after[index]}\n`,
    );
  }
  const finished = edited.filter(({ index }) => before[index]?.endsWith("finished"));
  console.log(`${programs.length} programs, ${edited.length} edited, ${finished.length} of which run to their end`);
  console.log(`${changed.length} behave differently`);
  return changed.length === 0;
}

function tryProject(folder: string, [program, ...args]: readonly string[]): boolean {
  if (program === undefined) throw new Error("Give the project's test command after `--`");
  cpSync(folder, scratch, { recursive: true });
  const behaviour = () => {
    const { status, stdout, stderr } = run(program, args);
    console.log(`exit ${status}: ${(stdout.trim() || stderr.trim()).split("\n").at(-1)}`);
    return `${status}\n${stdout}${stderr}`.replace(/0x[\da-f]+|\d+\.\d+s|(?<=\.py:|line )\d+/g, "N");
  };
  const before = behaviour();
  if (!before.startsWith("0\n")) throw new Error(`The command must pass before anything is fixed:\n${before}`);
  console.log(fix());
  const after = behaviour();
  console.log(before === after ? "The output is the same" : createPatch("output", before, after));
  return before === after;
}

process.exitCode = (values.project === undefined ? tryGenerated() : tryProject(values.project, positionals)) ? 0 : 1;
