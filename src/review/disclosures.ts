// What a maintainer should know about a change besides its findings.
import { isConfigFile } from "../analyzer/config/configurations.js";
import { readConfigFile } from "../analyzer/config/files/config-file.js";
import { pragmasOf } from "../analyzer/config/pragmas/parse-pragmas.js";
import type { Snapshot } from "../analyzer/snapshot.js";
import type { ChangeSet } from "./changes/change-set.js";
import type { Side } from "./changes/file-diff.js";
import type { FilePair } from "./changes/file-pair.js";
import { logicalLinesOf } from "./identity/logical-lines.js";
import { isPolicyPath } from "./policy/policy.js";
import type { AddedPragma, SkippedFile } from "./verdict.js";

/** Pragmas that silence something, less those that only moved or whose line was edited. */
export function addedPragmas(pairs: readonly FilePair[]): AddedPragma[] {
  const removed = pairs.flatMap((pair) => silencersOn(pair, "base"));
  let added = pairs.flatMap((pair) => silencersOn(pair, "head"));
  for (const likeness of ["hunk", "code"] as const) {
    added = added.filter((pragma) => {
      const index = removed.findIndex((old) => old.effect === pragma.effect && old[likeness] === pragma[likeness]);
      return index < 0 || removed.splice(index, 1).length === 0;
    });
  }
  return added.map(({ path, line, text }) => ({ path, line, text }));
}

function silencersOn(pair: FilePair, side: Side) {
  const { [side]: file, diff } = pair;
  if (!file) return [];
  return pragmasOf(file.tree).flatMap(({ tool, line, action, keyword, names }) => {
    const hunk = diff.hunkAt(side, line);
    if (!hunk || (action !== "disable" && action !== "disable-next" && action !== "skip-file")) return [];
    const list = names.map(({ text }) => text);
    const text = `${tool}: ${keyword}${list.length > 0 ? `=${list.join(",")}` : ""}`;
    const effect = `${action} ${list.sort()}`;
    return { path: file.path, line, text, hunk, effect, code: logicalLinesOf(file).textAt(line) };
  });
}

/** A `pyproject.toml` or `setup.cfg` counts only when its Pylint settings differ. */
export function changedConfiguration({ paths }: ChangeSet, base: Snapshot, head: Snapshot): string[] {
  const settingsIn = (snapshot: Snapshot, path: string) => {
    const bytes = snapshot.read(path);
    return JSON.stringify(bytes && readConfigFile(path, bytes, "")?.settings.map(({ name, value }) => [name, value]));
  };
  return [...paths.added, ...paths.modified, ...paths.removed]
    .filter((path) => isPolicyPath(path) || (isConfigFile(path) && settingsIn(base, path) !== settingsIn(head, path)))
    .sort();
}

export function skippedFiles(
  { reviewed, ignoredPaths }: ChangeSet,
  withSkipPragma: ReadonlySet<FilePair>,
  isIgnoredByPolicy: (path: string) => boolean,
): SkippedFile[] {
  return [
    ...reviewed.flatMap((pair): SkippedFile[] => {
      const { head } = pair;
      if (head && !head.parsed.tree) return [{ path: head.path, reason: "syntax-error" }];
      return head && withSkipPragma.has(pair) ? [{ path: head.path, reason: "skip-file" }] : [];
    }),
    ...ignoredPaths.map(
      (path): SkippedFile => ({ path, reason: isIgnoredByPolicy(path) ? "ignored-by-policy" : "ignored-by-pylint" }),
    ),
  ];
}
