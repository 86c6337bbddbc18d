import { join } from "node:path";
import type { Options } from "../../analyzer/config/options.js";
import { tellsOfRunaway } from "../../analyzer/config/patterns/runaway.js";
import { findingOnFile } from "../../analyzer/engine/build-finding.js";
import { ruleNamed } from "../../analyzer/engine/rule-set.js";
import type { Finding, RuleFailure } from "../../analyzer/finding.js";
import { loadParser } from "../../analyzer/syntax/parse.js";
import { printDiff } from "../output/diff.js";
import { tuneCompilerForOneRun } from "../tune-compiler.js";
import { UsageError } from "../usage-error.js";
import { confinedWriter, writeFile } from "./files.js";
import { type CheckFlags, parseFlags } from "./flags.js";
import { IDLE_OPTIONS } from "./info/idle-options.js";
import { type LintResult, merged } from "./lint.js";
import { outputsOf, writeOutputs } from "./outputs.js";
import { outerSources, planWorkspaces, runConfiguration, seenFrom } from "./plan.js";
import { exchangeScore } from "./previous-score.js";
import {
  fixProject,
  lintProject,
  openProject,
  refuseBadValues,
  sourceFinder,
  warn,
  warnOfPassedOver,
} from "./project-run.js";
import { renderReports } from "./reports/reports.js";
import { exitCodeOf, scoreOf } from "./score.js";
import { counted, scoreLine, tallyLine } from "./summary.js";
import { storeUnknownWords } from "./unknown-words.js";

export async function run(args: string[]): Promise<number> {
  const flags = parseFlags(args);
  if (!flags) return 0;
  const folder = process.cwd();
  const sources = outerSources(flags, folder);
  const configuration = runConfiguration(sources);
  const { options } = configuration;
  refuseBadValues(configuration.notes, folder);
  if (flags.answer) {
    process.stdout.write(flags.answer(runConfiguration(seenFrom(folder, sources))));
    return 0;
  }
  refuseBadCombinations(flags, options);
  for (const { name } of flags.settings) {
    if (IDLE_OPTIONS.has(name)) warn(`--${name} changes nothing: ${IDLE_OPTIONS.get(name)}`);
  }
  const outputs = outputsOf(options);
  const write = confinedWriter(flags.settings, folder);
  const { plans, missing } = planWorkspaces(flags.paths, sources, options);

  tuneCompilerForOneRun();
  await loadParser();
  const summary: string[] = [];
  if (flags.fix || flags.diff) {
    if (flags.diff && missing.length > 0) throw new UsageError(`no such file or folder: ${missing[0]}`);
    const files = plans.flatMap((plan) => fixProject(plan, flags.unsafeFixes === true));
    if (flags.diff) return printDiff(files);
    for (const { path, after } of files) writeFile(path, after);
    summary.push(
      `Fixed ${counted(
        files.reduce((sum, { fixedCount }) => sum + fixedCount, 0),
        "finding",
      )}.`,
    );
  }
  const workspaces = plans.map((plan) => openProject(plan));
  warnOfPassedOver(workspaces);
  const results: LintResult[] = [
    { findings: findingsOnMissing(missing, configuration.enabled), failures: [], statements: 0 },
  ];
  for (const workspace of workspaces) results.push(await lintProject(workspace, options, flags.venv));
  const result = merged(results);
  tellFailures(result.failures);

  const findings = storeUnknownWords(result.findings, options, write);
  const modulesLinted = workspaces.reduce((sum, { paths }) => sum + paths.length, 0);
  const score = scoreOf(options.evaluation, findings, result.statements);
  if (options.score && !options["errors-only"]) {
    summary.push(tallyLine(findings, modulesLinted));
    const targets = plans.flatMap(({ root, targets }) => targets.map((target) => join(root, target)));
    if (score !== undefined)
      summary.push(scoreLine(score, options.persistent ? exchangeScore(targets, score) : undefined));
  }
  const reports =
    options.reports && !options["errors-only"] ? renderReports(workspaces, findings, configuration, write) : "";
  const listing = { findings, folder, modulesLinted, score, sourceOf: sourceFinder(workspaces) };
  writeOutputs(outputs, listing, { reports, summary }, write);
  for (const workspace of workspaces) workspace.save();
  return exitCodeOf(findings, score, options);
}

function refuseBadCombinations(flags: CheckFlags, options: Options): void {
  if (options.jobs < 0) throw new UsageError(`\`jobs\` must be 0 or more: got \`${options.jobs}\``);
  if (flags.unsafeFixes && !flags.fix && !flags.diff)
    throw new UsageError("--unsafe-fixes only works together with --fix or --diff");
  if (flags.fix && !flags.diff && options["from-stdin"]) throw new UsageError("--fix cannot rewrite standard input");
}

function findingsOnMissing(paths: readonly string[], enabled: ReadonlySet<string>): Finding[] {
  const rule = enabled.has("fatal") ? ruleNamed("fatal") : undefined;
  return rule ? paths.map((path) => findingOnFile(rule, path, 1, { problem: "it is no file, folder or module" })) : [];
}

/** A pattern that ran away is a fault of the configuration, and a run without its rule must not pass. */
function tellFailures(failures: readonly RuleFailure[]): void {
  const runaway = failures.find(({ reason }) => tellsOfRunaway(reason));
  if (runaway) throw new UsageError(`${runaway.path}: ${runaway.reason}`);
  for (const { path, symbol, reason } of failures)
    warn(`${path}: the rule ${symbol} failed and was left out: ${reason}`);
}
