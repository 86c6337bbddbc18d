import { execFile } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, it, onTestFinished } from "vitest";
import { assetPath, buildId } from "../src/assets.js";
import { DiskStore } from "../src/cache/disk-store.js";
import { trimStores } from "../src/cli/cache-folder.js";
import { DiskFiles } from "../src/cli/check/disk-files.js";
import { memoryStore } from "./support/memory-store.js";
import { project } from "./support/project-folder.js";

function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "hunklint-store-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name));

describe("the store on disk", () => {
  const put = (store, key, text, maxBytes?) => {
    store.table("notes", maxBytes).set(key, Buffer.from(text));
    store.save();
  };
  const get = (folder, key, build = "one") => {
    const bytes = new DiskStore(folder, build).table("notes").get(key);
    return bytes && Buffer.from(bytes).toString();
  };

  it("keeps what two runs add at the same time, and shows nothing to another build", () => {
    const folder = scratch();
    const [first, second] = [new DiskStore(folder, "one"), new DiskStore(folder, "one")];
    for (const store of [first, second]) store.table("notes");
    put(first, "a", "1");
    put(second, "b", "2");
    expect([get(folder, "a"), get(folder, "b"), get(folder, "a", "two")]).toEqual(["1", "2", undefined]);
  });

  it("merges its files, and keeps the newest entries within the limit", () => {
    const folder = scratch();
    for (let run = 0; run < 40; run++) put(new DiskStore(folder, "one"), `key${run}`, "x".repeat(100), 2000);
    expect(filesIn(folder).length).toBeLessThanOrEqual(8);
    expect(filesIn(folder).reduce((sum, file) => sum + readFileSync(file).length, 0)).toBeLessThan(2400);
    expect([get(folder, "key0"), get(folder, "key39")?.length]).toEqual([undefined, 100]);
  });

  it("removes the projects that were written to longest ago", () => {
    const folder = scratch();
    for (const [age, name] of ["new", "older", "oldest"].entries()) {
      put(new DiskStore(join(folder, name), "one"), "key", "x".repeat(100_000));
      utimesSync(join(folder, name), 1000 - age, 1000 - age);
    }
    trimStores(folder, 250_000);
    expect(readdirSync(folder).sort()).toEqual(["new", "older"]);
  });
});

it("notices a file that changes between being hashed and being read", () => {
  const folder = scratch();
  writeFileSync(join(folder, "a.py"), "a = 1\n");
  const files = new DiskFiles(folder, memoryStore());
  files.read("a.py");
  writeFileSync(join(folder, "a.py"), "a = 2\n");
  files.read("a.py");
  expect(files.hasChanged).toBe(true);
});

it("names the bytecode after the build", () => {
  expect(readdirSync(assetPath("bytecode")).filter((name) => !name.includes(buildId()))).toEqual([]);
});

describe("check", () => {
  const FILES = {
    "shop/__init__.py": "",
    "shop/prices.py": "import shop.cart\ndef total(items):\n    return sum(items)\n",
    "shop/cart.py": "from shop.prices import total\nprint(total([1]))\n",
  };
  const setUp = () => {
    const made = project(FILES);
    const output = (...flags) => {
      const { stdout, stderr, status } = made.check("-f", "json2", ...flags, "shop");
      return { stdout, stderr, status };
    };
    return { ...made, output, cache: join(made.folder, "..", ".cache", "hunklint") };
  };

  it("sees an edit of the same size in another file, and writes nothing under --persistent=n", () => {
    const { folder, output, cache } = setUp();
    const fresh = output("--persistent=n");
    expect(() => readdirSync(cache)).toThrow();
    expect([output(), output()]).toEqual([fresh, fresh]);
    writeFileSync(join(folder, "shop/prices.py"), FILES["shop/prices.py"].replace("(items)", "(it, s)"));
    expect(output().stdout).toContain("no-value-for-parameter");
    expect(output()).toEqual(output("--persistent=n"));
  });

  it.each([
    ["cut", (file) => truncateSync(file, readFileSync(file).length >> 1)],
    ["empty", (file) => writeFileSync(file, "")],
    ["altered", (file) => writeFileSync(file, readFileSync(file, "latin1").replaceAll("ss", "zz"), "latin1")],
    [
      "a folder",
      (file) => {
        rmSync(file);
        mkdirSync(file);
      },
    ],
  ])("gives the same result when each file of the cache is %s", (_, damage) => {
    const { output, cache } = setUp();
    const fresh = output();
    expect(filesIn(cache).length).toBeGreaterThan(3);
    for (const file of filesIn(cache)) damage(file);
    expect([output(), output()]).toEqual([fresh, fresh]);
  });

  it("gives the same result when the cache cannot be written", () => {
    const { output, cache } = setUp();
    mkdirSync(join(cache, ".."));
    writeFileSync(cache, "");
    expect(output()).toEqual(output("--persistent=n"));
  });

  it("shares the cache between processes", async () => {
    const { folder, output } = setUp();
    const args = [assetPath("hunklint.js"), "check", "-f", "json2", "--exit-zero", "shop"];
    const start = () => promisify(execFile)(process.execPath, args, { cwd: folder, env: { HOME: join(folder, "..") } });
    const outputs = (await Promise.all([start(), start(), start()])).map(({ stdout }) => stdout);
    expect(new Set([...outputs, output().stdout, output("--persistent=n").stdout]).size).toBe(1);
  });

  it("is emptied by `clean`", () => {
    const { run, output, cache } = setUp();
    expect(run(["clean"]).status).toBe(0);
    output();
    expect(run(["clean"]).stdout).toMatch(/^Removed [\d.]+ MB from /);
    expect(readdirSync(cache)).toEqual([]);
  });
});
