import { basename, dirname } from "node:path";
import { HUNKLINT, measure, median, PLAIN_FLAGS, type Result, type Settings } from "./measure.js";

const MAX_SLOW_DOWN = 1.25;

export async function* benchExtensions({ projects, runs }: Settings): AsyncGenerator<Result> {
  if (projects.length === 0) yield { text: "skipped: name a folder with --project" };
  for (const project of projects) {
    const check = [...HUNKLINT, "check", ...PLAIN_FLAGS, "--jobs=1", basename(project)];
    const [on, off]: [number[], number[]] = [[], []];
    // In turns, so that whatever else the machine is doing slows both alike.
    while (on.length < runs) {
      on.push((await measure([...check, "--enable-all-extensions"], dirname(project))).seconds);
      off.push((await measure(check, dirname(project))).seconds);
    }
    const ratio = median(on) / median(off);
    const times = `${median(on).toFixed(2)} s with every extension, ${median(off).toFixed(2)} s without`;
    yield { text: `${basename(project)}: ${times}, ${ratio.toFixed(2)} times`, holds: ratio <= MAX_SLOW_DOWN };
  }
}
