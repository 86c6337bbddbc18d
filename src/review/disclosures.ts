// What a maintainer should know about a change besides its findings.
import { isConfigFile } from "../analyzer/config/configurations.js";
import { readConfigFile } from "../analyzer/config/files/config-file.js";
import { isOtherToolFile, OtherTools } from "../analyzer/config/other-tools/other-tools.js";

import type { Snapshot } from "../analyzer/snapshot.js";
import type { ChangeSet } from "./changes/change-set.js";
import type { FilePair } from "./changes/file-pair.js";
import type { AppliedPolicy } from "./policy/applied-policy.js";
import { isPolicyPath } from "./policy/policy.js";
import type { Silencer } from "./suppressions/silencers.js";
import type { AddedPragma, SkippedFile } from "./verdict.js";

export function addedPragmas(added: readonly Silencer[]): AddedPragma[] {
  return added.flatMap(({ kind, file, line, text }) => (kind === "pragma" ? { path: file.path, line, text } : []));
}

/** A `pyproject.toml` or `setup.cfg` counts only when the settings that we read differ. */
export function changedConfiguration({ paths }: ChangeSet, base: Snapshot, head: Snapshot): string[] {
  const settingsIn = (snapshot: Snapshot, path: string) => {
    const bytes = isConfigFile(path) ? snapshot.read(path) : undefined;
    const forPylint = bytes && readConfigFile(path, bytes, "")?.settings.map(({ name, value }) => [name, value]);
    return JSON.stringify([forPylint, new OtherTools(snapshot).settingsOfFile(path)]);
  };
  const holdsSettings = (path: string) => isConfigFile(path) || isOtherToolFile(path);
  return [...paths.added, ...paths.modified, ...paths.removed]
    .filter((path) => isPolicyPath(path) || (holdsSettings(path) && settingsIn(base, path) !== settingsIn(head, path)))
    .sort();
}

export function skippedFiles(
  { reviewed, ignoredPaths }: ChangeSet,
  withSkipPragma: ReadonlySet<FilePair>,
  { ignores, configurations }: AppliedPolicy,
): SkippedFile[] {
  const reasonToIgnore = (path: string): SkippedFile["reason"] => {
    if (ignores(path)) return "ignored-by-policy";
    return configurations.isExcludedByTools(path) ? "excluded-by-tools" : "ignored-by-pylint";
  };
  return [
    ...reviewed.flatMap((pair): SkippedFile[] => {
      const { head } = pair;
      if (head && !head.parsed.tree) return [{ path: head.path, reason: "syntax-error" }];
      return head && withSkipPragma.has(pair) ? [{ path: head.path, reason: "skip-file" }] : [];
    }),
    ...ignoredPaths.map((path): SkippedFile => ({ path, reason: reasonToIgnore(path) })),
  ];
}
