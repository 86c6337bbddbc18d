// Ways in which one pull request, or work that can wait, once held up the verdicts of others.
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { waitFor } from "../../scripts/stand-in/app-process.js";
import { refusal, TOO_QUICK } from "../../scripts/stand-in/faults.js";
import { Quota } from "../../scripts/stand-in/quota.js";
import { BROKEN, CLEAN, undefinedNames, useWorld } from "./support/world.js";

const VARIABLES = { HUNKLINT_CONCURRENCY: "2" };
const world = useWorld(VARIABLES);
const count = (requests, operation) => requests.filter((name) => name === operation).length;

/** Delivers the event, and waits for the check alone. */
async function verdictOf({ repository, event, head }) {
  await world.github.webhooks.deliver(event);
  return waitFor("the verdict", () => repository.runsOn(head).at(-1)?.conclusion);
}

describe("comments", () => {
  it.each([
    ["are refused as too quick", { answer: TOO_QUICK }],
    ["meet a secondary rate limit", { answer: refusal(403, "You have exceeded a secondary rate limit") }],
    ["get no answer", {}],
  ])("that %s delay no verdict, and come later", async (_, fault) => {
    const first = await world.open(await world.repository());
    const { repository, pull } = first;
    let [isRefusing, refusals] = [true, 0];
    const before = () => ++refusals && (fault.answer || waitFor("the other verdicts", () => !isRefusing));
    world.github.faults.atRandom = ({ operationId }) =>
      isRefusing && operationId === "pulls/create-review" ? { ...fault, before } : undefined;
    await verdictOf(first);
    await waitFor("the refusal", () => refusals);
    const readPauses = () => world.logs.filter((line) => /"job":"review".*no requests until/.test(line));

    const head = await repository.git.commit([first.head], { "notes.txt": "x" });
    const other = await world.open(repository);
    const verdicts = [
      await verdictOf({ repository, head, event: repository.push(pull, head) }),
      await verdictOf(other),
    ];
    expect([verdicts, pull.comments, readPauses()]).toEqual([["failure", "failure"], [], []]);
    isRefusing = false;
    await world.idle();
    expect([pull.comments.length, other.pull.comments.length]).toEqual([1, 1]);
  });

  it.each([
    ["a draft", { isDraft: true }, "ready_for_review"],
    ["a label", { labels: ["WIP"] }, "unlabeled"],
    ["an author", { author: "dependabot[bot]" }, undefined],
  ])("are held back for %s, while the verdict is given", async (_, traits, action) => {
    const policy = "hold-comments:\n  drafts: true\n  authors: [dependabot]\n  labels: [wip]\n";
    const repository = await world.repository({ "shop.py": CLEAN, ".github/hunklint.yml": policy });
    const { pull, run } = await world.review(repository, undefined, traits);
    expect([run.conclusion, pull.reviews]).toEqual(["failure", []]);
    Object.assign(pull, { isDraft: false, labels: [] });
    const requests = await world.requestsDuring(() => world.deliver(repository.pullEvent(pull, action ?? "unlabeled")));
    expect([pull.comments.length, requests.length > 0, repository.checkRuns.length]).toEqual(
      action ? [1, true, 1] : [0, false, 1],
    );
  });
});

it("6,000 findings get 1,000 annotations, the gravest first, and the rest are counted", async () => {
  const changes = { "a.py": "def f(a=[]):\n    return a\n", "shop.py": undefinedNames(5_999) };
  const { run } = await world.review(await world.repository(), changes);
  expect(run.annotations.map(({ annotation_level }) => annotation_level)).toEqual(Array(1000).fill("failure"));
  expect(run.summary).toContain("5,000");
});

describe("files that are kept out of the archive", () => {
  const hidden = (size) => ({
    ".gitattributes": "flood/* export-ignore\n",
    ...Object.fromEntries(Array.from({ length: size }, (_, index) => [`flood/m${index}.py`, `VALUE = ${index}\n`])),
  });

  it("fail a fork's check with the limit, before they are fetched", async () => {
    const repository = await world.repository();
    const requests = await world.requestsDuring(() => world.review(repository, hidden(1_300), { isFork: true }));
    expect(repository.checkRuns).toMatchObject([
      { conclusion: "failure", summary: expect.stringMatching(/limit of 500 API requests.*export-ignore/) },
    ]);
    expect(requests.length).toBeLessThan(20);
  });

  it("on the branch itself are fetched over several reviews, each within the limit", async () => {
    const { repository, event } = await world.open(await world.repository(hidden(420)));
    const first = await world.requestsDuring(() => world.deliver(event));
    await world.deliver(repository.rerun(repository.checkRuns[0]));
    expect(repository.checkRuns.map(({ title }) => title)).toEqual(["Could not review", "1 blocking finding"]);
    expect(first.length).toBeLessThanOrEqual(500);
  });

  it("are fetched no further once the pull request is closed", async () => {
    const { repository, pull, event } = await world.open(await world.repository(), hidden(680));
    world.github.faults.plan("git/get-blob", { before: () => repository.close(pull) });
    const requests = await world.requestsDuring(() => world.deliver(event));
    expect(repository.checkRuns).toMatchObject([{ conclusion: "cancelled", title: "The pull request was closed" }]);
    expect(count(requests, "git/get-blob")).toBeLessThan(200);
  });

  it("wait while the hourly quota is low, as comments do, and ordinary verdicts go on", async () => {
    const repository = await world.repository();
    const quota = Object.assign(new Quota(5_000, Date.now() + 2_500), { used: 4_500 });
    const [costly, ordinary] = [await world.open(repository, hidden(330)), await world.open(repository)];
    repository.installation.quota = quota;
    const lowUntil = performance.now() + quota.resetsAt - Date.now();
    await world.deliver(costly.event, ordinary.event);
    const own = world.github.requests.filter(({ installationId }) => installationId === repository.installation.id);
    const whileLow = own.filter(({ at }) => at < lowUntil).map(({ operationId }) => operationId);
    expect([count(whileLow, "git/get-blob") < 5, count(whileLow, "pulls/create-review")]).toEqual([true, 0]);
    expect([repository.passes(costly.head), ordinary.pull.comments.length]).toEqual([true, 1]);
  });
});

describe("pull requests that were open before the App", () => {
  it("get their check at a steady pace, and no comments", async () => {
    const repositories = [
      await world.repository(undefined, "newcomer", "a"),
      await world.repository(undefined, "newcomer", "b"),
    ];
    const opened = [];
    for (const repository of [...repositories, ...repositories]) opened.push(await world.open(repository));
    const startedAt = performance.now();
    await world.deliver(repositories[0].event("installation", "created"));
    const runs = opened.flatMap(({ repository, head }) => repository.runsOn(head));
    expect(runs.map(({ conclusion }) => conclusion)).toEqual(Array(4).fill("failure"));
    expect(opened.flatMap(({ pull }) => pull.reviews)).toEqual([]);
    // Three waits of 20 s, at a hundredth of their length.
    expect(Math.max(...runs.map(({ finishedAt }) => finishedAt)) - startedAt).toBeGreaterThan(600);
  });

  it("get it in a repository that is added, unless they have one", async () => {
    const [added, other] = [
      await world.repository(undefined, "grower", "a"),
      await world.repository(undefined, "grower", "b"),
    ];
    await world.review(added);
    await world.open(added, { "shop.py": `${BROKEN}\n` });
    await world.open(other);
    await world.deliver(added.event("installation_repositories", "added", { repositories_added: [{ id: added.id }] }));
    expect([added.checkRuns.length, other.checkRuns.length]).toEqual([2, 0]);
  });
});

describe("the catch-up", () => {
  const READ = "apps/list-webhook-deliveries";
  const pagesRead = () => world.github.requests.filter(({ operationId }) => operationId === READ).length;

  async function restartAndCountPages() {
    await world.stopApp();
    const [pages, asks] = [pagesRead(), world.github.webhooks.deliveries.length];
    await world.startApp(VARIABLES);
    await waitFor("the redelivery", () => world.github.webhooks.deliveries.length > asks);
    return pagesRead() - pages;
  }

  it("reads the log once, though an old delivery keeps failing", async () => {
    const { deliveries } = world.github.webhooks;
    const old = (index, event, status) => {
      const deliveredAt = new Date(Date.now() - 3_600_000 + index * 1000);
      return { id: String(index + 1), guid: `old-${index}`, event, status, deliveredAt };
    };
    // Its job cannot be stored, so the App answers 503 every time.
    const { repository, event } = await world.open(await world.repository());
    event.payload.pull_request.head.sha = "no commit";
    const labelled = repository.event("pull_request", "labeled");
    deliveries.push(old(0, event, 503), ...Array.from({ length: 1_000 }, (_, index) => old(index + 1, labelled, 200)));
    await world.stopApp();
    rmSync(join(world.github.folder, "data/queue/deliveries-since.note"), { force: true });
    expect(await restartAndCountPages()).toBeGreaterThan(10);
    await waitFor("the list to be saved", () =>
      existsSync(join(world.github.folder, "data/queue/deliveries-since.note")),
    );
    expect(await restartAndCountPages()).toBeLessThan(4);
  });

  it("holds up no token when it meets a rate limit", async () => {
    world.github.faults.plan(READ, { answer: refusal(429, "Slow down", { "retry-after": "3600" }) });
    await world.stopApp();
    const pages = pagesRead();
    await world.startApp(VARIABLES);
    await waitFor("the refusal", () => pagesRead() > pages);
    expect((await world.review(await world.repository())).run.title).toBe("1 blocking finding");
  });
});
