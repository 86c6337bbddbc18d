import { availableParallelism } from "node:os";
import { getHeapStatistics } from "node:v8";
import { type MessagePort, Worker } from "node:worker_threads";
import type { Analysis } from "../../analyzer/engine/analyzer.js";
import { compareFindings } from "../../analyzer/engine/build-finding.js";
import { findingInFile } from "../../analyzer/engine/notebook-findings.js";
import type { Finding, RuleFailure } from "../../analyzer/finding.js";
import type { Project } from "../../analyzer/project/project.js";
import { assetPath } from "../../assets.js";
import type { Dependencies, DependencySettings, Shortfall } from "../../dependencies/dependencies.js";
import { STATEMENT_COUNT } from "./metrics.js";
import type { WorkspacePlan } from "./plan.js";
import { connect } from "./shared-store.js";
import { resolveImports, withDependencies } from "./with-dependencies.js";
import type { Workspace } from "./workspace.js";

export interface LintResult {
  readonly findings: readonly Finding[];
  readonly failures: readonly RuleFailure[];
  readonly statements: number;
}

/** One thread's part in linting a list of files. */
export interface Share {
  readonly paths: readonly string[];
  /** Shared between the threads: not 0 for each batch of files that one of them has taken. */
  readonly claims: Int32Array;
  /** Threads start far apart, since files that lie together import the same modules. */
  readonly start: number;
  /** Neighbours go towards each other, so that neither ends up in the folders that the other is in. */
  readonly direction: 1 | -1;
}

export interface WorkerInput {
  readonly plan: WorkspacePlan;
  readonly share: Share;
  readonly settings: DependencySettings | undefined;
  /** One to each other thread. */
  readonly ports: MessagePort[];
  readonly summaryStart: number;
}

export interface WorkerOutput extends LintResult {
  readonly shortfall?: Shortfall | undefined;
}

export type Progress = (path: string, doneCount: () => number) => void;

/** Starting a thread and warming it up costs about as much as linting this many files. */
const MIN_FILES_PER_THREAD = 25;

/** Parsing files in a row, and then checking them in a row, is quicker than taking turns. */
const BATCH_SIZE = 16;

/** Past this, all that was parsed is let go, so that millions of lines fit. */
const MAX_HEAP_SHARE = 0.35;

export function lintShare(workspace: Workspace, share: Share, onProgress?: Progress): LintResult {
  const { paths, claims, start, direction } = share;
  const doneCount = () => Math.min(paths.length, BATCH_SIZE * claims.reduce((sum, claim) => sum + claim, 0));
  const results: LintResult[] = [];
  const maxWeight = getHeapStatistics().heap_size_limit * MAX_HEAP_SHARE;
  const { analyzer } = workspace;
  for (let step = 0; step < claims.length; step++) {
    const index = (start + direction * step + claims.length) % claims.length;
    if (Atomics.exchange(claims, index, 1) !== 0) continue;
    if (analyzer.project.weight > maxWeight) analyzer.release();
    const batch = paths.slice(index * BATCH_SIZE, (index + 1) * BATCH_SIZE);
    for (const path of batch) analyzer.project.file(path).parsed;
    for (const path of batch) {
      onProgress?.(path, doneCount);
      results.push(resultOf(path, analyzer.analyzeAnew(path), analyzer.project));
    }
  }
  return merged(results);
}

function resultOf(path: string, { findings, failures, isSkipped }: Analysis, project: Project): LintResult {
  const statements = isSkipped ? 0 : project.summaries.of(path, STATEMENT_COUNT);
  return { findings: findings.map((finding) => findingInFile(finding, project)), failures, statements };
}

function lintInWorker(workerData: WorkerInput): Promise<WorkerOutput> {
  return new Promise((resolve, reject) => {
    // One string crosses threads much faster than many small objects.
    const onMessage = (json: string) => resolve(JSON.parse(json));
    new Worker(assetPath("check-worker.js"), { workerData, transferList: workerData.ports })
      .once("message", onMessage)
      .once("error", reject);
  });
}

/** The result does not depend on `jobs`, where 0 stands for the number of cores. */
export async function lint(
  workspace: Workspace,
  jobs: number,
  dependencies: Dependencies | undefined,
  onProgress: Progress,
): Promise<LintResult> {
  if (!dependencies) return lintOnce(workspace, jobs, undefined, onProgress);
  await dependencies.settle(() => resolveImports(withDependencies(workspace, dependencies)));
  return dependencies
    .settle(() => lintOnce(withDependencies(workspace, dependencies), jobs, dependencies, onProgress))
    .finally(() => dependencies.close());
}

async function lintOnce(
  workspace: Workspace,
  jobs: number,
  dependencies: Dependencies | undefined,
  onProgress: Progress,
): Promise<LintResult> {
  const { plan, analyzer } = workspace;
  const standing: LintResult[] = [];
  const paths = workspace.paths.filter((path) => {
    const analysis = analyzer.recall(path);
    if (analysis) standing.push(resultOf(path, analysis, analyzer.project));
    return !analysis;
  });
  const threads = Math.max(
    1,
    Math.min(jobs || availableParallelism(), Math.floor(paths.length / MIN_FILES_PER_THREAD)),
  );
  const claims = new Int32Array(
    new SharedArrayBuffer(Math.ceil(paths.length / BATCH_SIZE) * Int32Array.BYTES_PER_ELEMENT),
  );
  const edge = (thread: number) => Math.floor((thread * claims.length) / threads);
  const shareOf = (thread: number): Share =>
    thread % 2 === 0
      ? { paths, claims, start: edge(thread), direction: 1 }
      : { paths, claims, start: edge(thread + 1) - 1, direction: -1 };
  const ports = connect(threads);
  workspace.store?.shareWith(ports[0] ?? []);
  const others = Array.from({ length: threads - 1 }, (_, index) =>
    lintInWorker({
      plan,
      share: shareOf(index + 1),
      settings: dependencies?.settings,
      ports: ports[index + 1] ?? [],
      summaryStart: (index + 1) / threads,
    }),
  );
  const own = lintShare(workspace, shareOf(0), onProgress);
  const results = await Promise.all(others);
  workspace.store?.shareWith([]);
  for (const { shortfall } of results) if (shortfall) dependencies?.addShortfall(shortfall);
  return merged([...standing, own, ...results]);
}

export function merged(results: readonly LintResult[]): LintResult {
  const key = ({ path, symbol }: RuleFailure) => `${path}\0${symbol}`;
  return {
    findings: results.flatMap(({ findings }) => findings).sort(compareFindings),
    failures: results.flatMap(({ failures }) => failures).sort((a, b) => (key(a) < key(b) ? -1 : 1)),
    statements: results.reduce((sum, { statements }) => sum + statements, 0),
  };
}
