import type { Flow } from "../flow/flow.js";
import type { Scopes } from "../scopes/scope.js";
import type { FileSummary } from "../summary/summary.js";
import type { Module } from "../syntax/ast.js";
import type { ParsedFile } from "../syntax/parsed-file.js";

/** All that follows from one file's bytes, built on first use and shared by the snapshots that hold the same blob. */
export interface FileModel {
  readonly parsed: ParsedFile;
  /** An empty module when the file does not parse. */
  readonly tree: Module;
  readonly scopes: Scopes;
  readonly flow: Flow;
  readonly summary: FileSummary;
}

/** A Python file of the snapshot. A project has one such object per path. */
export interface SourceModule {
  readonly kind: "source";
  readonly path: string;
  /** Dotted; a package's `__init__.py` has the package's name. */
  readonly name: string;
  readonly isPackage: boolean;
  readonly file: FileModel;
}

/** What an import finds. */
export type ModuleReference =
  | SourceModule
  /** Folders without `__init__.py`. The package may go on in a distribution that we cannot see. */
  | { readonly kind: "namespace"; readonly name: string; readonly folders: readonly string[] }
  | { readonly kind: "stdlib"; readonly name: string }
  /** It may well exist, but we cannot look inside. */
  | { readonly kind: "opaque"; readonly name: string; readonly reason: "third-party" | "compiled" | "unseen" }
  /** Proven not to exist. */
  | { readonly kind: "missing"; readonly name: string };

/** The part of a project that inference needs. */
export interface ModuleResolver {
  moduleOf(tree: Module): SourceModule;
  /** `name` is dotted, and may be "" when `level` is above 0. */
  resolveImport(importer: SourceModule, name: string, level: number): ModuleReference;
  /** `missing` when `parent` is no package, or a regular one without that child. */
  submodule(parent: ModuleReference, name: string): ModuleReference;
}

/** A module as text: the path of its file after a slash, or else the reference itself as JSON. */
export function addressOf(module: ModuleReference): string {
  return module.kind === "source" ? `/${module.path}` : JSON.stringify(module);
}
