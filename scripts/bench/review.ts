import { execFileSync } from "node:child_process";
import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { HUNKLINT, measure, median, PLAIN_FLAGS, type Result, type Settings } from "./measure.js";

const MIN_SPEED_UP = 6;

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

export async function* benchReview({ clones, commits, pylint, scratch }: Settings): AsyncGenerator<Result> {
  if (clones.length === 0) yield { text: "skipped: name a git repository with --clone" };
  const allSpeedUps: number[] = [];
  for (const clone of clones) {
    const [ours, theirs, speedUps]: [number[], number[], number[]] = [[], [], []];
    const heads = git(clone, ["rev-list", "--first-parent", "--min-parents=1", `-${commits}`, "HEAD", "--", "*.py"]);
    for (const head of heads.split("\n").slice(0, -1)) {
      const review = [...HUNKLINT, "review", `--base=${head}^`, `--head=${head}`];
      const { seconds } = await measure(review, clone, (code) => code <= 1);
      ours.push(seconds);
      const changed = git(clone, ["diff", "--name-only", "-z", "--diff-filter=d", `${head}^`, head, "--", "*.py"]);
      if (!pylint || changed === "") continue;
      const command = [...pylint, ...PLAIN_FLAGS, "--disable=import-error", "--output-format=json2"];
      const peer = await measure([...command, ...changed.split("\0").slice(0, -1)], checkOut(clone, head, scratch));
      theirs.push(peer.seconds);
      speedUps.push(peer.seconds / seconds);
    }
    const beside = `, Pylint ${median(theirs).toFixed(2)} s, ${median(speedUps).toFixed(1)} times its speed`;
    yield { text: `${clone}, medians of ${ours.length}: hunklint ${median(ours).toFixed(2)} s${pylint ? beside : ""}` };
    allSpeedUps.push(...speedUps);
  }
  if (allSpeedUps.length === 0) return;
  const speedUp = median(allSpeedUps);
  yield { text: `all commits: a median of ${speedUp.toFixed(1)} times Pylint's speed`, holds: speedUp >= MIN_SPEED_UP };
}
