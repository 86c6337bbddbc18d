import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { Limits } from "../../analyzer/engine/analyzer.js";
import { compareFindings } from "../../analyzer/engine/build-finding.js";
import { rules } from "../../analyzer/engine/rule-set.js";
import type { Finding, RuleFailure } from "../../analyzer/finding.js";
import { assetPath } from "../../assets.js";
import { countStatements } from "./metrics.js";
import type { WorkspacePlan } from "./plan.js";
import type { Workspace } from "./workspace.js";

export interface LintResult {
  readonly findings: Finding[];
  readonly failures: RuleFailure[];
  statements: number;
}

export interface WorkerInput {
  readonly plan: WorkspacePlan;
  readonly claims: Int32Array;
}

/** These compare every file with all others, so one thread runs them and the rest need not parse everything. */
const WHOLE_PROJECT: ReadonlySet<string> = new Set(["cyclic-import", "duplicate-code"]);

/** Starting a thread and warming it up costs about as much as linting this many files. */
const MIN_FILES_PER_THREAD = 25;

function addAnalysis(result: LintResult, { analyzer }: Workspace, path: string, limits?: Limits): boolean {
  const { findings, failures, isSkipped } = analyzer.analyze(path, limits);
  for (const finding of findings) result.findings.push(finding);
  result.failures.push(...failures);
  return !isSkipped && !findings.some(({ symbol }) => symbol === "fatal");
}

function lintFile(result: LintResult, workspace: Workspace, path: string, limits?: Limits): void {
  if (!addAnalysis(result, workspace, path, limits)) return;
  result.statements += countStatements(workspace.analyzer.project.file(path).tree);
}

/**
 * Lints the files that no other thread has claimed. Each thread starts at its own place in the list, since files that
 * lie together import the same modules.
 */
export function lintUnclaimed(
  workspace: Workspace,
  claims: Int32Array,
  start: number,
  onFile?: (path: string) => void,
): LintResult {
  const result: LintResult = { findings: [], failures: [], statements: 0 };
  const limits = { symbols: new Set(rules.map(({ name }) => name).filter((name) => !WHOLE_PROJECT.has(name))) };
  const { paths } = workspace;
  for (let step = 0; step < paths.length; step++) {
    const index = (start + step) % paths.length;
    const path = paths[index];
    if (path === undefined || Atomics.exchange(claims, index, 1) !== 0) continue;
    onFile?.(path);
    lintFile(result, workspace, path, limits);
  }
  return result;
}

function startWorker(input: WorkerInput & { readonly start: number }): Promise<LintResult> {
  return new Promise((resolve, reject) => {
    new Worker(assetPath("check-worker.js"), { workerData: input }).once("message", resolve).once("error", reject);
  });
}

async function lintInThreads(workspace: Workspace, threads: number, onProgress: Progress): Promise<LintResult[]> {
  const { plan, paths } = workspace;
  const claims = new Int32Array(new SharedArrayBuffer(paths.length * Int32Array.BYTES_PER_ELEMENT));
  const workers = Array.from({ length: threads - 1 }, (_, index) =>
    startWorker({ plan, claims, start: Math.floor(((index + 1) * paths.length) / threads) }),
  );
  const wholeProject: LintResult = { findings: [], failures: [], statements: 0 };
  const limits = { symbols: WHOLE_PROJECT };
  const claimedCount = () => claims.reduce((sum, claim) => sum + claim, 0);
  for (const path of paths) {
    const { enabled } = workspace.analyzer.configurationOf(path);
    const isOn = [...WHOLE_PROJECT].some((symbol) => enabled.has(symbol));
    if (isOn || Buffer.from(workspace.analyzer.project.file(path).bytes).includes("enable")) {
      addAnalysis(wholeProject, workspace, path, limits);
    }
  }
  const own = lintUnclaimed(workspace, claims, 0, (path) => onProgress(path, claimedCount));
  return [wholeProject, own, ...(await Promise.all(workers))];
}

export type Progress = (path: string, doneCount: () => number) => void;

/** The result does not depend on `jobs`, where 0 stands for the number of cores. */
export async function lint(workspace: Workspace, jobs: number, onProgress: Progress): Promise<LintResult> {
  const { paths } = workspace;
  const threads = Math.min(jobs || availableParallelism(), Math.floor(paths.length / MIN_FILES_PER_THREAD));
  if (threads > 1) return merged(await lintInThreads(workspace, threads, onProgress));
  const result: LintResult = { findings: [], failures: [], statements: 0 };
  for (const [index, path] of paths.entries()) {
    onProgress(path, () => index);
    lintFile(result, workspace, path);
  }
  return merged([result]);
}

export function merged(results: readonly LintResult[]): LintResult {
  const key = ({ path, symbol }: RuleFailure) => `${path}\0${symbol}`;
  return {
    findings: results.flatMap(({ findings }) => findings).sort(compareFindings),
    failures: results.flatMap(({ failures }) => failures).sort((a, b) => (key(a) < key(b) ? -1 : 1)),
    statements: results.reduce((sum, { statements }) => sum + statements, 0),
  };
}
