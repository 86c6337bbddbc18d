import { valid } from "@renovatebot/pep440";
import type { Place } from "../../analyzer/finding.js";

/** What one line of one file says of one package. */
export interface Requirement extends Place {
  /** Normalised. */
  readonly name: string;
  /** Set for an exact pin. */
  readonly version?: string;
  /** A PEP 440 range. With neither this nor `version`, any version will do. */
  readonly range?: string;
  /** It comes from a repository, a path or an address, so that its version says nothing of its contents. */
  readonly isDirect?: boolean;
  /** As `sha256:HEX`. */
  readonly hashes?: readonly string[];
}

/** What one file says. */
export interface PinFile {
  readonly requirements: readonly Requirement[];
  /** A resolver wrote it, so it also lists what the dependencies depend on. */
  readonly isComplete: boolean;
  /** The folders of the local projects that it installs, relative to its own. */
  readonly members?: readonly string[];
  /** It cannot be read, or only in part, so that it may say anything of any package. */
  readonly problem?: string;
}

const NAME = /^[a-z\d](?:[\w.-]*[a-z\d])?/i;

export function normaliseName(name: string): string {
  return name.toLowerCase().replace(/[-_.]+/g, "-");
}

export function isPackageName(name: unknown): name is string {
  return typeof name === "string" && NAME.exec(name)?.[0] === name;
}

export function isVersion(version: unknown): version is string {
  return typeof version === "string" && version.length < 100 && valid(version) !== null;
}

/** PEP 508: `Name[extra] >= 1.0, < 2 ; marker`, or `name @ address`. Extras and markers do not change the files. */
export function parseRequirement(text: string, place: Place): Requirement | undefined {
  const written = text.trim();
  const name = NAME.exec(written)?.[0];
  if (name === undefined) return undefined;
  const known = { ...place, name: normaliseName(name) };
  const rest = written.slice(name.length).replace(/^\s*(?:\[[^\]]*\]\s*)?/, "");
  if (rest.startsWith("@")) return { ...known, isDirect: true };
  const range = (rest.split(";", 1)[0] ?? "").replace(/[\s()]/g, "");
  if (range === "") return known;
  if (!/^[<>=!~]/.test(range)) return undefined;
  const clauses = range.split(",").filter(Boolean);
  const version = clauses.map((clause) => /^===?(.+)/.exec(clause)?.[1]).find(isVersion);
  return version === undefined ? { ...known, range: clauses.join(",") } : { ...known, version };
}

export function normaliseHash(hash: string): string {
  return hash.toLowerCase().replace("=", ":");
}
