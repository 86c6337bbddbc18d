import { describe, expect, it } from "vitest";
import { refusal } from "../../scripts/stand-in/faults.js";
import { BROKEN, CLEAN, findingsOf, undefinedNames, useWorld } from "./support/world.js";

const world = useWorld();
const conclusions = (repository) => repository.checkRuns.map(({ conclusion }) => conclusion);

describe("pull requests", () => {
  it("get a failed check, an annotation and a comment for a new error, and nothing for the backlog", async () => {
    const repository = await world.repository({ "shop.py": CLEAN, "old.py": "print(older)\n" });
    const { run, pull, head } = await world.review(repository);
    expect(run).toMatchObject({ name: "hunklint", status: "completed", conclusion: "failure" });
    expect(findingsOf(run)).toEqual(["shop.py:4 undefined-variable"]);
    expect(pull.reviews).toMatchObject([{ commit_id: head }]);
    expect(pull.comments).toMatchObject([{ path: "shop.py", line: 4, side: "RIGHT" }]);
  });

  it.each([
    ["no Python", { "README.md": "Hello\n" }],
    ["nothing at all", {}],
  ])("pass, with no review, when they change %s", async (_, changes) => {
    const { run, pull } = await world.review(await world.repository(), changes);
    expect([run.conclusion, run.annotations, pull.reviews]).toEqual(["success", [], []]);
  });

  it.each(["reopened", "ready_for_review"])("are reviewed when %s, and not twice", async (action) => {
    const { repository, pull } = await world.open(await world.repository());
    await world.deliver(repository.pullEvent(pull, action));
    await world.deliver(repository.pullEvent(pull, action));
    expect(conclusions(repository)).toEqual(["failure"]);
    expect(repository.checkRuns[0].annotations).toHaveLength(1);
    expect(pull.comments).toHaveLength(1);
  });

  it("are reviewed again for a new base, but not for a new title or a label", async () => {
    const repository = await world.repository();
    const stacked = await repository.commitTo("first", { "shop.py": BROKEN });
    const head = await repository.git.commit([stacked], { "notes.txt": "x" });
    const { pull, event } = repository.open(head, { baseBranch: "first" });
    await world.deliver(event);
    const retitled = repository.pullEvent(pull, "edited", { changes: { title: { from: "Old" } } });
    expect(await world.requestsDuring(() => world.deliver(retitled, repository.pullEvent(pull, "labeled")))).toEqual(
      [],
    );
    await world.deliver(repository.retarget(pull, "main"));
    expect(conclusions(repository)).toEqual(["success", "failure"]);
  });

  it("are compared with the merge base, whatever `base.sha` says", async () => {
    const repository = await world.repository();
    const { pull, head } = await world.open(repository, { "notes.txt": "x" });
    const main = await repository.commitTo("main", { "shop.py": BROKEN });
    await repository.commitTo("main", { "shop.py": CLEAN });
    await world.deliver(repository.push(pull, await repository.git.commit([head, main], { "shop.py": BROKEN })));
    expect(repository.checkRuns).toMatchObject([{ conclusion: "success", annotations: [] }]);
  });

  it("get all their annotations, and 25 comments", async () => {
    const { run, pull } = await world.review(await world.repository(), { "shop.py": undefinedNames(630) });
    expect(new Set(findingsOf(run)).size).toBe(630);
    expect([run.annotations.length, pull.comments.length, pull.reviews.length]).toEqual([630, 25, 1]);
  });

  it("cost no review once closed, unless somebody asks for one", async () => {
    const { repository, pull, event, head } = await world.open(await world.repository());
    await world.deliver(repository.close(pull, { isMerged: true }), event);
    expect(repository.checkRuns).toEqual([]);
    pull.state = "open";
    await world.deliver(repository.pullEvent(pull, "reopened"));
    repository.branches.set("main", head);
    await world.deliver(repository.close(pull), repository.rerunSuite(head));
    expect(conclusions(repository)).toEqual(["failure", "failure"]);
  });

  it("are compared with `base.sha` once their base branch is gone", async () => {
    const repository = await world.repository();
    await repository.commitTo("first", { "notes.txt": "x" });
    const { event } = await world.open(repository, undefined, { baseBranch: "first" });
    repository.branches.delete("first");
    await world.deliver(event);
    expect(repository.checkRuns).toMatchObject([{ title: "1 blocking finding" }]);
  });

  it("fail with the cause when they share no history with their base", async () => {
    const repository = await world.repository();
    await world.deliver(repository.open(await repository.git.commit([], { "a.py": CLEAN })).event);
    expect(repository.checkRuns).toMatchObject([
      { conclusion: "failure", summary: expect.stringContaining("No common ancestor") },
    ]);
  });
});

describe("comments", () => {
  it("are posted once across pushes, rebases and redeliveries, then marked as fixed", async () => {
    const { repository, pull, event, head } = await world.open(await world.repository());
    const [delivery] = await world.deliver(event);
    await world.github.webhooks.redeliver(delivery);
    await world.idle();
    expect(repository.runsOn(head).map(findingsOf)).toEqual([["shop.py:4 undefined-variable"]]);

    const main = await repository.commitTo("main", { "notes.txt": "x" });
    const rebased = await repository.git.commit([main], { "shop.py": BROKEN.replace("RATE", "LIMIT = 1\nRATE") });
    await world.deliver(repository.push(pull, rebased));
    expect([pull.reviews.length, pull.comments.length]).toEqual([1, 1]);

    await world.deliver(repository.push(pull, await repository.git.commit([rebased], { "shop.py": CLEAN })));
    expect(pull.comments).toMatchObject([{ body: expect.stringContaining("**Fixed**") }]);
    expect(conclusions(repository)).toEqual(["failure", "failure", "success"]);

    await world.deliver(repository.push(pull, rebased));
    expect(pull.comments).toMatchObject([{ body: expect.not.stringContaining("**Fixed**") }]);
    expect([pull.reviews.length, repository.checkRuns.length]).toEqual([1, 3]);
  });

  it("follow their finding into a renamed function in a renamed file", async () => {
    const source = (name) => `${CLEAN}\n\ndef ${name}():\n    """Doc."""\n    print(missing)\n`;
    const { repository, pull, head } = await world.review(await world.repository(), { "a.py": source("one") });
    const [{ body }] = pull.comments;
    await world.deliver(
      repository.push(pull, await repository.git.commit([head], { "a.py": null, "b.py": source("two") })),
    );
    expect(pull.comments).toMatchObject([{ body }]);
  });

  it("are not held back by a marker that somebody else posts", async () => {
    const repository = await world.repository();
    const [{ body }] = (await world.review(repository)).pull.comments;
    const { pull, event } = await world.open(repository);
    pull.comments.push({ id: 1, user: { login: "hunklint", type: "User" }, path: "shop.py", body });
    await world.deliver(event);
    expect(pull.comments.map(({ user }) => user.login)).toEqual(["hunklint", "hunklint[bot]"]);
  });

  it("are recognised on a later page", async () => {
    const { repository, pull } = await world.review(await world.repository());
    const chatter = { user: { login: "someone", type: "User" }, path: "shop.py", body: "Hm" };
    pull.comments.unshift(...Array.from({ length: 150 }, (_, id) => ({ id, ...chatter })));
    await world.deliver(repository.pullEvent(pull, "reopened"));
    expect(pull.reviews).toHaveLength(1);
  });
});

describe("a newer push", () => {
  it.each(["in order", "out of order"])("supersedes an older one that arrives %s", async (order) => {
    const { repository, pull, event, head } = await world.open(await world.repository());
    const newer = await repository.git.commit([head], { "shop.py": `${CLEAN}print(other)\n` });
    const events = [event, repository.push(pull, newer)];
    await world.deliver(...(order === "in order" ? events : events.reverse()));
    expect(repository.checkRuns).toMatchObject([{ head_sha: newer, conclusion: "failure" }]);
    expect(pull.reviews).toMatchObject([{ commit_id: newer }]);
  });

  it.each(["checks/create", "pulls/list-files"])(
    "forced during %s leaves no open check and no stale comment",
    async (operation) => {
      const { repository, pull, event } = await world.open(await world.repository());
      const forced = await repository.git.commit([repository.tip()], { "shop.py": `${CLEAN}LIMIT = 3\n` });
      world.github.faults.plan(operation, {
        before: () => world.github.webhooks.deliver(repository.push(pull, forced)),
      });
      await world.deliver(event);
      expect([conclusions(repository).sort(), pull.reviews]).toEqual([["failure", "success"], []]);
    },
  );

  it("is not taken for an old one while the API lags behind its event", async () => {
    const { repository, pull, head } = await world.open(await world.repository(), { "notes.txt": "x" });
    const newer = await repository.git.commit([head], { "shop.py": BROKEN });
    const event = repository.push(pull, newer);
    pull.headSha = head;
    world.github.faults.plan("pulls/get", undefined, { before: () => Object.assign(pull, { headSha: newer }) });
    await world.deliver(event);
    expect(repository.checkRuns).toMatchObject([{ head_sha: newer, conclusion: "failure" }]);
    expect(pull.reviews).toMatchObject([{ commit_id: newer }]);
  });
});

it("an event that is newer than the API is trusted for the verdict, and its comments wait", async () => {
  const repository = await world.repository();
  const stacked = await repository.commitTo("first", { "shop.py": BROKEN });
  const { pull } = repository.open(await repository.git.commit([stacked], {}), { baseBranch: "first" });
  const retargeted = repository.retarget(pull, "main");
  Object.assign(pull, { baseBranch: "first", updatedAt: "2020-01-01T00:00:00Z" });
  const catchUp = { before: () => Object.assign(pull, { baseBranch: "main" }) };
  world.github.faults.plan("pulls/get", ...Array(5).fill(undefined), catchUp);
  await world.deliver(retargeted);
  expect([conclusions(repository), pull.comments.length]).toEqual([["failure"], 1]);
});

it("a new base is not missed while the API lags behind its event", async () => {
  const repository = await world.repository();
  const stacked = await repository.commitTo("first", { "shop.py": BROKEN });
  const { pull, event } = repository.open(await repository.git.commit([stacked], {}), { baseBranch: "first" });
  await world.deliver(event);
  const retargeted = repository.retarget(pull, "main");
  pull.baseBranch = "first";
  world.github.faults.plan("pulls/get", undefined, { before: () => Object.assign(pull, { baseBranch: "main" }) });
  await world.deliver(retargeted);
  expect(conclusions(repository)).toEqual(["success", "failure"]);
});

describe("re-runs of a fork's pull request", () => {
  it.each(["run", "suite"])("of the %s make a new run and no new comment", async (what) => {
    const { repository, pull, run, head } = await world.review(await world.repository(), undefined, { isFork: true });
    const [delivery] = await world.deliver(what === "run" ? repository.rerun(run) : repository.rerunSuite(head));
    await world.github.webhooks.redeliver(delivery);
    await world.idle();
    expect(repository.checkRuns.map(findingsOf)).toEqual([findingsOf(run), findingsOf(run)]);
    expect([conclusions(repository), pull.comments.length]).toEqual([["failure", "failure"], 1]);
  });

  it("find the pull request when there was no run yet", async () => {
    const { repository, head, pull } = await world.open(await world.repository(), undefined, { isFork: true });
    await world.deliver(repository.rerunSuite(head), repository.rerunSuite(repository.tip()));
    expect([conclusions(repository), pull.comments.length]).toEqual([["failure"], 1]);
  });
});

describe("merge groups", () => {
  it("get the same check, which can be run again, and no review", async () => {
    const { repository, head, pull } = await world.open(await world.repository());
    const group = await repository.git.commit([repository.tip(), head], { "shop.py": BROKEN });
    await world.deliver(repository.mergeGroup(group));
    await world.deliver(repository.rerun(repository.checkRuns[0]), repository.event("merge_group", "destroyed"));
    const expected = { name: "hunklint", head_sha: group, conclusion: "failure" };
    expect([repository.checkRuns, pull.reviews]).toMatchObject([[expected, expected], []]);
  });
});

describe("the policy", () => {
  const LENIENT = { ".github/hunklint.yml": "fail-on: [F]\n" };

  it("cannot be loosened by the pull request", async () => {
    const { run } = await world.review(await world.repository(), { "shop.py": BROKEN, ...LENIENT });
    expect(run.conclusion).toBe("failure");
  });

  it("comes from the default branch as it is now, whatever the base", async () => {
    const repository = await world.repository();
    await repository.commitTo("release", { "notes.txt": "x" });
    const { pull } = await world.review(repository, undefined, { baseBranch: "release" });
    await repository.commitTo("main", { ".github/HunkLint.yaml": Buffer.from("\ufefffail-on: [F]\r\n", "utf16le") });
    await world.deliver(repository.pullEvent(pull, "ready_for_review"));
    expect(conclusions(repository)).toEqual(["failure", "success"]);
  });

  it("is the default when the organisation's repository is closed to the App", async () => {
    world.github.faults.atRandom = ({ url }) =>
      url.pathname.includes("/.github/contents/") ? { answer: refusal(403) } : undefined;
    expect((await world.review(await world.repository())).run.title).toBe("1 blocking finding");
  });

  it("comes from the organisation unless the repository has its own", async () => {
    await world.repository(LENIENT, "guild", ".github");
    const plain = await world.repository(undefined, "guild", "plain");
    const strict = await world.repository(
      { "shop.py": CLEAN, ".github/hunklint.yml": "max-comments: 5\n" },
      "guild",
      "strict",
    );
    expect([(await world.review(plain)).run.conclusion, (await world.review(strict)).run.conclusion]).toEqual([
      "success",
      "failure",
    ]);
  });
});
