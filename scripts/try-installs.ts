// Installs hunklint elsewhere, from `npm pack` and from the last commit's git URL, and uses each as a user would.
//   npm run try-installs
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { packageRoot } from "../src/assets.js";
import { AppProcess } from "./stand-in/app-process.js";
import { Git } from "./stand-in/git.js";
import { runScript } from "./stand-in/script.js";
import { reviewThroughApp } from "./stand-in/session.js";
import { StandIn } from "./stand-in/stand-in.js";

const scratch = mkdtempSync(join(tmpdir(), "hunklint-installs-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

function run(cwd: string, program: string, ...args: string[]): string {
  return execFileSync(program, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] }).trim();
}

/** The demo's change, which breaks a caller in shop/invoice.py. */
function sampleRepository(): string {
  const folder = join(scratch, "sample");
  for (const side of ["base", "head"]) {
    cpSync(join(packageRoot, "fixtures/demo", side), folder, { recursive: true });
    run(folder, "git", "init");
    run(folder, "git", "add", ".");
    run(folder, "git", "-c", "user.name=sample", "-c", "user.email=sample@example.com", "commit", "-m", side);
  }
  return folder;
}

/** Answers with the path of the installed command. */
function install(source: string, isGlobal: boolean): string {
  const folder = mkdtempSync(join(scratch, "install-"));
  const flags = ["--allow-git=root", "--no-audit"];
  if (isGlobal) {
    run(folder, "npm", "install", "--global", "--install-links", `--prefix=${folder}`, ...flags, source);
    return join(folder, "bin/hunklint");
  }
  writeFileSync(join(folder, "package.json"), "{}\n");
  run(folder, "npm", "install", ...flags, source);
  return join(folder, "node_modules/.bin/hunklint");
}

function reviews(command: string, sample: string): boolean {
  const { status, stdout } = spawnSync(command, ["review", "--base=HEAD^"], { cwd: sample, encoding: "utf8" });
  return status === 1 && stdout.includes("shop/invoice.py");
}

/** These libraries are loaded only when needed, so a missing one would not show in a plain review. */
function checksSpellingAndCodePages(command: string): boolean {
  const file = join(scratch, "legacy.py");
  writeFileSync(file, "# coding: cp1251\n# A mispeled word\n");
  const { stdout } = spawnSync(command, ["check", "--persistent=n", "--spelling-dict=en_US", file], { cwd: scratch });
  return stdout.includes("`mispeled`");
}

async function serves(command: string, sample: string): Promise<boolean> {
  const github = await StandIn.start();
  const app = await AppProcess.serve(github, {}, command);
  try {
    const git = new Git(join(sample, ".git"));
    const repository = await github.addRepository("acme", "shop", git);
    const [base, head] = [await git.resolveCommit("HEAD^"), await git.resolveCommit("HEAD")];
    const { run } = await reviewThroughApp({ github, app }, repository, base, head);
    return run.annotations.some(({ path }) => path === "shop/invoice.py");
  } finally {
    await app.stop();
    await github.stop();
  }
}

await runScript(async () => {
  const sample = sampleRepository();
  const tarball = run(packageRoot, "npm", "pack", "--silent", `--pack-destination=${scratch}`);
  const commit = run(packageRoot, "git", "rev-parse", "HEAD");
  const url = `git+${pathToFileURL(packageRoot)}#${commit}`;
  const installs = [
    ["tarball", join(scratch, tarball), false],
    ["git", url, false],
    ["git, global", url, true],
  ] as const;
  let allWork = true;
  for (const [name, source, isGlobal] of installs) {
    const command = install(source, isGlobal);
    const outcomes = {
      review: reviews(command, sample),
      check: checksSpellingAndCodePages(command),
      serve: await serves(command, sample),
    };
    for (const [use, works] of Object.entries(outcomes)) {
      console.log(`${name}: ${use} ${works ? "works" : "FAILS"}`);
      allWork &&= works;
    }
  }
  return allWork;
});
