// Times the same small pull requests, warm, in a generated repository and in one ten times its size.
//   npm run latency [-- LINES=100000]
import { loadavg } from "node:os";
import { generatedProject, LINES_PER_MODULE, modulePath, moduleSource } from "./load/project.js";
import { DEFAULT_BRANCH } from "./stand-in/model.js";
import { runScript, wholeNumber } from "./stand-in/script.js";
import { percentile, type Reviewed, reviewThroughApp, withApp } from "./stand-in/session.js";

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

await runScript(async () => {
  const lines = Math.max(5_000, wholeNumber("LINES", process.argv[2] ?? "100000", 500_000));
  return withApp(async (session) => {
    const sides = [];
    for (const size of [lines, lines * 10]) {
      const repository = await session.github.addRepository(`owner-${size}`, "generated");
      await repository.commitTo(DEFAULT_BRANCH, generatedProject(Math.ceil(size / LINES_PER_MODULE)));
      sides.push({ size, repository, reviews: [] as Reviewed[] });
    }
    // In turns, so that whatever else the machine is doing slows both alike.
    for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
      for (const { repository, reviews } of sides) {
        const base = await repository.commitTo(DEFAULT_BRANCH, mergedMeanwhile(round));
        const reviewed = await reviewThroughApp(
          session,
          repository,
          base,
          await repository.git.commit([base], change(round)),
        );
        if (!reviewed.run.annotations.some(({ path }) => path === modulePath(round + 1))) {
          throw new Error(`The review missed the broken caller: ${reviewed.run.summary}`);
        }
        reviews.push(reviewed);
      }
    }

    const [small, large] = sides.map(({ size, reviews }) => {
      const warm = reviews.slice(WARM_UP_ROUNDS);
      const median = percentile(
        warm.map(({ milliseconds }) => milliseconds),
        0.5,
      );
      const requests = Math.max(...warm.map((review) => review.requests));
      const cold = Math.round(reviews[0]?.milliseconds ?? 0);
      console.log(
        `${size} lines: cold ${cold} ms; warm median ${Math.round(median)} ms, in at most ${requests} API calls`,
      );
      return { median, requests };
    });
    if (!small || !large) return false;
    const ratio = large.median / small.median;
    console.log(
      `Ten times the code takes ${ratio.toFixed(2)} times as long. Load average: ${loadavg()[0]?.toFixed(1)}.`,
    );
    return ratio <= 2 && small.median < 1000 && Math.max(small.requests, large.requests) <= 15;
  });
});
