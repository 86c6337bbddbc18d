import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { type IndexOptions, startPackageIndex, type Wheel } from "../../scripts/stand-in/package-index.js";
import { loadParser } from "../../src/analyzer/syntax/parse.js";
import { Dependencies, type IndexSettings } from "../../src/dependencies/dependencies.js";
import { indexAddress } from "../../src/dependencies/index/index-address.js";
import { DEFAULT_POLICY } from "../../src/review/policy/policy.js";
import { review } from "../../src/review/review.js";
import { type Files, memorySnapshot } from "../support/memory-snapshot.js";

export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "hunklint-dependencies-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** An index on loopback, and reviews that use it and share one cache. */
export async function served(wheels: Wheel[], options?: IndexOptions) {
  const [index] = await Promise.all([startPackageIndex(wheels, options), loadParser()]);
  onTestFinished(() => index.stop().catch(() => {}));
  const cacheFolder = scratchFolder();
  return {
    index,
    cacheFolder,
    downloaded: () => index.requests.flatMap(({ url }) => /^\/files\/([^-]+-[^-]+)/.exec(url)?.[1] ?? []).sort(),
    review(base: Files, edits: Files, settings?: Partial<IndexSettings>, send?: typeof fetch) {
      const usual = { index: indexAddress(index.url), cacheFolder, cacheBytes: 2 ** 30 };
      const dependencies = new Dependencies({ ...usual, ...settings }, send);
      const sides = { base: memorySnapshot(base), head: memorySnapshot({ ...base, ...edits }) };
      return dependencies.review(() =>
        review({ ...sides, policy: DEFAULT_POLICY, dependencies: dependencies.compare }),
      );
    },
  };
}

export const blocking = ({ findings }) =>
  findings.filter(({ blocks }) => blocks).map(({ path, line, symbol }) => `${path}:${line} ${symbol}`);

export const unread = ({ unreadPackages }) =>
  unreadPackages.map(({ name, version, reason }) => `${name} ${version} ${reason}`);

export const lock = (...pins: string[]) =>
  pins.map((pin) => `[[package]]\nname = "${pin.replace("==", '"\nversion = "')}"\n`).join("\n");
