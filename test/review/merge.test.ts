import { spawnSync } from "node:child_process";
import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { loadParser } from "../../src/analyzer/syntax/parse.js";
import { assetPath } from "../../src/assets.js";
import { openComparison } from "../../src/cli/git/comparison.js";
import { mergeText } from "../../src/review/merge/merge-text.js";
import { mergeTrees } from "../../src/review/merge/merge-trees.js";
import { reviewMerge } from "../../src/review/merge/review-merge.js";
import { DEFAULT_POLICY } from "../../src/review/policy/policy.js";
import { listed, repository } from "./support.js";

const NET = "def net(amount):\n    return amount\n";
const NET_WITH_RATE = "def net(amount, rate):\n    return amount * rate\n";
const CALLER = "from prices import net\n\nprint(net(3))\n";
const LINES = Array.from({ length: 12 }, (_, index) => `VALUE_${index} = ${index}\n`).join("");

/** `main` and `topic` each go on from `base`. The working tree is on `topic`. */
function diverged(base, onMain, onTopic) {
  const repo = repository();
  repo.commit(base);
  repo.git("branch", "topic");
  repo.commit(onMain);
  repo.git("checkout", "-q", "topic");
  repo.commit(onTopic);
  return repo;
}

async function sidesOf({ root }) {
  const [{ base, target, head }] = await Promise.all([openComparison(root, "main", "topic"), loadParser()]);
  return { mergeBase: base, target, head };
}

const verdictOf = async (...branches) =>
  reviewMerge({ ...(await sidesOf(diverged(...branches))), policy: DEFAULT_POLICY, wantsAllFixes: true });

describe("merging", () => {
  const [top, bottom] = [`TOP = 1\n${LINES}`, `${LINES}BOTTOM = 1\n`];
  const a = { "a.py": LINES };

  it.each([
    ["edits far apart", a, { "a.py": top }, { "a.py": bottom }],
    ["the same edit", a, { "a.py": top }, { "a.py": `${top}MORE = 1\n` }],
    ["edits of one line", a, { "a.py": top }, { "a.py": `OTHER = 1\n${LINES}` }],
    [
      "edits of neighbouring lines",
      a,
      { "a.py": LINES.replace("= 4", "= 0") },
      { "a.py": LINES.replace("= 5", "= 0") },
    ],
    ["a rename on the target", a, { "a.py": null, "b.py": top }, { "a.py": bottom }],
    ["a rename on the head", a, { "a.py": top }, { "a.py": null, "b.py": LINES }],
    ["the same rename", a, { "a.py": null, "b.py": top }, { "a.py": null, "b.py": bottom }],
    ["two renames", a, { "a.py": null, "b.py": LINES }, { "a.py": null, "c.py": LINES }],
    ["a rename and a deletion", a, { "a.py": null }, { "a.py": null, "c.py": LINES }],
    ["a rename onto a new file", a, { "a.py": top, "b.py": NET }, { "a.py": null, "b.py": LINES }],
    ["an edit and a deletion", a, { "a.py": top }, { "a.py": null }],
    ["a deletion and an edit", a, { "a.py": null }, { "a.py": top }],
    ["two deletions", { ...a, "b.py": NET }, { "a.py": null }, { "a.py": null }],
    ["the same new file", a, { "b.py": NET }, { "b.py": NET }],
    ["two new files of one name", a, { "b.py": NET }, { "b.py": CALLER }],
    ["a file and a folder of one name", a, { tool: NET }, { "tool/b.py": NET }],
    ["a binary file", { tool: `\0\n${LINES}` }, { tool: `\0\n${top}` }, { tool: `\0\n${bottom}` }],
    ["Latin-1", a, { "a.py": Buffer.from(`# é\n${LINES}`, "latin1") }, { "a.py": bottom.trimEnd() }],
    ["new line ends", a, { "a.py": LINES.replaceAll("\n", "\r\n") }, { "a.py": bottom }],
  ])("agrees with git on %s", async (_, ...branches) => {
    const repo = diverged(...branches);
    const { snapshot, conflicts } = mergeTrees(await sidesOf(repo));
    const byGit = spawnSync("git", ["merge-tree", "--write-tree", "main", "topic"], { cwd: repo.root });
    expect(conflicts.length > 0).toBe(byGit.status === 1);
    if (conflicts.length > 0) return;
    const files = snapshot.paths().map((path) => `100644 blob ${snapshot.blobId(path)}\t${path}`);
    expect(files.join("\n")).toBe(repo.git("ls-tree", "-r", String(byGit.stdout).trim()));
  });

  it("agrees with git on random edits", () => {
    const { root } = repository();
    const lines = LINES.repeat(2)
      .split(/(?<=\n)/)
      .map((line, index) => `${index}${line}`);
    const edit = fc.tuple(fc.nat(lines.length), fc.nat(2), fc.array(fc.constantFrom("x\n", "y\n"), { maxLength: 2 }));
    const side = fc
      .array(edit, { maxLength: 3 })
      .map((edits) => edits.reduce((text, [at, gone, added]) => text.toSpliced(at, gone, ...added), lines).join(""));
    const property = fc.property(side, side, (ours, theirs) => {
      const texts = { ancestor: lines.join(""), ours, theirs };
      for (const [name, text] of Object.entries(texts)) writeFileSync(join(root, name), text);
      const byGit = spawnSync("git", ["merge-file", "-p", "ours", "ancestor", "theirs"], { cwd: root });
      const merged = mergeText(...Object.values(texts).map((text) => Buffer.from(text)));
      expect(merged?.toString()).toBe(byGit.status === 0 ? String(byGit.stdout) : undefined);
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  it("takes a long file of like lines in its stride", () => {
    const text = "\npass\n".repeat(100_000);
    const merged = mergeText(...[text, `top\n${text}`, `${text}bottom\n`].map((side) => Buffer.from(side)));
    expect(String(merged) === `top\n${text}bottom\n`).toBe(true);
  });

  it("keeps a link that the target has gained", async () => {
    const repo = diverged({ "real.py": NET }, {}, { "use.py": CALLER });
    repo.git("checkout", "-q", "main");
    symlinkSync("real.py", join(repo.root, "prices.py"));
    repo.commit({});
    expect(mergeTrees(await sidesOf(repo)).snapshot.linkPaths()).toEqual(["prices.py"]);
  });
});

describe("the review of a merge", () => {
  it("passes a use of what only the target has, whatever conflicts in files that it does not read", async () => {
    const verdict = await verdictOf(
      { "prices.py": "", "notes.md": "a\n" },
      { "prices.py": NET, "notes.md": "b\n" },
      { "cart.py": CALLER, "notes.md": "c\n" },
    );
    expect([listed(verdict), verdict.conflicts]).toEqual([[], undefined]);
  });

  it("places a finding on the head's line of a file that the target moved and lengthened", async () => {
    const verdict = await verdictOf(
      { "prices.py": NET, "cart.py": LINES },
      { "prices.py": NET_WITH_RATE, "cart.py": null, "basket.py": `A = 1\nB = 2\n${LINES}` },
      { "cart.py": LINES + CALLER },
    );
    expect(verdict.findings.filter(({ blocks }) => blocks)).toMatchObject([
      { path: "cart.py", line: 15, endLine: 15, symbol: "no-value-for-parameter" },
    ]);
  });

  it("keeps the target's place for a line that only it has, and the head's for the cause", async () => {
    const verdict = await verdictOf(
      { "prices.py": LINES + NET, "cart.py": LINES },
      { "prices.py": `A = 1\n${LINES}${NET}`, "cart.py": LINES + CALLER, "later.py": CALLER },
      { "prices.py": LINES + NET_WITH_RATE, "cart.py": `A = 1\nB = 2\n${LINES}` },
    );
    const cause = { path: "prices.py", line: 13, side: "head" };
    expect(verdict.findings.filter(({ blocks }) => blocks)).toMatchObject([
      { path: "cart.py", line: 15, isOnTarget: true, cause },
      { path: "later.py", line: 3, isOnTarget: true, cause },
    ]);
  });

  it("names a removed line by its number in the merge base", async () => {
    const { findings } = await verdictOf(
      { "prices.py": LINES + NET },
      { "prices.py": `A = 1\n${LINES}${NET}`, "later.py": CALLER },
      { "prices.py": LINES },
    );
    expect(findings.find(({ blocks }) => blocks).cause).toEqual({ path: "prices.py", line: 13, side: "base" });
  });

  it("offers a fix on the head's lines, and none that would break the head", async () => {
    const { findings } = await verdictOf(
      { "a.py": `import os\n${LINES}print(os)\n${NET}` },
      { "a.py": `import os\n${LINES}${NET}`.replace("VALUE_3", "A = 1\nB = 2\nVALUE_3") },
      { "a.py": `import os, sys\n${LINES}print(os)\n${NET}print(sys)  \n` },
    );
    expect(
      findings.flatMap(({ suggestion }) => suggestion ?? []).filter(({ after }) => after[0] !== "import os"),
    ).toEqual([{ startLine: 17, endLine: 17, before: ["print(sys)  "], after: ["print(sys)"] }]);
  });
});

describe("hunklint review", () => {
  it("reviews the head on a conflict, and says so", () => {
    const repo = diverged({ "a.py": "A = 1\n" }, { "a.py": "A = 2\n" }, { "a.py": "A = gone\n" });
    expect(repo.hunklint(["--base", "main"])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/conflicts with its base in a\.py, so the head was reviewed/),
    });
  });

  it("fixes the working tree's own text when the target has changed the file too", () => {
    const repo = diverged({ "a.py": LINES }, { "a.py": `TOP = 1\n${LINES}` }, { "a.py": `${LINES}print(1)  \n` });
    repo.hunklint(["--base", "main", "--fix"]);
    expect(repo.read("a.py")).toBe(`${LINES}print(1)\n`);
  });

  it.each(["tag", "branch"])("does not take a %s named origin/main for the base", (kind) => {
    const repo = diverged({ "a.py": "" }, {}, { "a.py": "print(gone)\n" });
    repo.git("update-ref", "refs/remotes/origin/main", "main");
    repo.git(kind, "origin/main", "topic");
    expect(repo.hunklint(["--base", "origin/main", "--head", "topic"]).status).toBe(1);
  });

  it.each([
    [{}, 0],
    [{ CI: "true", GIT_INDEX_FILE: ".git/index" }, 0],
    [{ CI: "true", GITHUB_BASE_REF: "main" }, 1],
    [{ PRE_COMMIT_FROM_REF: "main" }, 1],
    [{ CI: "true" }, 2],
  ])("as a pre-commit hook on a committed error, with %j, exits %i", (variables, status) => {
    const repo = diverged({ "a.py": "" }, {}, { "a.py": "print(gone)\n" });
    repo.git("update-ref", "refs/remotes/origin/main", "main");
    const args = [assetPath("hunklint.js"), "review", "--base", "HEAD", "--pre-commit"];
    const env = { PATH: process.env.PATH, ...variables };
    expect(spawnSync(process.execPath, args, { cwd: repo.root, env }).status).toBe(status);
  });
});
