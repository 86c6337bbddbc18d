import { isAbsolute, join, resolve } from "node:path";
import type { Options } from "../../analyzer/config/options.js";
import type { ConfigNote } from "../../analyzer/config/setting.js";
import { fixFiles } from "../../analyzer/engine/fix-files.js";
import { FileCache } from "../../analyzer/project/file-cache.js";
import { remember } from "../../analyzer/project/memo.js";
import type { SourceText } from "../../analyzer/source/source-text.js";
import { loadParser } from "../../analyzer/syntax/parse.js";
import { printable } from "../output/printable.js";
import { ProgressLine } from "../output/terminal.js";
import { UsageError } from "../usage-error.js";
import { relativePath } from "./disk.js";
import { type CheckFlags, parseFlags } from "./flags.js";
import { type LintResult, lint, merged } from "./lint.js";
import { listEnabledMessages, listMessages } from "./list-messages.js";
import { outputsOf, writeFile, writeOutput } from "./outputs.js";
import { COMMAND_LINE, outerSources, planWorkspaces, runConfiguration, type WorkspacePlan } from "./plan.js";
import { exchangeScore } from "./previous-score.js";
import { exitCodeOf, scoreOf } from "./score.js";
import { counted, scoreLine, tallyLine } from "./summary.js";
import { openWorkspace, type Workspace } from "./workspace.js";

export async function run(args: string[]): Promise<number> {
  const flags = parseFlags(args);
  if (!flags) return 0;
  const folder = process.cwd();
  const sources = outerSources(flags, folder);
  const configuration = runConfiguration(sources);
  const { options, enabled, notes } = configuration;
  refuseBadValues(notes, folder);
  if (flags.listMsgs || flags.listMsgsEnabled) {
    process.stdout.write(flags.listMsgs ? listMessages() : listEnabledMessages(enabled));
    return 0;
  }
  refuseBadCombinations(flags, options);
  const outputs = outputsOf(options);
  const plans = planWorkspaces(flags.paths.length > 0 ? flags.paths : options.files, sources, options["from-stdin"]);

  await loadParser();
  const fixedCounts = flags.fix ? plans.map((plan) => fix(plan, flags.unsafeFixes === true)) : [];
  const workspaces = plans.map((plan) => open(plan));
  const sourcesByPath = new Map<string, () => SourceText>();
  const results: LintResult[] = [];
  for (const workspace of workspaces) results.push(await lintWorkspace(workspace, options, sourcesByPath));
  const { findings, failures, statements } = merged(results);
  for (const { path, symbol, reason } of failures)
    warn(`${path}: the rule ${symbol} failed and was left out: ${reason}`);

  const modulesLinted = workspaces.reduce((sum, { paths }) => sum + paths.length, 0);
  const score = scoreOf(options.evaluation, findings, statements);
  const fixedCount = fixedCounts.reduce((sum, count) => sum + count, 0);
  let footer = flags.fix ? `\nFixed ${counted(fixedCount, "finding")}.` : "";
  if (options.score && !options["errors-only"]) {
    const targets = plans.flatMap(({ root, targets }) => targets.map((target) => join(root, target)));
    const previous = options.persistent && score !== undefined ? exchangeScore(targets, score) : undefined;
    footer += `\n${tallyLine(findings, modulesLinted)}${score === undefined ? "" : `\n${scoreLine(score, previous)}`}`;
  }
  const listing = { findings, folder, modulesLinted, score, sourceOf: (path: string) => sourcesByPath.get(path)?.() };
  for (const output of outputs) writeOutput(output, listing, footer && `${footer}\n`);
  return exitCodeOf(findings, score, options);
}

function warn(text: string): void {
  console.error(`hunklint: ${process.env.HUNKLINT_DEBUG ? text : printable(text)}`);
}

/** Relative to the current folder. */
function shownPath(root: string, path: string): string {
  return path === COMMAND_LINE ? path : relativePath(process.cwd(), isAbsolute(path) ? path : resolve(root, path));
}

function placed({ path, line, message }: ConfigNote, root: string): string {
  return path === COMMAND_LINE ? message : `${shownPath(root, path)}:${line}: ${message}`;
}

function refuseBadValues(notes: readonly ConfigNote[], root: string): void {
  const note = notes.find(({ kind }) => kind === "bad-value");
  if (note) throw new UsageError(placed(note, root));
}

function refuseBadCombinations(flags: CheckFlags, options: Options): void {
  if (options.jobs < 0) throw new UsageError(`\`jobs\` must be 0 or more: got \`${options.jobs}\``);
  if (flags.unsafeFixes && !flags.fix) throw new UsageError("--unsafe-fixes only works together with --fix");
  if (flags.fix && options["from-stdin"]) throw new UsageError("--fix cannot rewrite standard input");
}

function open(plan: WorkspacePlan, cache?: FileCache): Workspace {
  const workspace = openWorkspace(plan, cache);
  for (const path of workspace.paths) workspace.analyzer.configurationOf(path);
  refuseBadValues(workspace.analyzer.configurations.notes, plan.root);
  return workspace;
}

/** Answers with the number of findings fixed. */
function fix(plan: WorkspacePlan, allowsUnsafe: boolean): number {
  const { analyzer, paths } = open(plan, new FileCache());
  let count = 0;
  for (const [path, { bytes, fixedCount }] of fixFiles(analyzer, paths, { allowsUnsafe })) {
    writeFile(join(plan.root, path), bytes);
    count += fixedCount;
  }
  return count;
}

/** Lints one project, and answers in paths that start at the current folder. */
async function lintWorkspace(workspace: Workspace, options: Options, sources: Map<string, () => SourceText>) {
  const { analyzer, paths, plan } = workspace;
  for (const note of analyzer.configurations.notes) if (note.kind === "passed-over") warn(placed(note, plan.root));
  const shownPaths = new Map<string, string>();
  const shown = (path: string) => remember(shownPaths, path, () => shownPath(plan.root, path));
  for (const path of paths) {
    sources.set(shown(path), () => analyzer.project.file(path).parsed.source);
    if (options.verbose) warn(`checking ${shown(path)}`);
  }

  const progress = new ProgressLine();
  const { findings, failures, statements } = await lint(workspace, options.jobs, (path, doneCount) =>
    progress.show(() => `Checking ${doneCount()} of ${paths.length}: ${shown(path)}`),
  ).finally(() => progress.clear());
  for (const { symbol, path } of findings) if (symbol === "fatal") sources.delete(shown(path));
  const moved = <Item extends { readonly path: string }>(item: Item): Item =>
    shown(item.path) === item.path ? item : { ...item, path: shown(item.path) };
  return {
    findings: [...analyzer.configurationFindings(), ...findings].map((finding) =>
      moved(finding.related ? { ...finding, related: finding.related.map(moved) } : finding),
    ),
    failures: failures.map(moved),
    statements,
  };
}
