import { spawnSync } from "node:child_process";
import { basename, dirname } from "node:path";
import {
  type Command,
  described,
  HUNKLINT,
  measure,
  medianRun,
  PLAIN_FLAGS,
  type Result,
  type Run,
  type Settings,
} from "./measure.js";

const MIN_SPEED_UPS = { Pylint: 15, prylint: 1.25 };
export const MAX_COST_OVER_RELEASED = 1.2;
/** V8 compiles and collects garbage on other cores, even with `--jobs=1`. This takes them away. */
const ON_ONE_CORE = ["taskset", "--cpu-list", "0"] as const;

export async function* benchCheck(settings: Settings): AsyncGenerator<Result> {
  const { projects, pylint, prylint, ruff, ty, released, runs } = settings;
  if (projects.length === 0) yield { text: "skipped: name a folder with --project" };
  const canPin = spawnSync(ON_ONE_CORE[0], [...ON_ONE_CORE.slice(1), "true"]).status === 0;
  for (const project of projects) {
    const [name, cwd] = [basename(project), dirname(project)];
    const flags = [...PLAIN_FLAGS, "--jobs=1", name];
    const check = [...HUNKLINT, "check", ...flags];
    const measured = await inTurns(cwd, runs, {
      hunklint: check,
      "held to one core": canPin ? [...ON_ONE_CORE, ...check] : undefined,
      released: released && [...released, "check", ...flags],
      prylint: prylint && [...prylint, ...flags],
      Ruff: ruff && [...ruff, "check", "--isolated", "--no-cache", "--select=ALL", "--output-format=concise", name],
      ty: ty && [...ty, "check", "--output-format=concise", name],
    });
    if (pylint) measured.set("Pylint", await measure([...pylint, ...flags], cwd));
    const ours = measured.get("hunklint");
    for (const [label, run] of ours ? measured : []) {
      const text = `${name}: ${label} ${described(run)}`;
      const [speed, memory] = [run.seconds / (ours?.seconds ?? 0), (ours?.megabytes ?? 0) / run.megabytes];
      if (label === "Pylint" || label === "prylint") {
        const holds = speed >= MIN_SPEED_UPS[label] && !(memory >= 1);
        yield { text: `${text}; ${speed.toFixed(2)} times its speed, ${memory.toFixed(2)} times its memory`, holds };
      } else if (label === "released") {
        const holds = !(Math.max(1 / speed, memory) > MAX_COST_OVER_RELEASED);
        yield {
          text: `${text}; ${(1 / speed).toFixed(2)} times its time, ${memory.toFixed(2)} times its memory`,
          holds,
        };
      } else yield { text };
    }
  }
}

/** In turns, so that whatever else the machine is doing slows them all alike. */
async function inTurns(cwd: string, runs: number, commands: Record<string, Command | undefined>) {
  const all = new Map<string, Run[]>();
  for (let round = 0; round < runs; round++) {
    for (const [label, command] of Object.entries(commands)) {
      if (command) all.set(label, [...(all.get(label) ?? []), await measure(command, cwd)]);
    }
  }
  return new Map([...all].map(([label, each]) => [label, medianRun(each)]));
}
