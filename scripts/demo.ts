// Starts the real App and a stand-in for GitHub, opens pull requests, and prints what the App posts.
//   npm run demo                     the samples in fixtures/demo
//   npm run demo -- REPO BASE HEAD   a change in any local git repository, which is only read
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import colors from "picocolors";
import { withoutMarker } from "../src/annotations/marker.js";
import { packageRoot } from "../src/assets.js";
import { printable } from "../src/cli/output/printable.js";
import { buildWheel, startPackageIndex } from "./stand-in/package-index.js";
import type { Repository } from "./stand-in/repository.js";
import { commitNamed, openLocalRepository, runScript } from "./stand-in/script.js";
import { type Reviewed, reviewThroughApp, type Session, withApp } from "./stand-in/session.js";

const SAMPLES = join(packageRoot, "fixtures/demo");

function sampleFiles(name: string): Record<string, Buffer> {
  const folder = join(SAMPLES, name);
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) =>
    statSync(join(folder, path)).isFile(),
  );
  return Object.fromEntries(paths.map((path) => [path.replaceAll(sep, "/"), readFileSync(join(folder, path))]));
}

/** A change to the code, and then one to a pin alone. */
async function showSamples(): Promise<void> {
  const pins = readdirSync(join(SAMPLES, "wheels"));
  const index = await startPackageIndex(pins.map((pin) => buildWheel(pin, sampleFiles(`wheels/${pin}`))));
  const show = async (session: Session) => {
    const repository = await session.github.addRepository("acme", "shop");
    const base = await repository.git.commit([], sampleFiles("base"));
    print(await reviewSample(session, repository, base, "head"));
    print(await reviewSample(session, repository, base, "upgrade"));
  };
  await withApp(show, { HUNKLINT_PACKAGE_INDEX: index.url }).finally(index.stop);
}

async function reviewSample(session: Session, repository: Repository, base: string, change: string): Promise<Reviewed> {
  const head = await repository.git.commit([base], sampleFiles(change));
  heading("Pull request");
  for (const { filename, patch = "" } of await repository.git.diff(base, head)) {
    console.log(`\n${colors.bold(filename)}`);
    for (const line of patch.split("\n")) {
      const paint = { "+": colors.green, "-": colors.red }[line.charAt(0)] ?? colors.dim;
      console.log(`  ${paint(line)}`);
    }
  }
  return reviewThroughApp(session, repository, base, head);
}

async function reviewLocal(path: string, baseName: string, headName: string): Promise<Reviewed> {
  const git = await openLocalRepository(path);
  const [base, head] = [await commitNamed(git, baseName), await commitNamed(git, headName)];
  return withApp(async (session) =>
    reviewThroughApp(session, await session.github.addRepository("local", "repository", git), base, head),
  );
}

function heading(text: string): void {
  console.log(`\n${colors.bold(colors.cyan(`== ${text} ==`))}`);
}

function printIndented(text: string): void {
  for (const line of text.split("\n")) console.log(`  ${printable(line)}`.trimEnd());
}

function print({ run, pull, milliseconds, requests }: Reviewed): void {
  heading(`Check run "${run.name}": ${run.conclusion}, ${run.title}`);
  printIndented(`\n${run.summary}`);

  heading(`Annotations: ${run.annotations.length}`);
  for (const { path, start_line, annotation_level, title, message } of run.annotations) {
    console.log(`\n${colors.bold(`${printable(path)}:${start_line}`)} ${annotation_level}: ${title}`);
    printIndented(message);
  }

  heading(`Review comments: ${pull.comments.length}`);
  for (const { body } of pull.reviews) printIndented(`\n${body}`);
  for (const { path, start_line, line, side, body } of pull.comments) {
    const lines = start_line ? `${start_line}-${line}` : line;
    console.log(`\n${colors.bold(`${printable(path)}:${lines}`)}${side === "LEFT" ? " (a removed line)" : ""}`);
    printIndented(withoutMarker(body));
  }
  console.log(`\nFrom webhook to finished check: ${Math.round(milliseconds)} ms. API calls: ${requests}.`);
}

await runScript(async () => {
  const [path, base, head, extra] = process.argv.slice(2);
  if (path === undefined) await showSamples();
  else if (base && head && !extra) print(await reviewLocal(path, base, head));
  else throw new Error("Usage: npm run demo [-- REPO BASE HEAD]");
  return true;
});
