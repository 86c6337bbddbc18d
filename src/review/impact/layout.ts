// Files that come or go change what imports find, though no definition was edited.

import type { ModuleReference } from "../../analyzer/project/module.js";
import { baseNameOf, folderOf, isPackageInit, joinPath } from "../../analyzer/project/paths.js";
import type { Project } from "../../analyzer/project/project.js";
import { steersImports } from "../../analyzer/project/project-files.js";
import { IMPORTS } from "../../analyzer/summary/imports.js";
import type { Alias } from "../../analyzer/syntax/ast.js";
import { allOfKind } from "../../analyzer/syntax/navigate.js";
import type { ChangeSet } from "../changes/change-set.js";
import type { Sides } from "../sides.js";
import type { Cause } from "../verdict.js";
import type { Candidates } from "./candidates.js";
import type { ChangedName } from "./changed-name.js";

const MODULE_FILE = /\.(?:py[iwxd]?|so)$/;

/** An import that finds another module in the head than it did in the base, or none. */
export interface RedirectedImport {
  readonly path: string;
  readonly alias: Alias;
  readonly cause: Cause | undefined;
}

export function redirectedImports({ paths }: ChangeSet, sides: Sides, candidates: Candidates): RedirectedImport[] {
  const { base, head } = { base: sides.base.project, head: sides.head.project };
  const moved = [...paths.added, ...paths.removed].filter((path) => MODULE_FILE.test(path));
  const words = new Set(moved.flatMap((path) => wordsFor(path, base, head)));
  // A link or a submodule vouches for whatever may lie behind it.
  const keptLinks = new Set(head.snapshot.linkPaths?.());
  for (const path of base.snapshot.linkPaths?.() ?? []) if (!keptLinks.has(path)) words.add(stemOf(path));
  // A line taken out of `.gitignore` or a build file may have been all that vouched for a module.
  for (const path of [...paths.modified, ...paths.removed].filter(steersImports)) {
    const kept = new Set(head.repository.text(path).match(/\w+/g));
    for (const word of base.repository.text(path).match(/\w+/g) ?? [])
      if (!kept.has(word) && /^\D/.test(word)) words.add(word);
  }

  const removed = new Set(paths.removed);
  return candidates.filesWith([...words]).flatMap((path) => {
    const formerTarget = (module: string, level: number, name?: string) => {
      if (![...module.split("."), name ?? ""].some((part) => words.has(part))) return undefined;
      const [before, after] = [base, head].map((project) => targetOf(project, path, module, level, name));
      return before && after && identityOf(before) !== identityOf(after) ? before : undefined;
    };
    const isRedirected = head.summaries
      .of(path, IMPORTS)
      .some(({ module, level, names }) => [undefined, ...names].some((name) => formerTarget(module, level, name)));
    return (isRedirected ? allOfKind(head.file(path).tree, "Alias") : []).flatMap((alias) => {
      const { parent } = alias;
      const former =
        parent.kind === "ImportFrom"
          ? (formerTarget(parent.module, parent.level) ?? formerTarget(parent.module, parent.level, alias.name))
          : formerTarget(alias.name, 0);
      const isGone = former?.kind === "source" && removed.has(former.path);
      return former
        ? { path, alias, cause: isGone ? { path: former.path, line: 1, side: "base" as const } : undefined }
        : [];
    });
  });
}

/** A module that is gone is also a name that its package has lost, as in `shop.prices` after `import shop`. */
export function lostSubmodules({ paths }: ChangeSet, head: Project): ChangedName[] {
  return paths.removed.flatMap((path): ChangedName[] => {
    const module = isPackageInit(path) ? folderOf(path) : path;
    const init = joinPath(folderOf(module), "__init__.py");
    if (!MODULE_FILE.test(path) || head.snapshot.blobId(init) === undefined) return [];
    return [
      { path: init, name: stemOf(module), owner: undefined, depth: "shape", cause: { path, line: 1, side: "base" } },
    ];
  });
}

function stemOf(path: string): string {
  return baseNameOf(path).split(".")[0] ?? "";
}

/** The names by which an import could come upon the file, or upon what it makes or unmakes a package of. */
function wordsFor(path: string, base: Project, head: Project): string[] {
  const words = [stemOf(path)];
  const isOnBothSides = (folder: string) => [base, head].every(({ repository }) => repository.holdsPython(folder));
  for (let folder = folderOf(path); folder !== "" && !isOnBothSides(folder); folder = folderOf(folder)) {
    words.push(baseNameOf(folder));
  }
  if (words[0] !== "__init__") return words;
  const { files, folders } = head.repository.files.entriesOf(folderOf(path));
  return [...words, ...[folderOf(path), ...files, ...folders].map(stemOf)].filter((word) => word !== "__init__");
}

function targetOf(project: Project, importer: string, module: string, level: number, name: string | undefined) {
  const source = project.resolveImport(project.module(importer), module, level);
  return name === undefined ? source : project.submodule(source, name);
}

function identityOf(module: ModuleReference): string {
  return module.kind === "source" ? module.path : module.kind;
}
