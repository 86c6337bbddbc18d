import { execFile, spawnSync } from "node:child_process";
import { ReviewError } from "../../review/verdict.js";

// Only commands that read are used, and none that applies filters or runs hooks. These settings close the two ways that
// are left for a repository's configuration to start a program: a file monitor, and the fetch of a missing object.
const SETTINGS = ["-c", "core.fsmonitor=false", "-c", "protocol.allow=never"];
const ENVIRONMENT = {
  GIT_NO_LAZY_FETCH: "1",
  GIT_ALLOW_PROTOCOL: "",
  GIT_OPTIONAL_LOCKS: "0",
  GIT_FLUSH: "0",
  LC_ALL: "C",
};
const MAX_OUTPUT_BYTES = 2 ** 31 - 1;

/** Git ran and refused. */
export class GitError extends ReviewError {}

function optionsFor(folder: string) {
  return { cwd: folder, env: { ...process.env, ...ENVIRONMENT }, maxBuffer: MAX_OUTPUT_BYTES, windowsHide: true };
}

export function git(folder: string, args: readonly string[]): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile("git", [...SETTINGS, ...args], optionsFor(folder), (error, stdout, stderr) => {
      if (!error) resolve(stdout);
      else reject(typeof error.code === "string" ? notStarted(error) : refused(args, stderr));
    });
  });
}

export function gitSync(folder: string, args: readonly string[], input = ""): Buffer {
  const { error, status, stdout, stderr } = spawnSync("git", [...SETTINGS, ...args], { ...optionsFor(folder), input });
  if (status === 0) return stdout;
  throw status === null && error ? notStarted(error) : refused(args, stderr.toString());
}

function notStarted(error: Error): ReviewError {
  const isAbsent = "code" in error && error.code === "ENOENT";
  return new ReviewError(isAbsent ? "`git` is not installed, or not on the PATH" : `git failed: ${error.message}`);
}

function refused(args: readonly string[], stderr: string): GitError {
  const lines = stderr.trim().split("\n");
  const reason = (lines.find((line) => line.startsWith("fatal: ")) ?? lines[0] ?? "").replace(/^fatal: /, "");
  return new GitError(`git ${args[0]} failed: ${reason || "it gave no reason"}`);
}
