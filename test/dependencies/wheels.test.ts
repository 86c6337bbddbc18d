import { mkdtempSync, readdirSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { buildWheel } from "../../scripts/stand-in/package-index.js";
import { rankWheels } from "../../src/dependencies/index/choose-wheel.js";
import { parseProjectPage } from "../../src/dependencies/index/project-page.js";
import { UnreadableError, WHEEL_LIMITS } from "../../src/dependencies/unreadable.js";
import { rootsOf } from "../../src/dependencies/wheels/module-files.js";
import { readWheel } from "../../src/dependencies/wheels/read-wheel.js";
import { packWheel } from "../../src/dependencies/wheels/wheel-pack.js";
import { WheelStore } from "../../src/dependencies/wheels/wheel-store.js";

const SEED = { seed: 12, numRuns: 60 };
const ID = "0".repeat(64);

function newStore() {
  const folder = mkdtempSync(join(tmpdir(), "hunklint-store-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return { store: new WheelStore(folder), files: join(folder, "wheels-v1") };
}

async function stored(store: WheelStore, bytes: Buffer) {
  store.saveWheel(ID, packWheel(await readWheel(bytes, WHEEL_LIMITS)));
  const pack = store.openWheel(ID);
  return Object.fromEntries(pack.paths.map((path) => [path, pack.read(path)?.toString()]));
}

const someModules = fc.dictionary(fc.stringMatching(/^([a-zé_]{1,4}\/){0,2}[a-z_]{1,6}\.pyi?$/), fc.string(), {
  maxKeys: 6,
  noNullPrototype: true,
});

test("the store gives back the text that a wheel was built from", async () => {
  const { store } = newStore();
  await fc.assert(
    fc.asyncProperty(someModules, async (files) => {
      expect(await stored(store, buildWheel("a==1", { ...files, "a/data.json": "{}" }).bytes)).toEqual(files);
    }),
    SEED,
  );
});

test("a cut or damaged archive is refused, or gives only true text", async () => {
  const { store } = newStore();
  await fc.assert(
    fc.asyncProperty(someModules, fc.nat(), fc.nat(255), fc.boolean(), async (files, at, flip, isCut) => {
      const { bytes } = buildWheel("a==1", files);
      bytes[at % bytes.length] ^= flip;
      const outcome = await stored(store, isCut ? bytes.subarray(0, at % bytes.length) : bytes).catch((error) => error);
      if (isCut || outcome instanceof Error) expect(outcome).toBeInstanceOf(UnreadableError);
      else expect(Object.values(files)).toEqual(expect.arrayContaining(Object.values(outcome).filter(Boolean)));
    }),
    { ...SEED, numRuns: 150 },
  );
});

test.each(["../evil.py", "a/../../evil.py", "/etc/evil.py", "..\\evil.py", "C:/evil.py"])(
  "an entry called %s spoils the wheel",
  async (name) => {
    await expect(readWheel(buildWheel("a==1", { [name]: "" }).bytes, WHEEL_LIMITS)).rejects.toThrow("escapes");
  },
);

test("the limits on entries and on text hold before anything is inflated", async () => {
  const { bytes } = buildWheel("a==1", { "a.py": "#".repeat(2 ** 21), "b.py": "" });
  await expect(readWheel(bytes, { ...WHEEL_LIMITS, entries: 2 })).rejects.toThrow("limit of 2 entries");
  await expect(readWheel(bytes, { ...WHEEL_LIMITS, textBytes: 2 ** 20 })).rejects.toThrow("limit of 1 MB of Python");
});

test("a wheel says which modules it has, and what it requires", async () => {
  const names = "yaml/__init__.py yaml/_c.cpython-39-x86_64-linux-gnu.so google/protobuf/__init__.py six.py";
  const more = "a-1.data/purelib/moved.py a-1.data/scripts/run.py a.libs/libz-1.so a.pth win.cp39-win_amd64.pyd";
  const entries = Object.fromEntries(`${names} ${more}`.split(" ").map((name) => [name, ""]));
  const { files, requires } = await readWheel(buildWheel("a==1", entries, ["Foo_Bar (>=1)"]).bytes, WHEEL_LIMITS);
  expect(rootsOf([...files.keys()])).toEqual(["google/protobuf", "moved", "six", "win", "yaml"]);
  expect(files.has("yaml/_c.so")).toBe(true);
  expect(requires).toEqual(["foo-bar"]);
});

test("the store takes damage for absence, and gives up the least recently used first", () => {
  const { store, files } = newStore();
  store.saveRecord({ kept: false }, "old");
  const [old] = readdirSync(files);
  store.saveRecord({ kept: true }, "new");
  utimesSync(join(files, old), 1, 1);
  store.trim(4096);
  expect([store.readRecord("old"), store.readRecord("new")]).toEqual([undefined, { kept: true }]);
  writeFileSync(join(files, readdirSync(files)[0]), '0000{"kept":1}');
  expect(store.readRecord("new")).toBeUndefined();
});

const PAGE = new URL("https://index.example/simple/a/");
const html = (text: string) => parseProjectPage(text, "text/html", PAGE);

test("both forms of a page give the same files", () => {
  const file = { filename: "a-1+x.whl", url: "../f/a-1%2Bx.whl?a=1&b=2", hashes: { sha256: "AB" } };
  const json = JSON.stringify({ files: [{ ...file, "requires-python": ">=3.9", yanked: "Broken" }] });
  const anchor = "<A HREF='../f/a-1%2Bx.whl?a=1&amp;b=2#sha256=ab' data-requires-python=&gt;=3.9 data-yanked>x</A>";
  for (const [found] of [parseProjectPage(json, "application/vnd.pypi.simple.v1+json", PAGE), html(anchor)]) {
    expect(found).toMatchObject({
      filename: "a-1+x.whl",
      hashes: ["sha256:ab"],
      requiresPython: ">=3.9",
      isYanked: true,
    });
    expect(found.url.href).toContain("https://index.example/simple/f/a-1%2Bx.whl?a=1&b=2");
  }
  expect(html('<base href="/files/"><a href="a.whl">')[0].url.pathname).toBe("/files/a.whl");
  expect(() => html('<meta name="pypi:repository-version" content="2.0">')).toThrow("newer version");
});

test.each([
  [["A.b-1.0.0-py2.py3-none-any.whl", "a_b-1.1-py3-none-any.whl", "a_b-1.0.tar.gz"], 0],
  [["a_b-1.0-cp311-cp311-win_amd64.whl", "a_b-1.0-cp311-cp311-manylinux2014_x86_64.whl"], 1],
  [["a_b-1.0-cp39-cp39-any.whl", "a_b-1.0-cp312-cp312-any.whl", "a_b-1.0-cp311-cp311-any.whl"], 2],
  [["a_b-1.0-py3-none-any.whl data-yanked", "a_b-1.0-cp38-abi3-win32.whl"], 1],
  [["a_b-1.0-py3-none-any.whl data-yanked", "a_b-1.0-py2-none-any.whl"], 0],
  [["a_b-1.0-1-py3-none-any.whl", "a_b-1.0-2-py3-none-any.whl", "a_b-1.0+cpu-3-py3-none-any.whl"], 1],
  [["a_b-1.0-2-py3-none-any.whl data-requires-python=<3.8", "a_b-1.0-1-py3-none-any.whl"], 1],
])("for a-b==1.0 on Python 3.11, of %j the best is number %i", (links, best) => {
  const files = html(links.map((link) => `<a href=${link}>`).join(""));
  expect(rankWheels(files, { name: "a-b", version: "1.0", hashes: [] }, 11)[0]).toBe(files[best]);
});

test("the wheel that the lock file has a hash of is chosen, and a source distribution never", () => {
  const files = html("<a href=a-1-py3-none-any.whl#sha256=aa><a href=a-1-py3-none-win32.whl#sha256=bb>");
  const pin = { name: "a", version: "1", hashes: ["sha256:bb"] };
  expect(rankWheels(files, pin, undefined)).toEqual([files[1]]);
  expect(() => rankWheels(html("<a href=a-1.tar.gz>"), pin, undefined)).toThrow("has no wheel");
});
