import { generatedProject, LINES_PER_MODULE, modulePath, moduleSource } from "../load/project.js";
import { DEFAULT_BRANCH } from "../stand-in/model.js";
import { type Reviewed, reviewThroughApp, type Session, withApp } from "../stand-in/session.js";
import { median, type Result } from "./measure.js";

const SIZES = [100_000, 1_000_000];
const WARM_UP_ROUNDS = 3;
const ROUNDS = 15;

/** A new required parameter, which breaks one caller in an untouched file. */
function change(round: number) {
  const source = moduleSource(round).replace("_3(items, limit=4)", "_3(items, limit)");
  return { [modulePath(round)]: source };
}

/** As in a live repository, no two pull requests have the same base. */
function mergedMeanwhile(round: number) {
  return { [modulePath(0)]: `${moduleSource(0)}\nROUND = ${round}\n`, "CHANGES.md": `Round ${round}\n` };
}

/** In turns, so that whatever else the machine is doing slows both sizes alike. */
async function reviewInTurns(session: Session): Promise<Reviewed[][]> {
  const sides = [];
  for (const size of SIZES) {
    const repository = await session.github.addRepository(`owner-${size}`, "generated");
    await repository.commitTo(DEFAULT_BRANCH, generatedProject(size / LINES_PER_MODULE));
    sides.push({ repository, reviews: [] as Reviewed[] });
  }
  for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
    for (const { repository, reviews } of sides) {
      const base = await repository.commitTo(DEFAULT_BRANCH, mergedMeanwhile(round));
      const head = await repository.git.commit([base], change(round));
      const reviewed = await reviewThroughApp(session, repository, base, head);
      if (!reviewed.run.annotations.some(({ path }) => path === modulePath(round + 1))) {
        throw new Error(`The review missed the broken caller: ${reviewed.run.summary}`);
      }
      reviews.push(reviewed);
    }
  }
  return sides.map(({ reviews }) => reviews);
}

export async function* benchWebhook(): AsyncGenerator<Result> {
  const medians: number[] = [];
  for (const [index, reviews] of (await withApp(reviewInTurns)).entries()) {
    const warm = reviews.slice(WARM_UP_ROUNDS);
    const time = median(warm.map(({ milliseconds }) => milliseconds));
    const requests = Math.max(...warm.map((review) => review.requests));
    const cold = Math.round(reviews[0]?.milliseconds ?? 0);
    medians.push(time);
    yield {
      text: `${SIZES[index]} lines: cold ${cold} ms; warm median ${Math.round(time)} ms, in at most ${requests} API calls`,
      holds: time < 1000 && requests <= 15,
    };
  }
  const [small = 0, large = 0] = medians;
  yield { text: `ten times the code takes ${(large / small).toFixed(2)} times as long`, holds: large <= 2 * small };
}
