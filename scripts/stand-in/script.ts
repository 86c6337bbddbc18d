// What the scripts that drive the stand-in share on the command line.
import { resolve } from "node:path";
import { Git } from "./git.js";

/** Runs a script's work, which resolves to whether all went well. An error becomes one line. */
export async function runScript(work: () => Promise<boolean>): Promise<void> {
  // By way of `exit`, whose listeners end the child processes.
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(130));
  try {
    process.exitCode = (await work()) ? 0 : 1;
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 2;
  }
}

/** A relative path is taken from where `npm run` was typed, since npm moves to the package's root. */
export async function openLocalRepository(path: string): Promise<Git> {
  const folder = resolve(process.env.INIT_CWD ?? ".", path);
  const gitFolder = await new Git(folder).run(["rev-parse", "--absolute-git-dir"]).catch(() => {
    throw new Error(`${path} is not a git repository`);
  });
  return new Git(String(gitFolder).trim());
}

export function commitNamed(git: Git, revision: string): Promise<string> {
  return git.resolveCommit(revision).catch(() => {
    throw new Error(`${revision} names no commit in that repository`);
  });
}

export function wholeNumber(name: string, text: string, max: number): number {
  if (!/^\d+$/.test(text) || Number(text) < 1 || Number(text) > max) {
    throw new Error(`${name} must be a whole number from 1 to ${max}`);
  }
  return Number(text);
}
