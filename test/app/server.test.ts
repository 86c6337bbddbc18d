import { createHmac } from "node:crypto";
import { mkdtempSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { AppProcess, readMetric, waitFor } from "../../scripts/stand-in/app-process.js";
import { refusal } from "../../scripts/stand-in/faults.js";
import { startProxyServer } from "../../scripts/stand-in/proxy-server.js";
import { freePort } from "../../scripts/stand-in/redis-server.js";
import { createLog } from "../../src/server/log.js";
import { startService } from "../../src/server/service.js";
import { readEnvironment, readSettings } from "../../src/server/settings.js";
import { useWorld } from "./support/world.js";

const world = useWorld();
const address = (path) => `http://127.0.0.1:${world.service.port}${path}`;

async function post(body, { path = "/api/github/webhooks", secret = world.github.webhooks.secret } = {}) {
  const signature = `sha256=${createHmac("sha256", secret).update(body).digest("hex")}`;
  const headers = { "x-github-event": "ping", "x-github-delivery": "1", "x-hub-signature-256": signature };
  return (await fetch(address(path), { method: "POST", headers, body })).status;
}

describe("the webhook route", () => {
  it("takes signed JSON of up to 25 MB, and nothing else", async () => {
    expect(await post("{}")).toBe(200);
    expect(await post("{}", { path: "/" })).toBe(200);
    expect(await post("{}", { secret: "development" })).toBe(400);
    expect(await post("payload=%7B%7D")).toBe(400);
    expect(await post("")).toBe(400);
    expect(await post(JSON.stringify({ padding: "x".repeat(25 * 2 ** 20) }))).toBe(413);
    expect(await post("{}", { path: "/elsewhere" })).toBe(404);
    expect((await fetch(address("/"), { method: "POST", body: "{}" })).status).toBe(400);
  });

  it("does not accept a delivery that it could not store", async () => {
    const { event } = await world.open(await world.repository());
    const queue = join(world.github.folder, "data/queue");
    renameSync(queue, `${queue}-away`);
    const statuses = [(await world.github.webhooks.deliver(event)).status, (await fetch(address("/readyz"))).status];
    renameSync(`${queue}-away`, queue);
    expect(statuses).toEqual([503, 503]);
  });
});

it("reports health, readiness and metrics", async () => {
  await world.review(await world.repository());
  expect([(await fetch(address("/healthz"))).status, (await fetch(address("/readyz?x"))).status]).toEqual([200, 200]);
  const { port } = world.service;
  expect(await readMetric(port, "hunklint_review_seconds_count", 'outcome="blocked"')).toBe(1);
  expect(
    await readMetric(port, "hunklint_github_requests_total", 'route="POST /repos/{owner}/{repo}/check-runs"'),
  ).toBe(1);
  const list = 'route="GET /repos/{owner}/{repo}/pulls/{id}/files"';
  expect(await readMetric(port, "hunklint_github_requests_total", list)).toBe(1);
  expect(await readMetric(port, "hunklint_queue_jobs")).toBe(0);
});

it("reviews on a server that lists neither deliveries nor installations, and soon stops asking", async () => {
  await world.stopApp();
  let asked = 0;
  world.github.faults.atRandom = ({ operationId }) =>
    /list-webhook-deliveries|list-installations/.test(operationId)
      ? { answer: refusal(404), before: () => asked++ }
      : undefined;
  await world.startApp();
  expect((await world.review(await world.repository())).run.title).toBe("1 blocking finding");
  expect(asked).toBeLessThanOrEqual(4);
});

it("says at start-up when /metrics is on the public port, and only then", async () => {
  const warnings = () => world.logs.filter((line) => line.includes("set HUNKLINT_METRICS_PORT")).length;
  const before = warnings();
  await world.stopApp();
  await world.startApp({ HUNKLINT_METRICS_PORT: "0" });
  expect([before > 0, warnings() - before, (await fetch(address("/metrics"))).status]).toEqual([true, 0, 404]);
});

it.each([
  ["", true],
  ["127.0.0.1", false],
])("reviews with a proxy set and NO_PROXY=%s", async (NO_PROXY, isProxied) => {
  const proxy = await startProxyServer(Number(new URL(world.github.url).port));
  await world.stopApp();
  await world.startApp({ HTTP_PROXY: proxy.url, NO_PROXY });
  const files = Object.fromEntries(Array.from({ length: 6 }, (_, index) => [`m${index}.py`, `A = ${index}\n`]));
  const { repository, pull } = await world.review(await world.repository(files));
  const own = world.github.requests.filter(({ installationId }) => installationId === repository.installation.id);
  await world.stopApp();
  await proxy.stop();
  await world.startApp();
  // The archive came whole, or each file would have been asked for.
  expect([pull.comments.length, own.filter(({ operationId }) => operationId === "git/get-blob")]).toEqual([1, []]);
  expect(proxy.tunnels.length > 0).toBe(isProxied);
});

describe("starting", () => {
  const newFolder = () => mkdtempSync(join(world.github.folder, "start-"));

  async function start(variables, role = "serve") {
    const folder = newFolder();
    const environment = readEnvironment(folder, {
      ...world.github.environment,
      HUNKLINT_DATA_DIR: folder,
      ...variables,
    });
    return startService(role, readSettings(folder, environment), createLog({ logLevel: "silent", logFormat: "json" }));
  }

  it.each([
    [{ WEBHOOK_SECRET: " " }, "WEBHOOK_SECRET is not set"],
    [{ APP_ID: "" }, "PRIVATE_KEY is set, but APP_ID is not"],
    [{ PRIVATE_KEY: "" }, "neither PRIVATE_KEY nor PRIVATE_KEY_PATH"],
    [{ PRIVATE_KEY: "not a key" }, "PRIVATE_KEY must hold"],
    [{ PRIVATE_KEY: "", PRIVATE_KEY_PATH: "absent.pem" }, "PRIVATE_KEY_PATH must name"],
    [{ PORT: "http" }, "PORT must be a whole number"],
    [{ GHE_HOST: "http://127.0.0.1" }, "GHE_HOST must be a host name"],
    [{ HTTPS_PROXY: "socks5://127.0.0.1" }, "HTTPS_PROXY must be an http"],
    [{ REDIS_URL: "127.0.0.1" }, "REDIS_URL must be"],
    [{ HUNKLINT_CONCURRENCY: "0" }, "HUNKLINT_CONCURRENCY may be 0 only"],
    [{ HUNKLINT_DATA_DIR: join(import.meta.filename, "data") }, "Cannot use HUNKLINT_DATA_DIR"],
  ])("is refused with %o", async (variables, message) => {
    await expect(start(variables)).rejects.toThrow(message);
  });

  it("is refused on a port in use, and for a worker without Redis", async () => {
    await expect(start({ PORT: String(world.service.port) })).rejects.toThrow("the port is in use");
    await expect(start({}, "worker")).rejects.toThrow("REDIS_URL is not set");
  });

  it.each([
    [undefined, "https://github.com", "https://api.github.com"],
    ["Acme.ghe.com", "https://acme.ghe.com", "https://api.acme.ghe.com"],
    ["api.acme.ghe.com", "https://acme.ghe.com", "https://api.acme.ghe.com"],
    ["ghe.example.com", "https://ghe.example.com", "https://ghe.example.com/api/v3"],
  ])("with GHE_HOST=%s, works out the addresses %s and %s", (GHE_HOST, webUrl, baseUrl) => {
    expect(readSettings(newFolder(), { GHE_HOST })).toMatchObject({ webUrl, baseUrl });
  });

  it("ends a refusal with one line and exit code 2", async () => {
    const app = new AppProcess(world.github, "serve", { WEBHOOK_SECRET: "" });
    expect([await app.exited, app.output]).toEqual([
      2,
      [expect.stringMatching(/^hunklint: WEBHOOK_SECRET is not set/)],
    ]);
  });

  it.each(["utf8", "utf16le"])("reads a .env saved as %s with a BOM and CRLF, below the real variables", (encoding) => {
    const folder = newFolder();
    writeFileSync(join(folder, ".env"), "\ufeffPORT=1\r\nHOST=saved\r\nLOG_LEVEL = WARN\r\nREDIS_URL=\r\n", encoding);
    const settings = readSettings(folder, readEnvironment(folder, { HOST: "real" }));
    expect(settings).toMatchObject({ port: 1, host: "real", logLevel: "warn", redisUrl: undefined });
  });

  it("without credentials, registers the App from app.yml in any folder, saves them once, and serves", async () => {
    const { github } = world;
    const port = await freePort();
    const webhookUrl = `http://127.0.0.1:${port}/api/github/webhooks`;
    const saved = join(github.folder, ".env");
    writeFileSync(saved, "# Mine\nAPP_ID=\nGHE_HOST=\n");
    const blank = { APP_ID: "", PRIVATE_KEY: "", WEBHOOK_SECRET: "" };
    const app = new AppProcess(github, "serve", {
      ...blank,
      PORT: String(port),
      HUNKLINT_DATA_DIR: newFolder(),
      GH_ORG: "acme",
      HUNKLINT_WEBHOOK_URL: webhookUrl,
    });
    try {
      await waitFor("the registration page", () => app.output.join().includes("Listening"));
      const page = await (await fetch(`http://127.0.0.1:${port}/`)).text();
      expect(page).toContain(`${github.url}/organizations/acme/settings/apps/new`);
      expect(JSON.parse(/name="manifest"[^>]*value='([^']*)'/.exec(page)[1])).toMatchObject({
        public: false,
        url: expect.stringMatching(/^https:/),
        hook_attributes: { url: webhookUrl },
        default_permissions: { checks: "write", contents: "read" },
      });
      const statusOf = async (path, options = {}) =>
        (await fetch(`http://127.0.0.1:${port}${path}`, { redirect: "manual", ...options }).catch(() => ({}))).status;
      const body = JSON.stringify({ appId: 1, pem: github.credentials.privateKey, webhook_secret: "other" });
      const fromElsewhere = { method: "POST", body, headers: { "sec-fetch-site": "cross-site" } };
      expect([await statusOf("/probot/setup"), await statusOf("/probot/import", fromElsewhere)]).toEqual([400, 400]);

      // A second visit that is under way when the first one ends must not overwrite the key.
      let firstVisit;
      const before = async () => {
        firstVisit = await statusOf("/probot/setup?code=first");
      };
      github.faults.plan("apps/create-from-manifest", { before });
      expect([await statusOf("/probot/setup?code=second"), firstVisit]).toEqual([410, 302]);

      await app.started();
      const closed = [
        statusOf("/probot"),
        statusOf("/probot/setup?code=third"),
        statusOf("/probot/import", { method: "POST", body }),
      ];
      expect([await statusOf("/healthz"), ...(await Promise.all(closed))]).toEqual([200, 404, 404, 404]);
    } finally {
      await app.stop();
    }
    expect(readFileSync(saved, "utf8")).toMatch(/^# Mine\nAPP_ID=4242\n/);
    expect(statSync(saved).mode & 0o777).toBe(0o600);
    expect(readSettings(github.folder, readEnvironment(github.folder, {}))).toMatchObject({
      credentials: { appId: 4242, privateKey: github.credentials.privateKey },
      webhookSecret: github.webhooks.secret,
    });
  });
});
