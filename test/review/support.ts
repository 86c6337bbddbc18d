import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { loadParser } from "../../src/analyzer/syntax/parse.js";
import { assetPath } from "../../src/assets.js";
import { openComparison } from "../../src/cli/git/comparison.js";
import { parsePolicy } from "../../src/review/policy/parse-policy.js";
import { review } from "../../src/review/review.js";
import type { Verdict } from "../../src/review/verdict.js";

/** `null` deletes a file. */
export type Edits = Record<string, string | Uint8Array | null>;

const IDENTITY = ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];

/** A real git repository on `main`, removed when the test ends. */
export function repository(...initOptions: string[]) {
  const root = mkdtempSync(join(tmpdir(), "hunklint-review-"));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const git = (...args: string[]) =>
    execFileSync("git", [...IDENTITY, ...args], { cwd: root, encoding: "utf8", stdio: "pipe" }).trim();
  git("init", "-qb", "main", "--template=", ...initOptions);

  const write = (edits: Edits) => {
    for (const [path, content] of Object.entries(edits)) {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      if (content === null) rmSync(join(root, path));
      else writeFileSync(join(root, path), content);
    }
  };
  const commit = (edits: Edits) => {
    write(edits);
    git("add", "-A");
    git("commit", "-qm", "Change", "--allow-empty");
  };
  const hunklint = (args: string[], folder = "") =>
    spawnSync(process.execPath, [assetPath("hunklint.js"), "review", ...args], {
      cwd: join(root, folder),
      encoding: "utf8",
    });
  const verdict = async (base = "main", head?: string) => {
    const [comparison] = await Promise.all([openComparison(root, base, head), loadParser()]);
    return review({ wantsAllFixes: true, ...comparison, policy: parsePolicy(comparison.policyFile?.bytes) });
  };
  return {
    root,
    git,
    write,
    commit,
    hunklint,
    verdict,
    read: (path: string) => readFileSync(join(root, path), "utf8"),
  };
}

/** Commits `base`, makes the edits in the working tree, and reviews them. */
export function reviewOf(base: Edits, edits: Edits): Promise<Verdict> {
  const repo = repository();
  repo.commit(base);
  repo.write(edits);
  return repo.verdict();
}

/** The errors, and the findings of the named symbols. */
export function listed({ findings }: Verdict, ...symbols: string[]): string[] {
  return findings
    .filter(({ id, symbol }) => /^[EF]/.test(id) || symbols.includes(symbol))
    .map(({ path, line, symbol, introduced }) => `${path}:${line} ${symbol}${introduced ? "" : " old"}`);
}

/** One row of a table: a name, the base, the edits, what is reported, and further symbols that must stay silent. */
export type Case = [name: string, base: Edits, edits: Edits, expected: string[], silent?: string[]];

export async function outcomeOf(...[, base, edits, expected, silent = []]: Case): Promise<string[]> {
  return listed(await reviewOf(base, edits), ...silent, ...expected.map((entry) => entry.split(" ")[1]));
}
