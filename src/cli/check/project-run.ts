// Fixing and linting one project, as seen from the current folder.

import { join, resolve } from "node:path";
import type { Options } from "../../analyzer/config/options.js";
import type { ConfigNote } from "../../analyzer/config/setting.js";
import { fixFiles } from "../../analyzer/engine/fix-files.js";
import { FileCache } from "../../analyzer/project/file-cache.js";
import { remember } from "../../analyzer/project/memo.js";
import { decodeSource } from "../../analyzer/source/decode.js";
import { SourceText } from "../../analyzer/source/source-text.js";
import { findDependencies, unreadWarnings } from "../dependencies.js";
import type { Rewrite } from "../output/diff.js";
import { printable } from "../output/printable.js";
import { ProgressLine } from "../output/terminal.js";
import { UsageError } from "../usage-error.js";
import { relativePath } from "./disk.js";
import { liesIn } from "./files.js";
import { type LintResult, lint } from "./lint.js";
import { COMMAND_LINE, type WorkspacePlan } from "./plan.js";
import { openWorkspace, type Workspace } from "./workspace.js";

export function warn(text: string): void {
  console.error(`hunklint: ${process.env.HUNKLINT_DEBUG ? text : printable(text)}`);
}

function shownPath(root: string, path: string): string {
  return path === COMMAND_LINE ? path : relativePath(process.cwd(), resolve(root, path));
}

function placed({ path, line, message }: ConfigNote, root: string): string {
  return path === COMMAND_LINE ? message : `${shownPath(root, path)}:${line}: ${message}`;
}

export function refuseBadValues(notes: readonly ConfigNote[], root: string): void {
  const note = notes.find(
    ({ kind, path }) => kind === "bad-value" || (kind === "unrecognized-option" && path === COMMAND_LINE),
  );
  if (note) throw new UsageError(placed(note, root));
}

/** Each is told once, however many configurations have it. */
export function warnOfPassedOver(workspaces: readonly Workspace[]): void {
  const told = new Set<string>();
  for (const { analyzer, plan } of workspaces) {
    for (const note of analyzer.configurations.notes) {
      if (note.kind === "passed-over" && !told.has(note.message)) warn(placed(note, plan.root));
      told.add(note.message);
    }
  }
}

export function openProject(plan: WorkspacePlan, cache?: FileCache): Workspace {
  const workspace = openWorkspace(plan, { cache });
  for (const path of workspace.paths) workspace.analyzer.configurationOf(path);
  refuseBadValues(workspace.analyzer.configurations.notes, plan.root);
  return workspace;
}

export interface FixedFile extends Rewrite {
  readonly fixedCount: number;
}

/** The files that fixes change. Nothing is written. */
export function fixProject(plan: WorkspacePlan, allowsUnsafe: boolean): FixedFile[] {
  const { analyzer, paths } = openProject({ ...plan, isPersistent: false, mayUseThreads: false }, new FileCache());
  // A link out of the project is written through only when the user named it.
  const own = paths.filter((path) => plan.targets.includes(path) || liesIn(join(plan.root, path), plan.root));
  return [...fixFiles(analyzer, own, { allowsUnsafe })].map(([path, { bytes, fixedCount }]) => ({
    path: shownPath(plan.root, path),
    before: analyzer.project.file(path).bytes,
    after: bytes,
    fixedCount,
  }));
}

/** Looks up a linted file by the path that its findings show. */
export function sourceFinder(workspaces: readonly Workspace[]): (path: string) => SourceText | undefined {
  const sources = new Map<string, SourceText | undefined>();
  return (shown) =>
    remember(sources, shown, () => {
      for (const { analyzer, plan } of workspaces) {
        const path = relativePath(plan.root, resolve(shown));
        const file = analyzer.project.isLinted(path) ? analyzer.project.file(path) : undefined;
        if (!file || file.isOpaque) continue;
        // Another thread may have linted the file, and an excerpt is not worth parsing it again.
        return new SourceText(decodeSource(file.bytes).text);
      }
      return undefined;
    });
}

export async function lintProject(
  workspace: Workspace,
  options: Options,
  usesVirtualEnvironment: boolean,
): Promise<LintResult> {
  const { analyzer, paths, plan } = workspace;
  const shownPaths = new Map<string, string>();
  const shown = (path: string) => remember(shownPaths, path, () => shownPath(plan.root, path));
  // Linting reads the configuration of folders that are only imported from, and those are not judged.
  const ofConfigurations = analyzer.configurationFindings();
  if (options.verbose) for (const path of paths) warn(`checking ${shown(path)}`);

  const dependencies = await findDependencies({
    root: plan.root,
    paths: () => analyzer.snapshot.paths(),
    usesVirtualEnvironment,
    isPersistent: options.persistent,
  });
  const progress = new ProgressLine();
  const { findings, failures, statements } = await lint(workspace, options.jobs, dependencies, (path, doneCount) =>
    progress.show(() => `Checking ${doneCount()} of ${paths.length}: ${shown(path)}`),
  ).finally(() => progress.clear());
  for (const warning of unreadWarnings(dependencies?.unread ?? [])) warn(warning);

  const moved = <Item extends { readonly path: string }>(item: Item): Item =>
    shown(item.path) === item.path ? item : { ...item, path: shown(item.path) };
  return {
    findings: [...ofConfigurations, ...findings].map((finding) =>
      moved(finding.related ? { ...finding, related: finding.related.map(moved) } : finding),
    ),
    failures: failures.map(moved),
    statements,
  };
}
