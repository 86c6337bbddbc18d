import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { buildWheel, wheelOf } from "../../scripts/stand-in/package-index.js";
import { startProxyServer } from "../../scripts/stand-in/proxy-server.js";
import { indexAddress } from "../../src/dependencies/index/index-address.js";
import { WHEEL_LIMITS } from "../../src/dependencies/unreadable.js";
import { fetchThroughProxy } from "../../src/network/proxy.js";
import { blocking, served, unread } from "./support.js";

const OLD = buildWheel("web==1", { "web/__init__.py": "def quote(text): ...\n" });
const NEW = buildWheel("web==2", { "web/__init__.py": "def escape(text): ...\n" });
const BASE = { "requirements.txt": "web==1\n", "app.py": "from web import quote\nfrom web import never\n" };
const UPGRADE = { "requirements.txt": "web==2\n" };
const BROKEN = ["app.py:1 no-name-in-module"];

test.each(["json", "html"] as const)("an index in %s form is asked once, and then the cache serves", async (form) => {
  const { review, index } = await served([OLD, NEW], { form });
  expect(blocking(await review(BASE, UPGRADE))).toEqual(BROKEN);
  await index.stop();
  const warm = await review(BASE, UPGRADE);
  expect([blocking(warm), unread(warm)]).toEqual([BROKEN, []]);
});

const ofOld = (answer) => ({
  intercept: ({ url }, response) => url.endsWith(OLD.filename) && answer(response),
});
const damaged = Buffer.from(OLD.bytes).fill(0, 50, 60);

test.each([
  ["is not on the index in this version", [NEW], {}],
  ["could not be fetched: the index answered 503", [OLD, NEW], ofOld((response) => response.writeHead(503).end())],
  ["could not be fetched: the connection failed", [OLD, NEW], ofOld((response) => response.destroy())],
  ["has a wheel that does not match the index's hash", [{ ...OLD, bytes: damaged }, NEW], {}],
  ["has a damaged wheel", [wheelOf(OLD.filename, damaged), NEW], {}],
  ["has a wheel with an entry that escapes its folder", [buildWheel("web==1", { "../web.py": "" }), NEW], {}],
  ["has a link on the index that leads nowhere", [OLD, NEW], ofOld((it) => it.writeHead(302, { location: "?" }).end())],
])("when the old version %s, the package is opaque on both sides", async (reason, wheels, options) => {
  const verdict = await (await served(wheels, options)).review(BASE, UPGRADE);
  expect([blocking(verdict), unread(verdict)]).toEqual([[], [`web 1 ${reason}`]]);
});

test("a slow index and a large wheel cost the package, and not the verdict", async () => {
  const slow = await served([OLD, NEW], { intercept: (_, response) => response.writeHead(200).write("<") || true });
  const verdict = await slow.review(BASE, { ...UPGRADE, "new.py": "print(typo)\n" }, { waitMs: 200 });
  expect(blocking(verdict)).toEqual(["new.py:1 undefined-variable"]);
  expect(unread(verdict)[0]).toBe("web 1 did not come from the index in time");

  const limits = { ...WHEEL_LIMITS, downloadBytes: 100 };
  expect(unread(await (await served([OLD, NEW])).review(BASE, UPGRADE, { limits }))[0]).toContain("over the limit");
});

test("the pin's hash is checked, also where the index gives none and the wheel is in the cache", async () => {
  const page = `<a href="/files/${OLD.filename}"></a><a href="/files/${NEW.filename}"></a>`;
  const { review } = await served([OLD, NEW], {
    intercept: ({ url }, it) => url.startsWith("/simple") && it.end(page),
  });
  const pinned = (hash: string) => ({ "requirements.txt": `web==2 --hash=sha256:${hash}\n` });
  expect(blocking(await review(BASE, pinned(NEW.sha256)))).toEqual(BROKEN);
  expect(unread(await review(BASE, pinned(OLD.sha256)))).toEqual([
    "web 2 has no wheel on the index with a hash that its pin allows",
  ]);
});

test("credentials go to the index alone, and nothing in the repository names a host", async () => {
  const [files, named] = [await served([OLD, NEW]), await served([OLD, NEW])];
  const redirect = ({ url }, response) =>
    url.startsWith("/files") && response.writeHead(302, { location: new URL(url, files.index.url).href }).end();
  const { review, index } = await served([OLD, NEW], { intercept: redirect });
  const head = { "requirements.txt": `--index-url ${named.index.url}\n-r ${named.index.url}r.txt\nweb==2\n` };
  const address = indexAddress(index.url.replace("//", "//me:p%40ss@").slice(0, -1));
  expect(blocking(await review(BASE, head, { index: address }))).toEqual(BROKEN);
  const sentTo = ({ requests }) => [...new Set(requests.map(({ headers }) => headers.authorization))];
  expect([index, files.index, named.index].map(sentTo)).toEqual([[`Basic ${btoa("me:p@ss")}`], [undefined], []]);
  expect(() => indexAddress("me:secret@index")).toThrow(/^HUNKLINT_PACKAGE_INDEX must be an http/);
});

test("requests go through the proxy", async () => {
  const { review, index } = await served([OLD, NEW]);
  const proxy = await startProxyServer(index.port);
  onTestFinished(proxy.stop);
  expect(blocking(await review(BASE, UPGRADE, {}, fetchThroughProxy({ HTTP_PROXY: proxy.url })))).toEqual(BROKEN);
  expect(proxy.tunnels.length).toBeGreaterThan(0);
});

test("only what is imported is fetched, and of a package that may be it, only the directory", async () => {
  const padding = Buffer.from(Array.from({ length: 300_000 }, (_, index) => (index * index * 7919) % 65_521));
  const big = buildWheel("atlas==1", { "atlas/__init__.py": "", "atlas/maps.bin": padding });
  const wheels = [OLD, big, buildWheel("zoo==1", { "Animals/__init__.py": "" })];
  const { review, downloaded, index } = await served(wheels, { servesRanges: true });
  const base = { "requirements.txt": "web==1\natlas==1\nzoo==1\n" };
  await review(base, { "app.py": "import web\n" });
  expect(downloaded()).toEqual(["web-1"]);
  expect(blocking(await review(base, { "app.py": "from Animals import dodo\n" }))).toEqual(BROKEN);
  const ofBig = index.requests.filter(({ url }) => url.endsWith(big.filename));
  expect(ofBig.map(({ headers }) => headers.range)).toEqual(["bytes=-131072"]);
});

test("a package that the index lacks is asked for again only when it is imported", async () => {
  const { review, index } = await served([]);
  const base = { "requirements.txt": "private==1\n" };
  for (const name of ["unknown", "unknown", "private"]) await review(base, { "app.py": `import ${name}\n` });
  expect(index.requests).toHaveLength(2);
});

test("a damaged cache is filled again, and a full one is trimmed", async () => {
  const { review, cacheFolder } = await served([OLD, NEW]);
  await review(BASE, UPGRADE);
  const folder = join(cacheFolder, "wheels-v1");
  for (const name of readdirSync(folder).filter((file) => file.endsWith(".wheel"))) {
    const bytes = readFileSync(join(folder, name));
    writeFileSync(join(folder, name), bytes.fill(7, bytes.length - 5));
  }
  expect(blocking(await review(BASE, UPGRADE, { cacheBytes: 4096 }))).toEqual(BROKEN);
  expect(readdirSync(folder)).toHaveLength(1);
});
