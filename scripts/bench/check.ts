import { spawnSync } from "node:child_process";
import { basename, dirname } from "node:path";
import { described, HUNKLINT, measure, measureOften, PLAIN_FLAGS, type Result, type Settings } from "./measure.js";

const MIN_SPEED_UP = 15;
const MAX_MEMORY_RATIO = 2;
/** V8 compiles and collects garbage on other cores, even with `--jobs=1`. This takes them away. */
const ON_ONE_CORE = ["taskset", "--cpu-list", "0"] as const;

export async function* benchCheck({ projects, pylint, prylint, runs }: Settings): AsyncGenerator<Result> {
  if (projects.length === 0) yield { text: "skipped: name a folder with --project" };
  const canPin = spawnSync(ON_ONE_CORE[0], [...ON_ONE_CORE.slice(1), "true"]).status === 0;
  for (const project of projects) {
    const [name, cwd] = [basename(project), dirname(project)];
    const flags = [...PLAIN_FLAGS, "--jobs=1", name];
    const check = [...HUNKLINT, "check", ...flags];
    const ours = await measureOften(check, cwd, runs);
    const pinned = canPin ? await measureOften([...ON_ONE_CORE, ...check], cwd, runs) : undefined;
    yield { text: `${name}: hunklint ${described(ours)}${pinned ? `; held to one core ${described(pinned)}` : ""}` };

    const speedUpOver = (seconds: number) =>
      `${(seconds / ours.seconds).toFixed(1)} times its speed` +
      (pinned ? ` (${(seconds / pinned.seconds).toFixed(1)} held to one core)` : "");
    if (pylint) {
      const peer = await measure([...pylint, ...flags], cwd);
      const memory = ours.megabytes / peer.megabytes;
      yield {
        text: `${name}: Pylint ${described(peer)}; ${speedUpOver(peer.seconds)}, ${memory.toFixed(2)} times its memory`,
        holds: peer.seconds / ours.seconds >= MIN_SPEED_UP && !(memory > MAX_MEMORY_RATIO),
      };
    }
    if (prylint) {
      const peer = await measureOften([...prylint, ...flags], cwd, runs);
      yield { text: `${name}: prylint ${described(peer)}; ${speedUpOver(peer.seconds)}` };
    }
  }
}
