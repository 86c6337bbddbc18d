// V8 compiles a function when it is first called, so each command is run before its bytecode is saved.
import { execFile, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { buildSync } from "esbuild";
import { MESSAGES } from "../../src/analyzer/config/messages/catalogue.js";
import { assetPath, packageRoot } from "../../src/assets.js";
import { DEFAULT_PATH, readFixture } from "../docs/fixtures.js";

/** Nothing of the user's git set-up, such as hooks or a repository named by a hook's variables, may take part. */
const ENVIRONMENT = { PATH: process.env.PATH, SYSTEMROOT: process.env.SYSTEMROOT, GIT_CONFIG_NOSYSTEM: "1" };

export async function writeBytecode(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "hunklint-build-"));
  try {
    const hasHistory = writeSampleProject(folder);
    mkdirSync(assetPath("bytecode"));
    const runs = [["check", "."], ...(hasHistory ? [["review", "--base=HEAD^", "--head=HEAD"]] : [])];
    const script = join(folder, "save-bytecode.cjs");
    bundleSaver(script);
    const options = {
      cwd: folder,
      env: { ...ENVIRONMENT, XDG_CACHE_HOME: join(folder, ".git", "cache") },
      maxBuffer: 2 ** 28,
    };
    await Promise.all(runs.map((args) => promisify(execFile)(process.execPath, [script, ...args], options)));
  } catch (error) {
    console.warn(`hunklint will start more slowly, since its bytecode could not be saved: ${error}`);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** It must run in a plain Node, since V8 refuses bytecode that was made under other flags. */
function bundleSaver(outfile: string): void {
  buildSync({
    entryPoints: [join(import.meta.dirname, "save-bytecode.ts")],
    outfile,
    bundle: true,
    platform: "node",
    define: { "import.meta.dirname": JSON.stringify(assetPath()) },
  });
}

/** The demo's change, with an example of each rule added. False if git is not there to record it as a commit. */
function writeSampleProject(folder: string): boolean {
  const git = (...args: string[]) => spawnSync("git", args, { cwd: folder, env: ENVIRONMENT }).status === 0;
  const commit = () =>
    git("add", ".") && git("-c", "user.name=build", "-c", "user.email=build@example.com", "commit", "-m", "Sample");

  cpSync(join(packageRoot, "fixtures/demo/base"), folder, { recursive: true });
  writeFileSync(join(folder, "pyproject.toml"), '[project]\nrequires-python = ">=3.10"\n');
  const hasBase = git("init") && commit();

  cpSync(join(packageRoot, "fixtures/demo/head"), folder, { recursive: true });
  for (const { id, symbol } of MESSAGES) {
    const example = readFixture(symbol)?.[0]?.files.find(({ path }) => path === DEFAULT_PATH);
    if (example) writeFileSync(join(folder, "shop", `${id.toLowerCase()}.py`), example.written);
  }
  return hasBase && commit();
}
