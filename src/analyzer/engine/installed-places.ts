import type { Evidence, Finding, Place } from "../finding.js";
import { isInstalledPath, parseInstalledPath } from "../project/distributions.js";

/** Nobody can open a dependency's file from the repository, so a place in one is told in words. */
export function withoutInstalledPlaces(finding: Finding): Finding {
  if (!finding.related && !finding.evidence) return finding;
  const { related = [], evidence = [], ...rest } = finding;
  const isInstalled = ({ path }: Place) => isInstalledPath(path);
  const library = parseInstalledPath([...related, ...evidence].find(isInstalled)?.path ?? "");
  if (!library) return finding;

  const inWords = (step: Evidence): Evidence => {
    const installed = parseInstalledPath(step.path);
    if (!installed) return step;
    const note = `${step.note} (${installed.name} ${installed.version}, \`${installed.file}\`, line ${step.line})`;
    return { path: finding.path, line: finding.line, note };
  };
  const own = related.filter((place) => !isInstalled(place));
  return {
    ...rest,
    library: library.name,
    ...(own.length > 0 && { related: own }),
    ...(evidence.length > 0 && { evidence: evidence.map(inWords) }),
  };
}
