// The untouched files that a changed pin can break.

import type { Limits } from "../../analyzer/engine/analyzer.js";
import type { Environments, PinChange } from "../../analyzer/project/distributions.js";
import { isInstalled } from "../../analyzer/project/installed-modules.js";
import { remember } from "../../analyzer/project/memo.js";
import type { ModuleReference } from "../../analyzer/project/module.js";
import { mayHoldPins } from "../../analyzer/project/pin-files.js";
import type { Project } from "../../analyzer/project/project.js";
import { namesChangedBetween } from "../../analyzer/project/release-changes.js";
import { IMPORTS } from "../../analyzer/summary/imports.js";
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
  project.summaries.ofAll(candidates, IMPORTS);
  const direct = new Set<string>();
  for (const path of candidates) {
    const { own, behind } = changesImportedBy(path, sides);
    if (own.length > 0) direct.add(path);
    if (own.length + behind.length > 0) reach.set(path, [...own, ...behind]);
  }
  const words = new Set(changedWords(reach, environments));
  const mentioning = new Set(
    project.search
      .summariesWith([...words], candidates)
      .flatMap(([path, { names }]) => (names.some((name) => words.has(name)) ? path : [])),
  );
  if (mentioning.size > 0) spreadToImporters(reach, candidates, project);
  // A file that has the package at second hand can break only where it spells something that changed.
  return new Map([...reach].filter(([path]) => direct.has(path) || mentioning.has(path)));
}

function changedWords(reach: PinReach, environments: Environments): string[] {
  const words = new Map<PinChange, Iterable<string>>();
  for (const [path, changes] of reach) {
    const environment = environments.of(path);
    for (const change of changes.filter((each) => !words.has(each))) {
      const [old, now] = [environment?.before, environment].map((side) => side?.distribution(change.name));
      words.set(change, old && now ? namesChangedBetween(old, now) : []);
    }
  }
  return [...words.values()].flatMap((some) => [...some]);
}

/** `from shop.app import app` hands on an object of the package, as a subclass or a helper's result does. */
function spreadToImporters(reach: Map<string, readonly PinChange[]>, among: readonly string[], project: Project): void {
  const importers = new Map<string, string[]>();
  for (const path of among) {
    for (const imported of project.imports.dependenciesOf(path)) remember(importers, imported, () => []).push(path);
  }
  for (const [path, changes] of reach) {
    for (const importer of importers.get(path) ?? []) if (!reach.has(importer)) reach.set(importer, changes);
  }
}

/** Those of the packages that it imports, and those of the packages that these build on. */
function changesImportedBy(path: string, sides: Sides): Record<"own" | "behind", PinChange[]> {
  const { project } = sides.head;
  const changes = project.options.environments?.of(path)?.changes ?? [];
  const imported = project.summaries
    .of(path, IMPORTS)
    .filter(({ level }) => level === 0)
    .flatMap(({ module, names }) => (names.length > 0 ? names.map((name) => `${module}.${name}`) : module))
    .flatMap((dotted) => [packageIn(sides.head, path, dotted), packageIn(sides.base, path, dotted)]);
  const own = changes.filter(({ name }) => imported.some((found) => found?.name === name));
  const behind = changes.filter(({ name }) => imported.some((found) => found?.requires.includes(name)));
  return { own, behind };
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
