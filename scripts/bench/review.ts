import { execFileSync } from "node:child_process";
import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { percentile } from "../stand-in/session.js";
import { MAX_COST_OVER_RELEASED } from "./check.js";
import {
  described,
  HUNKLINT,
  lastCommits,
  measure,
  median,
  PLAIN_FLAGS,
  type Result,
  type Run,
  type Settings,
} from "./measure.js";

const MIN_SPEED_UP = 10;
const SLOW_COMMIT = { speedUp: 6, megabytes: 350 };

function git(clone: string, args: string[], options: { input?: string; env?: NodeJS.ProcessEnv } = {}): string {
  return execFileSync("git", args, { cwd: clone, encoding: "utf8", maxBuffer: 2 ** 28, ...options });
}

/** Writes the Python files of a commit to a new folder. The clone's own index stays as it is. */
function checkOut(clone: string, commit: string, scratch: string): string {
  const folder = mkdtempSync(join(scratch, "commit-"));
  const env = { ...process.env, GIT_INDEX_FILE: `${folder}.index`, GIT_WORK_TREE: folder };
  git(clone, ["read-tree", commit], { env });
  git(clone, ["checkout-index", "-z", "--stdin"], { env, input: git(clone, ["ls-files", "-z", "*.py"], { env }) });
  return folder;
}

interface Timed {
  /** With nothing cached, and with what the reviews of the commits before it left. */
  readonly cold: Run;
  readonly cached: Run;
  readonly released: Run | undefined;
  readonly pylint: Run | undefined;
}

async function timeCommit(clone: string, head: string, { pylint, released, scratch }: Settings): Promise<Timed> {
  const variables = { XDG_CACHE_HOME: join(scratch, "reviews") };
  const review = (command: readonly string[], ...flags: string[]) =>
    measure(
      [...command, "review", `--base=${head}^`, `--head=${head}`, ...flags],
      clone,
      (code) => code <= 1,
      variables,
    );
  const changed = git(clone, ["diff", "--name-only", "-z", "--diff-filter=d", `${head}^`, head, "--", "*.py"]);
  const pylintFlags = [
    ...PLAIN_FLAGS,
    "--disable=import-error",
    "--output-format=json2",
    ...changed.split("\0").slice(0, -1),
  ];
  return {
    cold: await review(HUNKLINT, "--persistent=n"),
    cached: await review(HUNKLINT),
    released: released && (await review(released)),
    pylint:
      pylint && changed !== "" ? await measure([...pylint, ...pylintFlags], checkOut(clone, head, scratch)) : undefined,
  };
}

export async function* benchReview(settings: Settings): AsyncGenerator<Result> {
  if (settings.clones.length === 0) return yield { text: "skipped: name a git repository with --clone" };
  const all: Timed[] = [];
  for (const clone of settings.clones) {
    const timed: Timed[] = [];
    for (const head of lastCommits(clone, settings.commits).reverse())
      timed.push(await timeCommit(clone.folder, head, settings));
    yield { text: `${clone.folder}: ${summaryOf(timed)}` };
    all.push(...timed);
  }
  yield { text: `all: ${summaryOf(all)}` };
  const ratio = (of: (timed: Timed) => number | undefined) => median(all.flatMap((timed) => of(timed) ?? []));
  if (settings.pylint) {
    const cold = ratio(({ cold, pylint }) => pylint && pylint.seconds / cold.seconds);
    const cached = ratio(({ cached, pylint }) => pylint && pylint.seconds / cached.seconds);
    const text = `a median of ${cold.toFixed(1)} times Pylint's speed, and ${cached.toFixed(1)} with the cache`;
    yield { text, holds: cached >= MIN_SPEED_UP };
  }
  if (settings.released) {
    const time = ratio(({ cold, released }) => released && cold.seconds / released.seconds);
    const memory = ratio(({ cold, released }) => released && cold.megabytes / released.megabytes);
    const text = `without the cache, a median of ${time.toFixed(2)} times the time of the release and ${memory.toFixed(2)} times its memory`;
    yield { text, holds: !(Math.max(time, memory) > MAX_COST_OVER_RELEASED) };
  }
}

function summaryOf(timed: readonly Timed[]): string {
  const parts = (["cold", "cached", "released", "pylint"] as const).flatMap((label) => {
    const times = timed.flatMap((each) => each[label]?.seconds ?? []);
    return times.length > 0 ? `${label} ${median(times).toFixed(2)} s, ${percentile(times, 0.9).toFixed(2)} s` : [];
  });
  return `median and 90th percentile of ${timed.length}: ${parts.join("; ")}`;
}

export async function* benchSlow(settings: Settings): AsyncGenerator<Result> {
  if (!settings.slow) return yield { text: "skipped: name a commit with --slow" };
  const { cold, released, pylint } = await timeCommit(settings.slow.folder, settings.slow.ref, settings);
  yield { text: `without the cache ${described(cold)}`, holds: !(cold.megabytes >= SLOW_COMMIT.megabytes) };
  if (released) yield { text: `released ${described(released)}` };
  if (!pylint) return;
  const speedUp = pylint.seconds / cold.seconds;
  yield {
    text: `Pylint ${described(pylint)}; ${speedUp.toFixed(1)} times its speed`,
    holds: speedUp >= SLOW_COMMIT.speedUp,
  };
}
