import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { startPackageIndex, type Wheel, wheelsIn } from "../stand-in/package-index.js";
import type { Clone } from "./measure.js";
import { described, HUNKLINT, lastCommits, measure, median, type Result, type Settings } from "./measure.js";

const MAX_SLOW_DOWN = 1.3;
const FIRST_READING = { seconds: 3, megabytes: 300 };
/** A first use of each, which reads the heart of the library. */
const USES = new Map([
  ["django", "from django.db import models\n\n\nclass Order(models.Model):\n    name = models.CharField()\n"],
  ["sqlalchemy", 'import sqlalchemy\n\nsqlalchemy.create_engine("sqlite://").connect().close()\n'],
]);

export async function* benchDependencies(settings: Settings): AsyncGenerator<Result> {
  if (settings.wheels === undefined) return yield { text: "skipped: name a folder of wheels with --wheels" };
  const wheels = wheelsIn(settings.wheels);
  const index = await startPackageIndex(wheels, { servesRanges: true });
  try {
    for (const [name, use] of USES) {
      const wheel = wheels.findLast(({ filename }) => filename.toLowerCase().startsWith(`${name}-`));
      if (wheel) yield await firstReading(wheel, use, index.url, settings.scratch);
    }
    for (const clone of settings.clones) yield await warmReviews(clone, index.url, settings);
  } finally {
    await index.stop();
  }
}

/** A whole `check` with an empty cache, and so more than the reading alone. */
async function firstReading({ filename }: Wheel, use: string, indexUrl: string, scratch: string): Promise<Result> {
  const folder = mkdtempSync(join(scratch, "first-"));
  writeFileSync(join(folder, "requirements.txt"), filename.split("-", 2).join("=="));
  writeFileSync(join(folder, "app.py"), use);
  const variables = { HUNKLINT_PACKAGE_INDEX: indexUrl, XDG_CACHE_HOME: join(folder, ".cache") };
  const run = await measure([...HUNKLINT, "check", "app.py"], folder, undefined, variables);
  const holds = run.seconds <= FIRST_READING.seconds && !(run.megabytes > FIRST_READING.megabytes);
  return { text: `first reading of ${filename}: ${described(run)}`, holds };
}

async function warmReviews(clone: Clone, indexUrl: string, { commits, scratch }: Settings): Promise<Result> {
  const [on, off]: [number[], number[]] = [[], []];
  for (const head of lastCommits(clone, commits)) {
    const seconds = async (index: string) => {
      const review = [...HUNKLINT, "review", "--no-venv", `--base=${head}^`, `--head=${head}`];
      const variables = { HUNKLINT_PACKAGE_INDEX: index, XDG_CACHE_HOME: join(scratch, "cache") };
      const run = await measure(review, clone.folder, (code) => code <= 1, variables);
      // Wheels stay. A new commit would not find its findings stored.
      rmSync(join(scratch, "cache", "hunklint", "analysis"), { recursive: true, force: true });
      return run.seconds;
    };
    await seconds(indexUrl);
    on.push(await seconds(indexUrl));
    off.push(await seconds(""));
  }
  const ratio = median(on.map((seconds, at) => seconds / (off[at] ?? Number.NaN)));
  const times = `${median(on).toFixed(2)} s with dependencies, ${median(off).toFixed(2)} s without`;
  return {
    text: `${clone.folder}, medians of ${on.length}: ${times}, ${ratio.toFixed(2)} times`,
    holds: ratio <= MAX_SLOW_DOWN,
  };
}
