import { describe, expect, it } from "vitest";
import { waitFor } from "../../scripts/stand-in/app-process.js";
import { CLEAN, findingsOf, useWorld } from "./support/world.js";

async function expectStillWorking(world) {
  expect(findingsOf((await world.review(await world.repository())).run)).toEqual(["shop.py:4 undefined-variable"]);
}

describe("with a time limit", () => {
  const world = useWorld({ HUNKLINT_ANALYSIS_SECONDS: "8", HUNKLINT_THREADS: "1" });

  it("a regular expression that never ends costs that review alone, and holds up no other installation", async () => {
    const hostile = await world.open(await world.repository(), {
      pylintrc: "[BASIC]\nfunction-rgx=(a+)+$\n",
      "shop.py": `def ${"a".repeat(60)}b():\n    pass\n`,
    });
    const other = await world.open(await world.repository());
    await world.github.webhooks.deliver(hostile.event);
    await waitFor("the hostile review", () => hostile.repository.checkRuns.length > 0);
    await world.deliver(other.event);

    const [[failed], [reviewed]] = [hostile.repository.checkRuns, other.repository.checkRuns];
    expect(failed).toMatchObject({
      conclusion: "failure",
      summary: expect.stringMatching(/limit of 8 s.*ignore-paths/),
    });
    expect(reviewed.title).toBe("1 blocking finding");
    expect(reviewed.finishedAt).toBeLessThan(failed.finishedAt);
    await expectStillWorking(world);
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
  const world = useWorld({ HUNKLINT_ANALYSIS_MB: "64" });

  it("a file that takes too much memory fails the check with the limit", async () => {
    const { run } = await world.review(await world.repository(), { "shop.py": "a=[b,c]\n".repeat(100_000) });
    expect(run).toMatchObject({ conclusion: "failure", summary: expect.stringContaining("limit of 64 MB") });
    await expectStillWorking(world);
  });
});
