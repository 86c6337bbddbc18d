import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { assetPath } from "../../src/assets.js";

/** A folder with these files and a home of its own, in which the built command runs. */
export function project(files: Record<string, string | Uint8Array>) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), "hunklint-check-")));
  onTestFinished(() => rmSync(home, { recursive: true }));
  const folder = join(home, "project");
  mkdirSync(folder);
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  const run = (args: string[], { cwd = "", input = "", encoding = "utf8" } = {}) =>
    spawnSync(process.execPath, [assetPath("hunklint.js"), ...args], {
      cwd: join(folder, cwd),
      input,
      encoding,
      env: { HOME: home },
    });
  const found = (args: string[], options?) =>
    JSON.parse(run(["check", "-f", "json2", ...args], options).stdout).messages.map(
      ({ path, line, symbol }) => `${path}:${line} ${symbol}`,
    );
  return {
    folder,
    run,
    found,
    check: (...args: string[]) => run(["check", ...args]),
    read: (path) => readFileSync(join(folder, path), "utf8"),
  };
}
