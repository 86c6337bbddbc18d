import { generatedProject, LINES_PER_MODULE, modulePath, moduleSource } from "../load/project.js";
import { DEFAULT_BRANCH } from "../stand-in/model.js";
import { openLocalRepository } from "../stand-in/script.js";
import { percentile, type Reviewed, reviewThroughApp, type Session, withApp } from "../stand-in/session.js";
import { lastCommits, median, type Result, type Settings } from "./measure.js";

const SIZES = [100_000, 1_000_000];
const WARM_UP_ROUNDS = 3;
const ROUNDS = 15;
const WARM_TARGET_MS = 300;
const SLOW_TARGET_MS = 1000;

/** A new required parameter, which breaks one caller in an untouched file. */
function change(round: number) {
  const source = moduleSource(round).replace("_3(items, limit=4)", "_3(items, limit)");
  return { [modulePath(round)]: source };
}

/** As in a live repository, no two pull requests have the same base. */
function mergedMeanwhile(round: number) {
  return { [modulePath(0)]: `${moduleSource(0)}\nROUND = ${round}\n`, "CHANGES.md": `Round ${round}\n` };
}

interface Series {
  readonly size: number;
  /** Whether the target branch has moved on since the head left it, so that there is something to merge. */
  readonly hasMoved: boolean;
  readonly reviews: Reviewed[];
}

/** It lengthens the very file that the head changes. */
function movedMeanwhile(round: number) {
  return { [modulePath(round)]: `${moduleSource(round)}\nMOVED = ${round}\n`, "CHANGES.md": `Moved ${round}\n` };
}

/** In turns, so that whatever else the machine is doing slows them all alike. */
async function reviewInTurns(session: Session): Promise<Series[]> {
  const allSeries = [];
  for (const hasMoved of [false, true]) {
    for (const size of SIZES) {
      const repository = await session.github.addRepository(`owner-${size}-${hasMoved}`, "generated");
      await repository.commitTo(DEFAULT_BRANCH, generatedProject(size / LINES_PER_MODULE));
      allSeries.push({ size, hasMoved, repository, reviews: [] as Reviewed[] });
    }
  }
  for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
    for (const { repository, hasMoved, reviews } of allSeries) {
      const base = await repository.commitTo(DEFAULT_BRANCH, mergedMeanwhile(round));
      const head = await repository.git.commit([base], change(round));
      const target = hasMoved ? await repository.commitTo(DEFAULT_BRANCH, movedMeanwhile(round)) : base;
      const reviewed = await reviewThroughApp(session, repository, target, head);
      const { annotations, summary } = reviewed.run;
      // In the first round the head and the base both rewrite module 0.
      if (
        !annotations.some(({ path }) => path === modulePath(round + 1)) ||
        (round > 0 && summary?.includes("conflicts"))
      ) {
        throw new Error(`The review missed the broken caller, or did not merge: ${summary}`);
      }
      reviews.push(reviewed);
    }
  }
  return allSeries;
}

export async function* benchWebhook(): AsyncGenerator<Result> {
  const medians: number[] = [];
  for (const { size, hasMoved, reviews } of await withApp(reviewInTurns)) {
    const warm = reviews.slice(WARM_UP_ROUNDS);
    const time = median(warm.map(({ milliseconds }) => milliseconds));
    const requests = Math.max(...warm.map((review) => review.requests));
    const cold = Math.round(reviews[0]?.milliseconds ?? 0);
    const what = `${size} lines${hasMoved ? ", target branch moved" : ""}`;
    medians.push(time);
    yield {
      text: `${what}: cold ${cold} ms; warm median ${Math.round(time)} ms, in at most ${requests} API calls`,
      holds: time <= WARM_TARGET_MS && requests <= 15,
    };
  }
  const [small = 0, large = 0] = medians;
  yield { text: `ten times the code takes ${(large / small).toFixed(2)} times as long`, holds: large <= 2 * small };
}

/** Real commits, the oldest first. The first few warm the App up. */
export async function* benchHistory({ clones, commits }: Settings): AsyncGenerator<Result> {
  if (clones.length === 0) yield { text: "skipped: name a git repository with --clone" };
  for (const clone of clones) {
    const git = await openLocalRepository(clone.folder);
    const times = await withApp(async (session) => {
      const repository = await session.github.addRepository("local", "repository", git);
      const all: number[] = [];
      for (const head of lastCommits(clone, WARM_UP_ROUNDS + commits).reverse()) {
        const { run, milliseconds } = await reviewThroughApp(
          session,
          repository,
          await git.resolveCommit(`${head}^`),
          head,
        );
        if (run.title === "Could not review") throw new Error(`${head}: ${run.summary}`);
        all.push(Math.round(milliseconds));
      }
      return all;
    });
    const warm = times.slice(WARM_UP_ROUNDS);
    const [middle, slow] = [median(warm), percentile(warm, 0.95)];
    yield {
      text: `${clone.folder}: cold ${times[0]} ms; of ${warm.length} warm, median ${middle} ms, 95th percentile ${slow} ms`,
      holds: middle <= WARM_TARGET_MS && slow <= SLOW_TARGET_MS,
    };
  }
}
