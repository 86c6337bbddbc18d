import { describe, expect, it } from "vitest";
import { seededRandom } from "../../scripts/load/chaos.js";
import { waitFor } from "../../scripts/stand-in/app-process.js";
import { CLEAN, findingsOf, useWorld } from "./support/world.js";

async function expectStillWorking(world) {
  expect(findingsOf((await world.review(await world.repository())).run)).toEqual(["shop.py:4 undefined-variable"]);
}

/** Each of these expressions is stopped after two seconds, and there are a hundred. */
const ENDLESS = Object.fromEntries(
  Array.from({ length: 100 }, (_, index) => [
    [`p${index}/pylintrc`, `[BASIC]\nfunction-rgx=(a+)+$|x${index}\n`],
    [`p${index}/shop.py`, `def ${"a".repeat(60)}b():\n    pass\n`],
  ]).flat(),
);

describe("with a short time limit", () => {
  const world = useWorld({ HUNKLINT_ANALYSIS_SECONDS: "1" });

  it("a regular expression that never ends fails the check with the limit", async () => {
    const { run } = await world.review(await world.repository(), ENDLESS);
    expect(run).toMatchObject({ conclusion: "failure", summary: expect.stringMatching(/limit of 1 s.*ignore-paths/) });
  });
});

describe("with one thread", () => {
  const world = useWorld({ HUNKLINT_THREADS: "1" });

  it("an endless analysis holds up neither other pull requests nor the push that mends it", async () => {
    const { repository, pull, event, head } = await world.open(await world.repository(), ENDLESS);
    await world.github.webhooks.deliver(event);
    await waitFor("the endless review", () => repository.checkRuns.length > 0);
    for (const other of [await world.open(repository), await world.open(await world.repository())]) {
      await world.github.webhooks.deliver(other.event);
      await waitFor("the other review", () => other.pull.reviews.length > 0);
    }
    expect(repository.runsOn(head)).toMatchObject([{ status: "in_progress" }]);

    const mended = await repository.git.commit([repository.tip()], { "notes.txt": "x" });
    await world.deliver(repository.push(pull, mended));
    expect(repository.runsOn(head)).toMatchObject([{ conclusion: "cancelled", title: "Overtaken by a newer push" }]);
    expect(repository.runsOn(mended)).toMatchObject([{ conclusion: "success" }]);
  });

  it("a file over 5 MB fails the check by name, unless it is untouched", async () => {
    const huge = `# ${"x".repeat(5 * 2 ** 20)}\n`;
    const repository = await world.repository({ "shop.py": CLEAN, "table.py": huge });
    expect((await world.review(repository)).run.title).toBe("1 blocking finding");
    const { run } = await world.review(repository, { "table.py": `${huge}X = 1\n` });
    expect(run).toMatchObject({ conclusion: "failure", summary: expect.stringMatching(/table\.py.*5 MB/) });
  });

  it("absurd nesting is a finding", async () => {
    const { run } = await world.review(await world.repository(), {
      "shop.py": `X = ${"(".repeat(20_000)}${")".repeat(20_000)}\n`,
    });
    expect(findingsOf(run)).toEqual(["shop.py:1 syntax-error"]);
  });
});

describe("with a memory limit", () => {
  const world = useWorld({ HUNKLINT_ANALYSIS_MB: "128" });

  /** One statement without a pattern that repeats, which the parser must take whole. It ends in an error. */
  function tangledLine(terms) {
    const random = seededRandom(1);
    const pick = (...choices) => choices[Math.floor(random() * choices.length)];
    const pieces = Array.from({ length: terms }, () => pick("a", "-1", "f(a)", "a[1]") + pick("+", "*", "<", " or "));
    return `x = ${pieces.join("")}a a\n`;
  }

  it.each([
    ["the heap", "a=[b,c]\n".repeat(200_000)],
    ["WebAssembly's memory", tangledLine(100_000)],
  ])("a file that fills %s fails the check with the limit", async (_, source) => {
    const { run } = await world.review(await world.repository(), { "shop.py": source });
    expect(run).toMatchObject({ conclusion: "failure", summary: expect.stringContaining("limit of 128 MB") });
    await expectStillWorking(world);
  });
});
