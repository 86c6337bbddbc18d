// Single exchanges that the stand-in does not produce, scripted with nock.
import { generateKeyPairSync } from "node:crypto";
import nock from "nock";
import { ProbotOctokit } from "probot";
import { afterAll, afterEach, beforeEach, describe, expect, it } from "vitest";
import { GitHubError, InstallationGoneError, RateLimitError } from "../../src/github/api/errors.js";
import { GitHubApp } from "../../src/github/api/github-app.js";
import { compare } from "../../src/github/content/comparison.js";
import { askAgain, findMissed } from "../../src/github/missed-deliveries.js";
import { readRunLabel } from "../../src/github/publish/run-label.js";

const baseUrl = "http://127.0.0.1:1";
const { privateKey } = generateKeyPairSync("rsa", {
  modulusLength: 2048,
  privateKeyEncoding: { type: "pkcs1", format: "pem" },
  publicKeyEncoding: { type: "pkcs1", format: "pem" },
});
const api = () => nock(baseUrl);
let app;
let client;

beforeEach(() => {
  nock.disableNetConnect();
  const off = { enabled: false };
  const octokit = new ProbotOctokit({ baseUrl, auth: { appId: 1, privateKey }, retry: off, throttle: off });
  app = new GitHubApp(octokit, {
    appId: 1,
    baseUrl,
    fetch: (...args) => fetch(...args),
    timeoutMs: 10_000,
    retryDelayMs: 1,
    onRequest() {},
  });
  client = app.inRepository(7, { id: 1, owner: "acme", name: "shop", url: "" }, new AbortController());
});
afterEach(() => {
  const pending = nock.pendingMocks();
  nock.cleanAll();
  expect(pending).toEqual([]);
});
afterAll(() => nock.restore());

function grantToken(token = "first", minutes = 60) {
  const expires_at = new Date(Date.now() + minutes * 60_000).toISOString();
  api().post("/app/installations/7/access_tokens").reply(201, { token, expires_at });
}
const PULL = "/repos/acme/shop/pulls/1";
const getPull = () => client.octokit.rest.pulls.get({ ...client.repo, pull_number: 1 });

describe("tokens", () => {
  it("are shared by requests, and renewed before they expire", async () => {
    grantToken("short", 2);
    grantToken("long");
    api().get(PULL).matchHeader("authorization", "token short").reply(200, {});
    api().get(PULL).matchHeader("authorization", "token long").times(3).reply(200, {});
    await getPull();
    expect(await Promise.all([getPull(), getPull(), getPull()])).toHaveLength(3);
  });

  it.each([
    ["This installation has been suspended", InstallationGoneError],
    ["The organization has an IP allow list enabled", GitHubError],
  ])("refused with `%s` give %o", async (message, type) => {
    api().post("/app/installations/7/access_tokens").reply(403, { message });
    await expect(getPull()).rejects.toThrow(type);
  });
});

describe("requests", () => {
  beforeEach(() => grantToken());

  it("pause for a minute at a rate limit that names no time, and send nothing meanwhile", async () => {
    api().get(PULL).reply(403, { message: "You have exceeded a secondary rate limit" });
    const error = await getPull().catch((thrown) => thrown);
    expect(error.until - Date.now()).toBeGreaterThan(50_000);
    await expect(getPull()).rejects.toThrow(RateLimitError);
  });

  it.each([
    [503, { message: "Unavailable" }, { "retry-after": "60" }],
    [422, { message: "Validation Failed", errors: [{ message: "was submitted too quickly" }] }, {}],
  ])("pause when a %i asks for it", async (status, body, headers) => {
    api().get(PULL).reply(status, body, headers);
    await expect(getPull()).rejects.toThrow(RateLimitError);
  });

  it("never repeat a write, and keep what was sent out of the error", async () => {
    api()
      .post("/repos/acme/shop/check-runs")
      .reply(502, { message: "Bad gateway", errors: [{ value: "secret" }] });
    const error = await client.octokit.rest.checks
      .create({ ...client.repo, name: "secret", head_sha: "a" })
      .catch((thrown) => thrown);
    expect(error.status).toBe(502);
    expect(JSON.stringify([error, error.message])).not.toMatch(/secret|first/);
  });

  it("repeat a read after a proxy's error page", async () => {
    api().get(PULL).reply(504, "<html>Timeout</html>").get(PULL).reply(200, { number: 1 });
    expect((await getPull()).data).toEqual({ number: 1 });
  });

  it("ask for the head's tree when a comparison does not list the head", async () => {
    const merge_base_commit = { sha: "b", commit: { tree: { sha: "base-tree" } } };
    api()
      .get("/repos/acme/shop/compare/release%2F1.x...h")
      .reply(200, { merge_base_commit, base_commit: merge_base_commit, commits: [] });
    api()
      .get("/repos/acme/shop/git/commits/h")
      .reply(200, { tree: { sha: "head-tree" } });
    expect(await compare(client, "release/1.x", "h")).toMatchObject({ head: { treeId: "head-tree" }, files: [] });
  });
});

it("asks for the App's name once", async () => {
  api().get("/app").reply(200, { slug: "hunklint-acme" });
  expect([await app.slug(), await app.slug()]).toEqual(["hunklint-acme", "hunklint-acme"]);
});

it("catching up follows the cursor, backs off, and moves on past the deliveries that it remembers", async () => {
  const now = Date.now();
  const attempt = (id, guid, secondsAgo, status_code) => {
    const delivered_at = new Date(now - secondsAgo * 1000).toISOString();
    return { id, guid, status_code, event: "pull_request", action: "opened", delivered_at };
  };
  const link = (cursor) => ({ link: `<${baseUrl}/app/hook/deliveries?cursor=${cursor}>; rel="next"` });
  const newer = [attempt(6, "stubborn", 1, 502), attempt(5, "mended", 2, 200), attempt(4, "stubborn", 30, 502)];
  const older = [attempt(3, "mended", 900, 0), attempt(2, "missed", 1000, 503), attempt(1, "settled before", 5000, 0)];
  api().get("/app/hook/deliveries?per_page=100").reply(200, newer, link("a"));
  api().get("/app/hook/deliveries?cursor=a").reply(200, older, link("b"));
  api().post("/app/hook/deliveries/2/attempts").reply(202, {});
  const stubborn = { guid: "stubborn", id: "4", failedAt: now - 30_000, asks: 1, askedAt: now - 1_000 };
  const { since, missed } = await findMissed(app, { since: now - 2_000_000, missed: [stubborn] }, () => true);
  expect([since, await askAgain(app, missed, true)]).toEqual([now - 301_000, 1]);
  expect(missed).toMatchObject([
    { guid: "stubborn", id: "6", asks: 1 },
    { guid: "missed", asks: 1 },
  ]);
});

it("catching up goes on past a redelivery that fails", async () => {
  const delivered_at = new Date().toISOString();
  const missed = [3, 2, 1].map((id) => ({ id, guid: `g${id}`, status_code: 0, delivered_at }));
  api().get("/app/hook/deliveries?per_page=100").reply(200, missed);
  for (const id of [1, 2, 3])
    api()
      .post(`/app/hook/deliveries/${id}/attempts`)
      .reply(id === 1 ? 502 : 202, {});
  const found = await findMissed(app, { since: 0, missed: [] }, () => true);
  expect(await askAgain(app, found.missed, true)).toBe(3);
});

it("reads the labels that format 1 left on check runs", () => {
  const baseSha = "1".repeat(40);
  expect(["v1:pull-request:12:ab:d-1", `v1:merge-group:${baseSha}::d-2`, "other", null].map(readRunLabel)).toEqual([
    { subject: { kind: "pull-request", number: 12 }, inputs: "ab", deliveryId: "d-1", base: "", isHeld: false },
    { subject: { kind: "merge-group", baseSha }, inputs: "", deliveryId: "d-2", base: "", isHeld: false },
    undefined,
    undefined,
  ]);
});
