// `hunklint review` as it is typed every day: without a base, before a commit, and to see the fixes first.
import { describe, expect, it } from "vitest";
import { findDefaultBranch } from "../../src/cli/git/default-branch.js";
import { repository } from "./support.js";

const CLEAN = '"""Clean."""\n';
const BROKEN = `${CLEAN}print(gone)\n`;

describe("the default branch", () => {
  it("is the one that CI names, then that of a remote, then a local one of a usual name", async () => {
    const repo = repository();
    repo.commit({ "a.py": CLEAN });
    const found = (variables = {}) => findDefaultBranch(repo.root, variables);
    expect(await found()).toBe("refs/heads/main");
    for (const name of ["master", "stable"]) repo.git("update-ref", `refs/remotes/origin/${name}`, "HEAD");
    expect(await found()).toBe("refs/remotes/origin/master");
    repo.git("symbolic-ref", "refs/remotes/origin/HEAD", "refs/remotes/origin/stable");
    expect(await found()).toBe("refs/remotes/origin/stable");
    expect(await found({ GITHUB_BASE_REF: "release" })).toBe("refs/remotes/origin/release");
  });

  it("is asked for when there is none", async () => {
    const repo = repository();
    repo.commit({ "a.py": CLEAN });
    repo.git("branch", "-m", "topic");
    await expect(findDefaultBranch(repo.root, {})).rejects.toThrow("name one with --base");
  });

  it("is the base when none is given", () => {
    const repo = repository();
    repo.commit({ "a.py": CLEAN });
    repo.git("checkout", "-qb", "topic");
    repo.commit({ "a.py": BROKEN });
    // A pull request's own CI names a target, which must then exist here.
    repo.git("update-ref", `refs/remotes/origin/${process.env.GITHUB_BASE_REF || "main"}`, "main");
    expect(repo.hunklint([])).toMatchObject({ status: 1, stdout: expect.stringContaining("a.py:2:6: E0602") });
  });
});

it("--staged reviews the index against HEAD, from any folder", () => {
  const repo = repository();
  repo.commit({ "sub/old.py": BROKEN, "a.py": CLEAN, "b.py": CLEAN });
  repo.write({ "a.py": BROKEN });
  repo.git("add", "a.py");
  repo.write({ "a.py": CLEAN, "b.py": BROKEN, "new.py": BROKEN });
  const { messages } = JSON.parse(repo.hunklint(["--staged", "-f", "json2"], "sub").stdout);
  expect(messages).toMatchObject([{ path: "a.py", symbol: "undefined-variable", blocks: true }]);
});

it("--diff prints the suggestions as a patch, and writes nothing", () => {
  const repo = repository();
  repo.commit({ "a.py": CLEAN });
  const source = `${CLEAN}print(f"plain")\n`;
  repo.write({ "a.py": source });
  const { status, stdout } = repo.hunklint(["--base", "main", "--diff"]);
  expect(stdout).toBe(`--- a/a.py\n+++ b/a.py\n@@ -1,2 +1,2 @@\n ${CLEAN}-print(f"plain")\n+print("plain")\n`);
  expect([status, repo.read("a.py")]).toEqual([1, source]);
});
