// The untouched files that a changed pin can break.

import type { Limits } from "../../analyzer/engine/analyzer.js";
import type { PinChange } from "../../analyzer/project/distributions.js";
import { isInstalled } from "../../analyzer/project/installed-modules.js";
import { remember } from "../../analyzer/project/memo.js";
import type { ModuleReference } from "../../analyzer/project/module.js";
import { mayHoldPins } from "../../analyzer/project/pin-files.js";
import { scanImports } from "../../analyzer/project/scan-imports.js";
import type { ChangeSet } from "../changes/change-set.js";
import { pairWithItself } from "../changes/file-pair.js";
import type { Sides } from "../sides.js";
import type { Task } from "../survey.js";

const BEYOND_THE_FILE: Limits = { reaches: ["project"] };

/** For each file that can be affected, the changes that reach it, nearest first. */
export type PinReach = ReadonlyMap<string, readonly PinChange[]>;

export function reachOfPins({ paths }: ChangeSet, sides: Sides, pythonPaths: () => readonly string[]): PinReach {
  const { project } = sides.head;
  const { environments } = project.options;
  const reach = new Map<string, readonly PinChange[]>();
  if (!environments || ![...paths.added, ...paths.modified, ...paths.removed].some(mayHoldPins)) return reach;
  const candidates = pythonPaths().filter((path) => environments.of(path)?.changes.length);
  project.prefetch(candidates);
  for (const path of candidates) {
    const changes = changesImportedBy(path, sides);
    if (changes.length > 0) reach.set(path, changes);
  }
  if (reach.size === 0) return reach;

  // `from shop.app import app` hands on an object of the package, as a subclass or a helper's result does.
  const importers = new Map<string, string[]>();
  for (const path of candidates) {
    for (const imported of project.imports.dependenciesOf(path)) {
      remember(importers, imported, (): string[] => []).push(path);
    }
  }
  for (const [path, changes] of reach) {
    for (const importer of importers.get(path) ?? []) if (!reach.has(importer)) reach.set(importer, changes);
  }
  return reach;
}

/** Those of the packages that it imports, then those of the packages that these build on. */
function changesImportedBy(path: string, sides: Sides): PinChange[] {
  const { project } = sides.head;
  const changes = project.options.environments?.of(path)?.changes ?? [];
  const imported = project
    .file(path)
    .derive(scanImports)
    .filter(({ level }) => level === 0)
    .flatMap(({ module, names }) => (names.length > 0 ? names.map((name) => `${module}.${name}`) : module))
    .flatMap((dotted) => [packageIn(sides.head, path, dotted), packageIn(sides.base, path, dotted)]);
  const direct = changes.filter(({ name }) => imported.some((found) => found?.name === name));
  const behind = changes.filter(({ name }) => imported.some((found) => found?.requires.includes(name)));
  return [...new Set([...direct, ...behind])];
}

/** The package that has the first regular module along a dotted name. */
export function packageIn({ project }: Sides["head"], path: string, dotted: string) {
  const [top = "", ...rest] = dotted.split(".");
  let found: ModuleReference = project.withDependencies.resolveImport(project.module(path), top, 0);
  for (const name of rest) if (found.kind === "namespace") found = project.withDependencies.submodule(found, name);
  if (isInstalled(found)) return found.distribution;
  // A compiled module can go missing too.
  const isCompiled = found.kind === "opaque" && found.reason === "compiled";
  const owner = isCompiled ? project.options.environments?.of(path)?.find(found.name.replaceAll(".", "/")) : undefined;
  return owner?.kind === "module" ? owner.distribution : undefined;
}

/** Any line of it may use the package. */
export function taskForPinned(path: string, sides: Sides): Task {
  return { pair: pairWithItself(sides.head.project.file(path)), limits: () => BEYOND_THE_FILE };
}
