import { chmodSync, existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { listed, repository, reviewOf } from "./support.js";

const CLEAN = '"""Clean."""\n';
const BROKEN = `${CLEAN}print(gone)\n`;

function onTopic(base, head) {
  const repo = repository();
  repo.commit(base);
  repo.git("checkout", "-qb", "topic");
  repo.commit(head);
  return repo;
}

describe("hunklint review", () => {
  it("prints the findings and the verdict, and exits 1 when blocked", () => {
    const repo = onTopic({ "a.py": CLEAN }, { "a.py": BROKEN });
    const { status, stdout } = repo.hunklint(["--base", "main"]);
    expect(status).toBe(1);
    expect(stdout).toMatch(/^a\.py:2:6: E0602: .*\[blocks\].*\nBlocked by 1 finding: 1 new in 1 changed file\.\n$/s);
    expect(repo.hunklint(["--base", "topic"])).toMatchObject({
      status: 0,
      stdout: "Passed: there is no Python to review.\n",
    });
  });

  it("names the changed line behind a finding elsewhere", () => {
    const repo = onTopic({ "a.py": "X = 1\n", "b.py": "from a import X\n" }, { "a.py": "Y = 1\n" });
    expect(repo.hunklint(["--base", "main"]).stdout).toMatch(/b\.py:1:0: E0611.*= after the change to a\.py:1\n/s);
  });

  it("gives paths from the top of the repository, from a subfolder or a bare clone", () => {
    const repo = onTopic({ "sub/a.py": CLEAN }, { "é ü/b.py": BROKEN });
    repo.git("clone", "-q", "--bare", ".", ".git/bare");
    for (const [folder, ...args] of [["sub"], ["sub", "--head", "@"], [".git/bare", "--head", "topic"]]) {
      const { messages } = JSON.parse(
        repo.hunklint(["--base", "main", "--output-format=json2", ...args], folder).stdout,
      );
      expect(messages).toMatchObject([{ path: "é ü/b.py", symbol: "undefined-variable", introduced: true }]);
    }
    expect(repo.hunklint(["--base", "main"], ".git/bare").stderr).toMatch(/no working tree.*--head/);
  });

  it.each([
    [["--base", "nowhere"], /--base `nowhere` names no commit/],
    [["--base", "main", "--head", "main..topic"], /--head `main..topic` names no commit/],
    [["--base=--all"], /--base `--all` names no commit/],
    [["--base", "main:a.py"], /--base `main:a.py`/],
    [["--base", "orphan"], /no common ancestor/],
    [["--staged", "--head", "topic"], /--staged and --head/],
    [["--staged", "--fix"], /leave out --staged/],
    [["--head", "topic", "--diff"], /leave out --head/],
    [["--base", "main", "--output-format=xml"], /`xml`/],
    [["--base", "main", "--head", "topic", "--fix"], /--fix/],
  ])("answers %j with one line and exit 2", (args, reason) => {
    const repo = onTopic({ "a.py": CLEAN }, {});
    repo.git("branch", "orphan", repo.git("commit-tree", "-m", "Alone", "HEAD^{tree}"));
    const { status, stdout, stderr } = repo.hunklint(args);
    expect([status, stdout, stderr.split("\n").length]).toEqual([2, "", 2]);
    expect(stderr).toMatch(reason);
  });

  it("compares with the merge base, under the policy of the base's tip", () => {
    const repo = onTopic(
      { "a.py": BROKEN },
      { "b.py": `${CLEAN}import os\n`, ".github/hunklint.yml": "fail-on: []\n" },
    );
    repo.git("checkout", "-q", "main");
    repo.commit({ "a.py": CLEAN, ".github/hunklint.yml": "fail-on: [W]\nmax-coments: 3\n" });
    const { status, stdout, stderr } = repo.hunklint(["--base", "main", "--head", "topic", "--output-format=json2"]);
    expect([status, ...JSON.parse(stdout).messages.map(({ symbol }) => symbol)]).toEqual([1, "unused-import"]);
    expect(stderr).toMatch(/^hunklint: \.github\/hunklint\.yml:2: max-coments: /);
  });

  it("starts no program that the repository configures", () => {
    const repo = onTopic({ "a.py": CLEAN, ".gitattributes": "*.py filter=spy diff=spy\n" }, {});
    const spy = join(repo.root, ".git/hooks/post-index-change");
    repo.write({
      ".git/hooks/post-index-change": `#!/bin/sh\ntouch '${repo.root}/ran'\ncat\n`,
      "a.py": BROKEN.replaceAll("\n", "\r\n"),
    });
    chmodSync(spy, 0o755);
    for (const key of ["core.fsmonitor", "core.pager", "filter.spy.clean", "diff.spy.textconv", "diff.external"])
      repo.git("config", key, spy);
    expect(repo.hunklint(["--base", "main"]).status).toBe(1);
    expect(existsSync(join(repo.root, "ran"))).toBe(false);
  });

  it("says so when a partial clone lacks a file, and does not fetch it", () => {
    const repo = onTopic({ "a.py": CLEAN }, { "a.py": BROKEN });
    repo.git("config", "uploadpack.allowFilter", "true");
    repo.git("clone", "-q", "--bare", "--filter=blob:none", `file://${repo.root}`, ".git/partial");
    const { status, stderr } = repo.hunklint(["--base", "main", "--head", "topic"], ".git/partial");
    expect([status, stderr]).toEqual([2, expect.stringContaining("--filter")]);
  });
});

describe("the working tree", () => {
  it("holds unstaged, untracked and deleted files, but not ignored ones or links", async () => {
    const repo = repository();
    repo.commit({ "a.py": CLEAN, "b.py": "import c\n", "c.py": "X = 1\n", ".gitignore": "build/\n" });
    repo.write({
      "a.py": BROKEN,
      "c.py": null,
      "new/tool": "#!/usr/bin/env python\nprint(x)\n",
      "new/run": "#!/bin/sh\nx y\n",
      "build/d.py": BROKEN,
    });
    symlinkSync("a.py", join(repo.root, "link.py"));
    expect(listed(await repo.verdict())).toEqual([
      "a.py:2 undefined-variable",
      "b.py:1 import-error",
      "new/tool:2 undefined-variable",
    ]);
  });

  it.each([
    ["autocrlf", "true", "", 0],
    ["an attribute", "false", "*.py text eol=crlf\n", 0],
    ["nothing", "false", "", 1],
    ["autocrlf, but for an attribute", "true", "*.py -text\n", 1],
  ])("with CRLF on disk, converted by %s", async (_, autocrlf, attributes, changed) => {
    const repo = repository();
    repo.commit({ "a.py": BROKEN, ".gitattributes": attributes });
    repo.git("config", "core.autocrlf", autocrlf);
    repo.write({ "a.py": BROKEN.replaceAll("\n", "\r\n") });
    expect((await repo.verdict()).fileCounts.changed).toBe(changed);
  });

  it("reports the importers of a link that is gone", async () => {
    const repo = repository();
    repo.write({ "real.py": "X = 1\n", "pkg/__init__.py": "", "use.py": "from pkg.link import X\n" });
    symlinkSync("../real.py", join(repo.root, "pkg/link.py"));
    repo.commit({});
    repo.write({ "pkg/link.py": null });
    expect(listed(await repo.verdict())).toEqual(["use.py:1 import-error"]);
  });

  it("does not take files outside a sparse checkout for deleted", async () => {
    const repo = repository();
    repo.commit({ "lib/__init__.py": "X = 1\n", "app/a.py": CLEAN });
    repo.git("sparse-checkout", "set", "app");
    repo.write({ "app/a.py": "from lib import X, Y\n" });
    expect(listed(await repo.verdict())).toEqual(["app/a.py:1 no-name-in-module"]);
  });

  it("works with SHA-256 object names", async () => {
    const repo = repository("--object-format=sha256");
    repo.commit({ "a.py": BROKEN });
    repo.write({ "b.py": CLEAN });
    expect((await repo.verdict()).fileCounts.changed).toBe(1);
  });
});

describe("fixes", () => {
  const far = `${CLEAN}import json\n${"print(1) \n".repeat(6)}`;
  const suggestions = (verdict) => verdict.findings.flatMap(({ suggestion }) => suggestion ?? []);

  it("become suggestions for new findings inside a hunk only", async () => {
    const verdict = await reviewOf({ "a.py": `${far}print(json)\n` }, { "a.py": `${far}print(2)  \n` });
    expect(listed(verdict, "unused-import")).toEqual(["a.py:2 unused-import"]);
    expect(suggestions(verdict)).toEqual([{ startLine: 9, endLine: 9, before: ["print(2)  "], after: ["print(2)"] }]);
  });

  it("delete whole lines, and never share one", async () => {
    const verdict = await reviewOf({}, { "a.py": `${CLEAN}import json \nprint(1)\n` });
    expect(suggestions(verdict)).toEqual([{ startLine: 2, endLine: 2, before: ["import json "], after: [] }]);
  });

  it("are applied by --fix, which leaves the backlog and the line ends alone", () => {
    const repo = repository();
    const crlf = (text: string) => text.replaceAll("\n", "\r\n");
    repo.commit({ "a.py": far });
    repo.git("config", "core.autocrlf", "true");
    repo.write({ "a.py": crlf(`${far}print(f"a")  \n`) });
    expect(repo.hunklint(["--base", "main", "--fix"]).stdout).toMatch(/^Fixed 2 findings\.\nPassed: 0 new/);
    expect(repo.read("a.py")).toBe(crlf(`${far}print("a")\n`));
  });
});

describe("the formats", () => {
  it("print what the App would show, and name what the change suppresses", () => {
    const repo = repository();
    repo.commit({});
    repo.write({ "a.py": "print(gone)  # hunklint: disable=undefined-variable\n" });
    const output = (...args: string[]) => repo.hunklint(["--base", "main", ...args]).stdout;
    for (const format of ["text", "json", "json2", "github", "sarif"]) {
      const printed = output("-f", format);
      expect(printed, format).toContain("`undefined-variable` is suppressed by this change");
      expect(printed.includes("missing-module-docstring"), format).toBe(format.startsWith("json"));
    }
    expect(output()).toMatch(/Not shown: 1 finding.*\nPassed, 1 error suppressed by this change: /);
    expect(output("--all")).toContain("missing-module-docstring");
    const [hidden] = JSON.parse(output("-f", "json"));
    expect(hidden).toMatchObject({ grade: "style", annotated: false, commented: false });
  });
});
