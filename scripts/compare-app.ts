// Reviews a repository's last commits through the App and with `hunklint review`, and fails if they differ.
//   npm run compare:app -- REPO [COMMITS=10] [REF=HEAD]
import { spawnSync } from "node:child_process";
import type { Grade } from "../src/analyzer/finding.js";
import { levelOf } from "../src/annotations/annotations.js";
import { assetPath } from "../src/assets.js";
import type { CheckRun } from "./stand-in/model.js";
import { commitNamed, openLocalRepository, runScript, wholeNumber } from "./stand-in/script.js";
import { percentile, reviewThroughApp, withApp } from "./stand-in/session.js";

interface Message {
  readonly path: string;
  readonly line: number;
  readonly symbol: string;
  readonly messageId: string;
  readonly introduced: boolean;
  readonly blocks: boolean;
  readonly grade: Grade;
  readonly annotated: boolean;
}

const OUTCOMES = ["passed", "blocked", "could not review"];

/** The outcome, then a line for each finding. */
function fromCommand(gitFolder: string, base: string, head: string): string[] {
  const args = [assetPath("hunklint.js"), "review", "--base", base, "--head", head, "--output-format=json2"];
  const { status, stdout } = spawnSync(process.execPath, args, {
    cwd: gitFolder,
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  const messages: Message[] = stdout ? JSON.parse(stdout).messages : [];
  const findings = messages
    .filter(({ annotated }) => annotated)
    .map(({ path, line, symbol, messageId: id, grade, introduced, blocks }) =>
      [path, Math.max(line, 1), symbol, levelOf({ id, grade, introduced, blocks }), introduced].join(" "),
    );
  return [OUTCOMES[status ?? 2] ?? "crashed", ...findings.sort()];
}

function fromApp({ conclusion, title, annotations }: CheckRun): string[] {
  const findings = annotations.map(({ path, start_line, title = "", annotation_level }) =>
    [path, start_line, title.split(" ")[0], annotation_level, title.endsWith(")")].join(" "),
  );
  const failure = title === "Could not review" ? "could not review" : "blocked";
  return [conclusion === "success" ? "passed" : failure, ...findings.sort()];
}

await runScript(async () => {
  const [path, count = "10", ref = "HEAD"] = process.argv.slice(2);
  if (!path) throw new Error("Usage: npm run compare:app -- REPO [COMMITS] [REF]");
  const git = await openLocalRepository(path);
  const limit = `-${wholeNumber("COMMITS", count, 1000)}`;
  const tip = await commitNamed(git, ref);
  const history = await git.run([
    "log",
    "--first-parent",
    "--min-parents=1",
    "--reverse",
    "--format=%H %P",
    limit,
    tip,
    "--",
    "*.py",
  ]);
  const commits = String(history).split("\n").filter(Boolean);
  if (commits.length === 0) throw new Error(`No commit after the first one of ${ref} changes Python`);

  return withApp(async (session) => {
    const repository = await session.github.addRepository("local", "repository", git);
    const results = [];
    for (const commit of commits) {
      const [head = "", base = ""] = commit.split(" ");
      const { run, milliseconds, requests } = await reviewThroughApp(session, repository, base, head);
      const [app, command] = [fromApp(run), fromCommand(git.folder, base, head)];
      const isSame = app.join("\n") === command.join("\n");
      const facts = `${app[0]}, ${app.length - 1} findings, ${Math.round(milliseconds)} ms, ${requests} API calls`;
      console.log(`${head.slice(0, 10)}  ${isSame ? "same" : "DIFFERENT"}  ${facts}`);
      for (const line of app) if (!command.includes(line)) console.log(`  only the App: ${line}`);
      for (const line of command) if (!app.includes(line)) console.log(`  only the command: ${line}`);
      results.push({ isSame, milliseconds, requests });
    }

    console.log(`${results.filter(({ isSame }) => isSame).length} of ${results.length} commits agree.`);
    const warm = results.slice(1);
    const median = (key: "milliseconds" | "requests") =>
      Math.round(
        percentile(
          warm.map((result) => result[key]),
          0.5,
        ),
      );
    if (warm.length > 0)
      console.log(`Warm, the median review took ${median("milliseconds")} ms and ${median("requests")} API calls.`);
    return results.every(({ isSame }) => isSame);
  });
});
