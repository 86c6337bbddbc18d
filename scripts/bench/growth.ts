// The rows that compare hunklint with itself.
import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { generatedProject, LINES_PER_MODULE, moduleSource } from "../load/project.js";
import type { FileChanges } from "../stand-in/git.js";
import { described, HUNKLINT, measureOften, PLAIN_FLAGS, type Result, type Settings } from "./measure.js";

const MIN_THREAD_GAIN = 1.4;
const MAX_GROWTH = 12;

const project = (lines: number) => generatedProject(lines / LINES_PER_MODULE);

/** Modules that import nothing, end to end. */
function oneFile(lines: number): FileChanges {
  const sources = Array.from({ length: lines / LINES_PER_MODULE }, (_, index) => moduleSource(index * 100));
  return { "large.py": sources.join("") };
}

function written(files: FileChanges, { scratch }: Settings): string {
  const folder = mkdtempSync(join(scratch, "generated-"));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), String(content));
  }
  return folder;
}

function check(folder: string, jobs: number, { runs }: Settings) {
  return measureOften([...HUNKLINT, "check", ...PLAIN_FLAGS, `--jobs=${jobs}`, "."], folder, runs);
}

export async function* benchJobs(settings: Settings): AsyncGenerator<Result> {
  const folder = settings.large ?? written(project(300_000), settings);
  const [one, two] = [await check(folder, 1, settings), await check(folder, 2, settings)];
  const gain = one.seconds / two.seconds;
  yield {
    text: `one thread ${described(one)}; two ${described(two)}; ${gain.toFixed(2)} times the speed`,
    holds: gain >= MIN_THREAD_GAIN,
  };
  yield { text: "the output is identical", holds: one.output === two.output };
}

export async function* benchScale(settings: Settings): AsyncGenerator<Result> {
  for (const [name, generate, lines] of [
    ["a project", project, 30_000],
    ["one file", oneFile, 10_000],
  ] as const) {
    const small = await check(written(generate(lines), settings), 1, settings);
    const large = await check(written(generate(lines * 10), settings), 1, settings);
    const growth = large.seconds / small.seconds;
    yield {
      text: `${name} of ${lines} lines ${described(small)}; ten times the size ${described(large)}; ${growth.toFixed(1)} times as long`,
      holds: growth <= MAX_GROWTH,
    };
  }
}
