// What the analyzer is told of a project's dependencies. Where their files come from is not its concern.
import type { Place } from "../finding.js";
import type { PathIndex } from "./path-index.js";

/** One version of one package, as it would lie in `site-packages`. */
export interface Distribution {
  /** Normalised: `pyyaml`. */
  readonly name: string;
  readonly version: string;
  /** The same for the same contents. */
  readonly id: string;
  /** Its `.py` and `.pyi` files, and its compiled modules. */
  readonly files: PathIndex;
  /** The normalised names of the packages that it may import. */
  readonly requires: readonly string[];
  /** Undefined for a compiled module, and for a file that cannot be read. */
  read(path: string): Uint8Array | undefined;
}

/** What lies at a path such as `google/protobuf`, in all the packages together. */
export type Installed =
  /** A module or a regular package. */
  | { readonly kind: "module"; readonly distribution: Distribution }
  | { readonly kind: "namespace" }
  /** The head of a review: the change took away the only package that had it. */
  | { readonly kind: "removed" }
  /** No package that could be read has it, and none of the others is named as if it did. */
  | { readonly kind: "absent" }
  | { readonly kind: "unknown" };

/** The packages that one project of a repository has installed. */
export interface Environment {
  /** Differs between the environments of a snapshot, and is the same on both sides of a review. */
  readonly id: string;
  /** With `importer`, only the packages that it may import are searched. */
  find(modulePath: string, importer?: Distribution): Installed;
  /** Undefined unless it can be read. */
  distribution(name: string): Distribution | undefined;
  /** Whether another package may add this module to a regular package of `owner`, as `qiskit-aer` does to `qiskit`. */
  mayAdd(modulePath: string, owner: Distribution): boolean;
  /** Whether a package is named as an extension of this one, as `flask-login` is. It may add members to its objects. */
  hasPluginFor(library: Distribution): boolean;
  /** The head of a review: the same project's environment at the base. */
  readonly before?: Environment;
  /** The head of a review: the pins that the change alters. */
  readonly changes: readonly PinChange[];
}

export interface Environments {
  /** The environment in which a file of the repository runs, if anything is known of it. */
  of(path: string): Environment | undefined;
}

/** A package whose pin differs between the two sides of a review. */
export interface PinChange {
  readonly name: string;
  readonly from: string;
  /** Undefined when the package is gone. */
  readonly to: string | undefined;
  /** The line of the new pin or, for a package that is gone, of the old one. */
  readonly place: Place;
}

/** The dependencies of both sides of a review. What cannot be read on one side is opaque on the other too. */
export interface ComparedEnvironments {
  readonly base: Environments;
  readonly head: Environments;
}

/** A package that the code imports and that could not be read or, without a version, such a file of pins. */
export interface UnreadPackage {
  readonly name: string;
  readonly version: string;
  /** Completes a sentence that starts with the package. */
  readonly reason: string;
}

const INSTALLED_PATH = /^\/.*\/<([^/ ]+) ([^/ ]+)>\/(.*)$/s;

/** No repository has such a path, so the files of dependencies can stand beside its own. */
export function installedPath(environment: Environment, { name, version }: Distribution, file: string): string {
  return `/${environment.id}/<${name} ${version}>/${file}`;
}

export function isInstalledPath(path: string): boolean {
  return path.startsWith("/") && INSTALLED_PATH.test(path);
}

export function parseInstalledPath(path: string): { name: string; version: string; file: string } | undefined {
  const [, name, version = "", file = ""] = INSTALLED_PATH.exec(path) ?? [];
  return name === undefined ? undefined : { name, version, file };
}
