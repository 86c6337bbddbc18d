import { join } from "node:path";
import type { Options } from "../../analyzer/config/options.js";
import { loadParser } from "../../analyzer/syntax/parse.js";
import { tuneCompilerForOneRun } from "../tune-compiler.js";
import { UsageError } from "../usage-error.js";
import { confinedWriter } from "./files.js";
import { type CheckFlags, parseFlags } from "./flags.js";
import { type LintResult, merged } from "./lint.js";
import { listEnabledMessages, listMessages } from "./list-messages.js";
import { outputsOf, writeOutputs } from "./outputs.js";
import { outerSources, planWorkspaces, runConfiguration } from "./plan.js";
import { exchangeScore } from "./previous-score.js";
import { fixProject, lintProject, openProject, refuseBadValues, sourceFinder, warn } from "./project-run.js";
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
  if (flags.listMsgs || flags.listMsgsEnabled) {
    process.stdout.write(flags.listMsgs ? listMessages() : listEnabledMessages(configuration.enabled));
    return 0;
  }
  refuseBadCombinations(flags, options);
  const outputs = outputsOf(options);
  const write = confinedWriter(flags.settings, folder);
  const plans = planWorkspaces(flags.paths.length > 0 ? flags.paths : options.files, sources, options["from-stdin"]);

  tuneCompilerForOneRun();
  await loadParser();
  const summary: string[] = [];
  if (flags.fix) {
    const count = plans.reduce((sum, plan) => sum + fixProject(plan, flags.unsafeFixes === true), 0);
    summary.push(`Fixed ${counted(count, "finding")}.`);
  }
  const workspaces = plans.map((plan) => openProject(plan));
  const results: LintResult[] = [];
  for (const workspace of workspaces) results.push(await lintProject(workspace, options));
  const result = merged(results);
  for (const { path, symbol, reason } of result.failures)
    warn(`${path}: the rule ${symbol} failed and was left out: ${reason}`);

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
  return exitCodeOf(findings, score, options);
}

function refuseBadCombinations(flags: CheckFlags, options: Options): void {
  if (options.jobs < 0) throw new UsageError(`\`jobs\` must be 0 or more: got \`${options.jobs}\``);
  if (flags.unsafeFixes && !flags.fix) throw new UsageError("--unsafe-fixes only works together with --fix");
  if (flags.fix && options["from-stdin"]) throw new UsageError("--fix cannot rewrite standard input");
}
