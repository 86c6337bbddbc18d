// Ways in which a change that should fail once got a green check, and the ways past a wrong block.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { waitFor } from "../../scripts/stand-in/app-process.js";
import { refusal } from "../../scripts/stand-in/faults.js";
import { BROKEN, CLEAN, findingsOf, useWorld } from "./support/world.js";

const world = useWorld();
const POLICY = ".github/hunklint.yml";
const NET = "def net(amount):\n    return amount\n";
const NET_WITH_RATE = "def net(amount, rate):\n    return amount * rate\n";
const CALLER = "from prices import net\n\nprint(net(3))\n";
const newest = (repository) => repository.checkRuns.at(-1);
const stored = (name) => readFileSync(join(import.meta.dirname, "../../fixtures/stored", name), "utf8").trim();

describe("the merge is reviewed", () => {
  it("for a new call to what the target has changed, with no content fetched when warm", async () => {
    const repository = await world.repository({ "prices.py": NET });
    await world.review(repository, { "notes.txt": "x" });
    const { pull, event } = await world.open(repository, { "cart.py": CALLER });
    await repository.commitTo("main", { "prices.py": NET_WITH_RATE });
    const requests = await world.requestsDuring(() => world.deliver(event));
    expect(findingsOf(newest(repository))).toEqual(["cart.py:3 no-value-for-parameter"]);
    expect(pull.comments).toMatchObject([{ path: "cart.py", line: 3 }]);
    expect(requests.filter((name) => /^git|tarball/.test(name))).toEqual([]);
  });

  it("for a caller that only the target has, which is shown at its cause", async () => {
    const repository = await world.repository({ "prices.py": NET });
    const { pull, event } = await world.open(repository, { "prices.py": NET_WITH_RATE });
    const target = await repository.commitTo("main", { "later.py": CALLER });
    await world.deliver(event);
    expect(findingsOf(newest(repository))).toEqual(["prices.py:1 no-value-for-parameter"]);
    expect(newest(repository).summary).toContain(`/blob/${target}/later.py#L3`);
    expect(pull.comments).toMatchObject([{ path: "prices.py", line: 1, body: expect.stringContaining("later.py:3") }]);
  });

  it("unless it conflicts: then the head is, and the summary says so", async () => {
    const { repository, event } = await world.open(await world.repository());
    await repository.commitTo("main", { "shop.py": `${CLEAN}LIMIT = 3\n` });
    await world.deliver(event);
    expect(findingsOf(newest(repository))).toEqual(["shop.py:4 undefined-variable"]);
    expect(newest(repository).summary).toMatch(/conflicts with the target branch.*\n\n- `shop\.py`/);
  });

  it("and a merge group is compared with the target branch, also in a re-run", async () => {
    const repository = await world.repository();
    const earlier = await repository.git.commit([repository.tip()], { "shop.py": BROKEN });
    const group = await repository.git.commit([earlier], { "notes.txt": "x" });
    await world.deliver(repository.mergeGroup(group, { number: 2, base_sha: earlier }));
    newest(repository).external_id = stored("labels-v1/merge-group.txt");
    await world.deliver(repository.rerun(newest(repository)));
    expect(repository.checkRuns.map(findingsOf)).toEqual(Array(2).fill(["shop.py:4 undefined-variable"]));
  });
});

/** A head that fails against `main`, and passes against `first`, which already has its error. */
async function stackedHead() {
  const repository = await world.repository();
  const head = await repository.git.commit([await repository.commitTo("first", { "shop.py": BROKEN })], {});
  const open = async (baseBranch) => {
    const { pull, event } = repository.open(head, { baseBranch });
    await world.deliver(event);
    return pull;
  };
  return { repository, head, open };
}

describe("two pull requests with one head", () => {
  it.each(["is closed", "moves on", "passes"])("fail until the failing one %s", async (how) => {
    const { repository, head, open } = await stackedHead();
    const failing = await open("main");
    await open("first");
    expect(newest(repository)).toMatchObject({
      conclusion: "failure",
      title: "Blocked by #1, which has the same head",
      summary: expect.stringMatching(/\[#1\].*into `main`, \[fails its check\]/),
    });
    if (how === "is closed") await world.deliver(repository.close(failing));
    else if (how === "passes") await world.deliver(repository.retarget(failing, "first"));
    else await world.deliver(repository.push(failing, await repository.git.commit([head], {})));
    expect(repository.passes(head)).toBe(true);
  });

  it("stay red when the passing one is run again or closed", async () => {
    const { repository, head, open } = await stackedHead();
    const passing = await open("first");
    await open("main");
    await world.deliver(repository.rerun(repository.checkRuns[0]));
    expect(repository.passes(head)).toBe(false);
    await world.deliver(repository.close(passing));
    expect(newest(repository).title).toBe("1 blocking finding");
  });

  it("stay red whichever of them is reviewed first, and go by a label of the first format", async () => {
    const { repository, head, open } = await stackedHead();
    const events = ["main", "first"].map((baseBranch) => repository.open(head, { baseBranch }).event);
    await Promise.all(events.map((event) => world.github.webhooks.deliver(event)));
    await world.idle();
    expect(repository.passes(head)).toBe(false);

    const failed = repository.checkRuns.find(({ title }) => title === "1 blocking finding");
    failed.external_id = stored("labels-v1/pull-request.txt");
    await open("first");
    expect(newest(repository).title).toBe("Blocked by #1, which has the same head");
  });
});

describe("a green check is withdrawn first", () => {
  it.each([
    ["for a new base, while no read works", true, /^(pulls|repos|checks\/list)/],
    ["for a second pull request, while only checks work", false, /^(pulls|repos)/],
  ])("%s", async (_, isRetarget, failing) => {
    const { repository, head, open } = await stackedHead();
    const pull = await open("first");
    expect(repository.passes(head)).toBe(true);
    world.github.faults.atRandom = ({ operationId }) =>
      failing.test(operationId) ? { answer: refusal(503) } : undefined;
    await world.github.webhooks.deliver(isRetarget ? repository.retarget(pull, "main") : repository.open(head).event);
    await waitFor("the withdrawal", () => !repository.passes(head));
    expect(newest(repository).status).toBe("in_progress");
    world.github.faults.atRandom = () => undefined;
    await world.idle();
    expect(repository.checkRuns.map(({ title }) => title)).toEqual(["No new findings", "1 blocking finding"]);
  });
});

describe("what a change takes away or hides", () => {
  const SHOP = {
    "shop/__init__.py": "",
    "shop/prices.py": NET,
    "shop/cart.py": CALLER.replace("prices", "shop.prices"),
  };

  it.each([
    ["a backup", { "shop/prices.py.bak": NET }],
    ["a stub", { "shop/prices.pyi": "def net(amount): ...\n" }],
    ["a line in .gitignore", { ".gitignore": "shop/prices.py\n" }],
    ["a link", { "shop/prices.py": { mode: "120000", content: "nowhere" } }],
  ])("a removed module is missed although %s has its name", async (_, decoy) => {
    const { run } = await world.review(await world.repository(SHOP), { "shop/prices.py": null, ...decoy });
    expect([run.conclusion, findingsOf(run)]).toEqual([
      "failure",
      expect.arrayContaining(["shop/cart.py:1 import-error"]),
    ]);
  });

  it("a file that leaves an ignored folder is new", async () => {
    const repository = await world.repository({ [POLICY]: "ignore-paths: [drafts]\n", "drafts/shop.py": BROKEN });
    const { run } = await world.review(repository, { "drafts/shop.py": null, "shop.py": BROKEN });
    expect([run.conclusion, findingsOf(run)]).toEqual(["failure", ["shop.py:4 undefined-variable"]]);
  });

  it.each([
    ["a pragma", { "shop.py": `${CLEAN}print(missing)  # pylint: disable=undefined-variable\n` }],
    ["a tox.ini", { "shop.py": BROKEN, "tox.ini": "[pylint]\ndisable=undefined-variable\n" }],
  ])("an error that %s hides is named in the title, or blocks if the policy says so", async (_, changes) => {
    const repository = await world.repository(SHOP);
    expect((await world.review(repository, changes)).run.title).toBe("Passed, 1 error suppressed by this change");
    await repository.commitTo("main", { [POLICY]: "allow-suppressions: false\n" });
    expect((await world.review(repository, changes)).run.conclusion).toBe("failure");
  });
});

describe("the organisation's policy", () => {
  it("is waited for in an outage", async () => {
    await world.repository({ [POLICY]: "fail-on: [unused-import]\n" }, "patient", ".github");
    let refusals = 0;
    world.github.faults.atRandom = ({ url }) =>
      url.pathname.includes("/.github/contents/") && ++refusals < 10 ? { answer: refusal(503) } : undefined;
    const { run } = await world.review(await world.repository(undefined, "patient"), { "a.py": "import os\n" });
    expect([run.conclusion, findingsOf(run)]).toEqual(["failure", ["a.py:1 unused-import"]]);
  });

  it.each([
    ["lenient", "fail-on: []\n"],
    ["ignoring", "ignore-paths: [shop.py]\n"],
  ])("sets a floor under a repository that is %s", async (owner, policy) => {
    await world.repository({ [POLICY]: "floor:\n  fail-on: [certain]\n  allow-override: false\n" }, owner, ".github");
    const { run } = await world.review(await world.repository({ "shop.py": CLEAN, [POLICY]: policy }, owner));
    expect([run.conclusion, run.actions]).toEqual(["failure", undefined]);
  });
});

describe("the override button", () => {
  async function overridden(role = "maintain") {
    const reviewed = await world.review(await world.repository());
    reviewed.repository.roles.set("ada", role);
    await world.deliver(reviewed.repository.press(reviewed.run, "override", "ada"));
    return reviewed;
  }

  it("does nothing for somebody without write access", async () => {
    const { repository, run } = await overridden("triage");
    await world.deliver(repository.press(run, "override", "stranger"), repository.rerun(run));
    expect(repository.checkRuns.map(({ conclusion }) => conclusion)).toEqual(["failure", "failure"]);
  });

  it("passes those findings on that pull request, through pushes and restarts, and no others", async () => {
    const { repository, pull, head } = await overridden();
    expect(newest(repository)).toMatchObject({
      head_sha: head,
      conclusion: "success",
      summary: expect.stringContaining("`ada` overrode 1 finding"),
    });
    await world.stopApp();
    await world.startApp();
    const push = async (source) => {
      await world.deliver(
        repository.push(pull, await repository.git.commit([repository.tip()], { "shop.py": source })),
      );
      return newest(repository);
    };
    expect((await push(BROKEN.replace("RATE", "LIMIT = 1\nRATE"))).conclusion).toBe("success");
    expect((await push(`${BROKEN}print(missing)\n`)).title).toMatch(/^1 blocking finding.*\(1 overridden\)$/);
    expect((await world.review(repository)).run.conclusion).toBe("failure");
  });

  it("is stored in a form that later releases read", async () => {
    const { repository, event } = await world.open(await world.repository());
    writeFileSync(
      join(world.github.folder, `data/queue/overrides-${repository.id}-1.note`),
      stored("overrides-v1/overrides.json"),
    );
    await world.deliver(event);
    expect(newest(repository)).toMatchObject({ conclusion: "success", summary: expect.stringContaining("`ada`") });
  });

  it("holds in the merge queue, for the groups behind it too", async () => {
    const { repository, head } = await overridden();
    const own = await repository.git.commit([repository.tip(), head], { "shop.py": BROKEN });
    const behind = await repository.git.commit([own], { "notes.txt": "x" });
    const without = await repository.git.commit([repository.tip()], { "shop.py": BROKEN });
    await world.deliver(
      repository.mergeGroup(own),
      repository.mergeGroup(behind, { number: 2, base_sha: own }),
      repository.mergeGroup(without, { number: 3 }),
    );
    expect([own, behind, without].map((sha) => repository.passes(sha))).toEqual([true, true, false]);
  });

  it("goes, with what it passed, when the policy switches it off", async () => {
    const { repository, run } = await overridden("admin");
    await repository.commitTo("main", { [POLICY]: "allow-override: false\n" });
    await world.deliver(repository.press(run, "override", "ada"));
    expect(newest(repository)).toMatchObject({ conclusion: "failure", actions: undefined });
  });
});
