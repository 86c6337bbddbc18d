import { appendFileSync, cpSync, mkdtempSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { HUNKLINT, measure, median, type Result, type Settings } from "./measure.js";

const MIN_GAIN = 5;
/** The files that are edited, one after the other, spread evenly over the project's paths. */
const EDITS = 9;
/** The cache trusts a file's times only once they are two seconds old. */
const SETTLING_MS = 2100;

export async function* benchEdit({ projects, scratch }: Settings): AsyncGenerator<Result> {
  if (projects.length === 0) yield { text: "skipped: name a folder with --project" };
  for (const project of projects) {
    const name = basename(project);
    const cwd = mkdtempSync(join(scratch, "edit-"));
    cpSync(dirname(project), cwd, { recursive: true });
    await sleep(SETTLING_MS);
    const variables = { XDG_CACHE_HOME: mkdtempSync(join(scratch, "cache-")) };
    // The score line of a persistent run also tells the last score.
    const check = (persistent: "y" | "n") =>
      measure(
        [...HUNKLINT, "check", "--rcfile=/dev/null", "--score=n", `--persistent=${persistent}`, name],
        cwd,
        undefined,
        variables,
      );

    const first = await check("y");
    const files = readdirSync(join(cwd, name), { recursive: true, encoding: "utf8" })
      .filter((path) => path.endsWith(".py"))
      .sort();
    const [warm, cold]: [number[], number[]] = [[], []];
    let isSame = true;
    for (let edit = 0; edit < EDITS; edit++) {
      const path = files[Math.floor(((edit + 0.5) * files.length) / EDITS)] ?? "";
      appendFileSync(join(cwd, name, path), `\n\ndef added_${edit}(value):\n    return value + 1\n`);
      const [withCache, without] = [await check("y"), await check("n")];
      warm.push(withCache.seconds);
      cold.push(without.seconds);
      isSame &&= withCache.output === without.output;
    }
    const gains = cold.map((seconds, index) => seconds / (warm[index] ?? Number.NaN));
    const times = `${median(warm).toFixed(2)} s against ${median(cold).toFixed(2)} s`;
    const range = `${Math.min(...gains).toFixed(1)} to ${Math.max(...gains).toFixed(1)}`;
    yield {
      text: `${name}: ${times}, a median of ${median(gains).toFixed(1)} times as fast (${range})`,
      holds: median(gains) >= MIN_GAIN,
    };
    yield { text: `${name}: the output is identical`, holds: isSame };
    yield {
      text: `${name}: filling the cache ${first.seconds.toFixed(2)} s; with no edit ${(await check("y")).seconds.toFixed(2)} s`,
    };
  }
}
