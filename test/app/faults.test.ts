import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { readMetric, waitFor } from "../../scripts/stand-in/app-process.js";
import { refusal } from "../../scripts/stand-in/faults.js";
import { newStoredJob } from "../../src/jobs/queue/stored-job.js";
import { BROKEN, CLEAN, findingsOf, undefinedNames, useWorld } from "./support/world.js";

const VARIABLES = { HUNKLINT_CONCURRENCY: "1" };
const world = useWorld(VARIABLES);
const BAD_GATEWAY = { answer: refusal(502) };

const FAULTS = {
  "a 502": BAD_GATEWAY,
  "a 502 after taking effect": { ...BAD_GATEWAY, takesEffect: true },
  "a connection dropped after taking effect": { answer: "drop", takesEffect: true },
  "an answer cut midway": { answer: "cut" },
};

async function expectWholeReview(where = world) {
  const { run, pull } = await where.review(await where.repository(), { "shop.py": undefinedNames(120) });
  expect(run).toMatchObject({ conclusion: "failure", title: "120 blocking findings" });
  expect([run.annotations.length, new Set(findingsOf(run)).size]).toEqual([120, 120]);
  expect([pull.reviews.length, pull.comments.length]).toEqual([1, 25]);
}

describe("nothing is lost or doubled", () => {
  it.each(Object.keys(FAULTS))("when every other request of each kind meets %s", async (name) => {
    const seen = new Map();
    world.github.faults.atRandom = ({ operationId }) => {
      seen.set(operationId, !seen.get(operationId));
      return seen.get(operationId) ? FAULTS[name] : undefined;
    };
    await expectWholeReview();
  });

  describe("with a short time limit", () => {
    const impatient = useWorld({ HUNKLINT_REQUEST_SECONDS: "3" });

    it("when a write lands and gets no answer", async () => {
      impatient.github.faults.plan("checks/update", undefined, { answer: "hang", takesEffect: true });
      await expectWholeReview(impatient);
    });
  });

  it.each([
    ["checks/create", "checks/list-for-ref"],
    ["checks/update", "checks/get"],
    ["pulls/create-review", "pulls/list-review-comments"],
  ])("when %s lands unseen and looking for it fails too", async (write, look) => {
    const { faults } = world.github;
    const before = () => faults.plan(look, ...Array(4).fill(BAD_GATEWAY));
    faults.plan(write, { ...BAD_GATEWAY, takesEffect: true, before });
    await expectWholeReview();
  });

  it("when the token expires in mid-review", async () => {
    world.github.faults.plan("checks/update", undefined, { before: () => world.github.credentials.expireTokens() });
    const requests = await world.requestsDuring(expectWholeReview);
    expect(requests.filter((name) => name === "apps/create-installation-access-token")).toHaveLength(2);
  });

  it("when an IP allow list keeps the App out for a while", async () => {
    const forbidden = { answer: refusal(403, "The organization has an IP allow list enabled") };
    world.github.faults.plan("apps/create-installation-access-token", ...Array(10).fill(forbidden));
    await expectWholeReview();
  });

  it("when a replica does not know the commit yet", async () => {
    world.github.faults.plan("repos/compare-commits", { answer: refusal(404) });
    await expectWholeReview();
  });
});

describe("a rate limit", () => {
  const reset = (now) => ({
    date: new Date(now).toUTCString(),
    "x-ratelimit-remaining": "0",
    "x-ratelimit-reset": String(Math.floor(now / 1000) + 3),
  });

  it.each([
    ["retry-after", refusal(429, "Slow down", { "retry-after": "3" })],
    ["its reset time, on GitHub's clock", refusal(403, "API rate limit exceeded", reset(Date.now() - 3_600_000))],
  ])("is obeyed by %s, without holding the only worker", async (_, answer) => {
    const limited = await world.open(await world.repository());
    const sibling = await world.open(limited.repository);
    const other = await world.open(await world.repository());
    let refusedAt;
    const before = () => {
      refusedAt = performance.now();
    };
    world.github.faults.plan("checks/update", { answer, before });
    await world.github.webhooks.deliver(limited.event);
    await waitFor("the refusal", () => refusedAt);
    await world.deliver(sibling.event, other.event);

    const later = world.github.requests.filter(({ at }) => at > refusedAt);
    const firstOf = ({ repository }) =>
      later.find(({ installationId }) => installationId === repository.installation.id).at;
    expect(firstOf(limited) - refusedAt).toBeGreaterThan(2_990);
    expect(firstOf(other)).toBeLessThan(firstOf(limited));
    expect(limited.repository.checkRuns.map(findingsOf)).toEqual(Array(2).fill(["shop.py:4 undefined-variable"]));
  });
});

describe("the verdict stands", () => {
  it("when GitHub refuses the review's anchors, and the body is posted alone, once", async () => {
    const refused = { answer: refusal(422, "Line could not be resolved") };
    world.github.faults.plan("pulls/create-review", refused, undefined, refused);
    const { repository, run, pull } = await world.review(await world.repository());
    await world.deliver(repository.pullEvent(pull, "reopened"));
    expect([run.title, pull.comments]).toEqual(["1 blocking finding", []]);
    expect(pull.reviews).toMatchObject([{ body: expect.stringContaining("refused the line comments") }]);
  });

  it("when comments keep failing", async () => {
    world.github.faults.atRandom = ({ operationId }) =>
      operationId === "pulls/create-review" ? { answer: refusal(403, "Issue is locked") } : undefined;
    const repository = await world.repository();
    const requests = await world.requestsDuring(() => world.review(repository, { "shop.py": `${CLEAN}import os\n` }));
    expect(requests.filter((name) => name === "pulls/create-review")).toHaveLength(3);
    expect(repository.checkRuns).toMatchObject([{ conclusion: "success" }]);
  });

  it("when GitHub refuses an annotation", async () => {
    world.github.faults.plan("checks/update", { answer: refusal(422) });
    const { run } = await world.review(await world.repository());
    expect(run).toMatchObject({
      title: "1 blocking finding",
      summary: expect.stringContaining("refused 1 of the annotations"),
    });
  });
});

describe("when it cannot review", () => {
  it("the check fails with the cause, and Re-run works", async () => {
    world.github.faults.atRandom = ({ operationId }) =>
      operationId === "git/get-tree" ? { answer: refusal(503, "Out of order") } : undefined;
    const { repository, run } = await world.review(await world.repository(), { "notes.txt": "x" });
    expect(run).toMatchObject({ conclusion: "failure", title: "Could not review" });
    expect(run.summary).toMatch(/git\/trees.*503.*Out of order/);
    expect(await readMetric(world.service.port, "hunklint_review_seconds_count", "failed")).toBe(1);

    world.github.faults.atRandom = () => undefined;
    await world.deliver(repository.rerun(run));
    expect(repository.checkRuns.map(({ conclusion }) => conclusion)).toEqual(["failure", "success"]);
  });

  it("because its job keeps ending the process, the check says so", async () => {
    const { repository, head, pull } = await world.open(await world.repository());
    const job = {
      kind: "review",
      deliveryId: "fatal",
      installationId: repository.installation.id,
      repository: {
        id: repository.id,
        owner: repository.installation.owner,
        name: repository.name,
        url: repository.url,
      },
      headSha: head,
      subject: { kind: "pull-request", number: pull.number },
    };
    await world.stopApp();
    const stored = { ...newStoredJob(job, 0), interruptions: 10 };
    writeFileSync(join(world.github.folder, "data/queue/job-fatal.json"), JSON.stringify(stored));
    await world.startApp(VARIABLES);
    await waitFor("the check", () => repository.checkRuns[0]?.conclusion);
    await world.idle();
    expect(repository.checkRuns).toMatchObject([
      { conclusion: "failure", summary: expect.stringContaining("ended 10 times") },
    ]);
  });

  it("because all of GitHub is down, the review is done once it is back", async () => {
    const { repository, event } = await world.open(await world.repository());
    const start = world.logs.length;
    world.github.faults.atRandom = () => BAD_GATEWAY;
    await world.github.webhooks.deliver(event);
    await waitFor("many attempts", () => world.logs.slice(start).some((line) => line.includes('"failures":8')));
    world.github.faults.atRandom = () => undefined;
    await world.idle();
    expect(repository.checkRuns).toMatchObject([{ title: "1 blocking finding" }]);
  });

  it.each(["deleted", "suspended"])("because the installation was %s in mid-review, the job ends", async (state) => {
    const { repository, event } = await world.open(await world.repository());
    world.github.faults.plan("repos/compare-commits", {
      before: () => Object.assign(repository.installation, { state }),
    });
    const [{ guid }] = await world.deliver(event);
    expect(repository.checkRuns).toEqual([]);
    expect(world.logs.filter((line) => line.includes(guid)).join()).toContain("uninstalled or suspended");
  });
});

it("finishes the check that a suspension cut short, once it is lifted", async () => {
  const { repository, event } = await world.open(await world.repository());
  const before = () => Object.assign(repository.installation, { state: "suspended" });
  world.github.faults.plan("checks/update", { before });
  await world.deliver(event);
  expect(repository.checkRuns).toMatchObject([{ status: "in_progress" }]);
  repository.installation.state = "active";
  await world.deliver(repository.event("installation", "unsuspend"));
  expect(repository.checkRuns).toMatchObject([{ title: "1 blocking finding" }]);
});

it("the sweep reaches the last of many repositories, and finishes a run that landed after the verdict", async () => {
  const { git } = await world.repository(undefined, "large", "first");
  for (let index = 0; index < 20; index++) await world.github.addRepository("large", `idle-${index}`, git);
  const { repository, run } = await world.review(await world.repository(undefined, "large", "last"));
  const late = { id: world.github.nextId(), status: "in_progress", conclusion: null, annotations: [] };
  repository.checkRuns.push({ ...run, ...late });
  await world.deliver(repository.event("installation", "unsuspend"));
  expect(repository.checkRuns.map(({ conclusion }) => conclusion)).toEqual(["failure", "failure"]);
});

it("replaces a half-annotated run when the policy changes between attempts", async () => {
  const { repository, event } = await world.open(await world.repository(), {
    "shop.py": undefinedNames(60),
    "b.py": BROKEN,
  });
  const before = () => repository.commitTo("main", { ".github/hunklint.yml": "ignore-paths: [shop.py]\n" });
  world.github.faults.plan("checks/update", undefined, { answer: refusal(403), before });
  await world.deliver(event);
  expect(repository.checkRuns.map(({ conclusion }) => conclusion)).toEqual(["cancelled", "failure"]);
  expect(findingsOf(repository.checkRuns[1])).toEqual(["b.py:4 undefined-variable"]);
});
