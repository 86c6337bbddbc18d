import { compareFindings } from "../analyzer/engine/build-finding.js";
import { findingInFile, placeInFile } from "../analyzer/engine/notebook-findings.js";
import { hasPythonExtension, isPythonFile } from "../analyzer/engine/python-files.js";
import { ruleNamed } from "../analyzer/engine/rule-set.js";
import type { ComparedEnvironments } from "../analyzer/project/distributions.js";
import { FileCache } from "../analyzer/project/file-cache.js";
import type { Snapshot } from "../analyzer/snapshot.js";
import type { Store } from "../analyzer/store.js";
import { findChanges } from "./changes/change-set.js";
import { isDeferredCycle } from "./deferred-cycles.js";
import { addedPragmas, changedConfiguration, skippedFiles } from "./disclosures.js";
import { generatedTest } from "./generated-files.js";
import { findCounterparts } from "./identity/counterparts.js";
import { fingerprinter } from "./identity/fingerprints.js";
import { Lineage } from "./identity/lineage.js";
import { filesOfCycle, oldCycleTest } from "./identity/old-cycles.js";
import type { Sighting } from "./identity/sighting.js";
import { causeOf } from "./impact/causes.js";
import { reachOfPins, taskForPinned } from "./impact/changed-pins.js";
import { type AffectedUse, findAffectedUses } from "./impact/dependents.js";
import { causeInPins } from "./impact/pin-causes.js";
import { hasNoExtension, MAX_PYTHON_FILES } from "./inputs.js";
import { applyPolicy } from "./policy/applied-policy.js";
import { isPolicyPath, type Policy } from "./policy/policy.js";
import { symbolsThatCanBlock } from "./policy/treatment.js";
import { openSides } from "./sides.js";
import { chooseFixes } from "./suggestions.js";
import { furtherBlockers, withBlockersOf } from "./suppressions/further-blockers.js";
import { changedSilencers } from "./suppressions/silencers.js";
import { type Suppressions, unsuppressed, type Viewpoint } from "./suppressions/unsuppressed.js";
import { survey, type Task, taskForChanged, taskForReached } from "./survey.js";
import { ReviewError, type ReviewedFinding, type Verdict } from "./verdict.js";

export interface ReviewInput {
  /** The merge base. */
  readonly base: Snapshot;
  readonly head: Snapshot;
  readonly policy: Policy;
  /** Without it, every dependency is opaque. */
  readonly dependencies?: ((base: Snapshot, head: Snapshot) => ComparedEnvironments) | undefined;
  /** Keeps parsed files from one review to the next. */
  readonly cache?: FileCache | undefined;
  /** Keeps summaries and findings from one process to the next. */
  readonly store?: Store | undefined;
  /** Work that a caller can do without: counting fixed findings, and verifying fixes. Both are done by default. */
  readonly skip?: { readonly fixedCount?: boolean; readonly fixes?: boolean } | undefined;
  /** Also verifies the fixes that no comment would suggest. */
  readonly wantsAllFixes?: boolean;
  /** Told of each file before it is analysed. */
  readonly onProgress?: ((path: string) => void) | undefined;
}

/** Needs `loadParser()` to have finished. Throws a `ReviewError` past a limit. */
export function review({ cache = new FileCache(), ...rest }: ReviewInput): Verdict {
  const input = { ...rest, cache };
  const verdict = withSuppressed(input);
  const { imposed } = input.policy;
  if (!imposed) return verdict;
  const underFloor = withSuppressed({ ...input, policy: imposed, skip: BLOCKERS_ONLY });
  return withBlockersOf(underFloor, verdict);
}

type CachedInput = ReviewInput & { readonly cache: FileCache };

const BLOCKERS_ONLY = { fixedCount: true, fixes: true };

/** Looks a second time, and only then, if the change adds something that could hide a finding. */
function withSuppressed(input: CachedInput): Verdict {
  const { policy } = input;
  const { verdict, suppressions } = examine(input);
  const bare = unsuppressed(input, suppressions, symbolsThatCanBlock(policy));
  if (!bare) return verdict;
  try {
    const stricter = examine({ ...input, ...bare, skip: BLOCKERS_ONLY }, bare.viewpoint).verdict;
    return policy.allowsSuppressions
      ? { ...verdict, suppressed: furtherBlockers(verdict, stricter) }
      : withBlockersOf(stricter, verdict, { isSuppressed: true });
  } catch (error) {
    // The change may ignore a file just because it is over a limit.
    if (error instanceof ReviewError && policy.allowsSuppressions) return verdict;
    throw error;
  }
}

function examine(
  { base, head, policy, cache, store, skip = {}, wantsAllFixes, onProgress, dependencies }: CachedInput,
  viewpoint: Viewpoint = {},
): { verdict: Verdict; suppressions: Suppressions } {
  const applied = applyPolicy(policy, head, viewpoint.settingFiles);
  const isIgnored = (path: string) => applied.ignores(path) || applied.configurations.isIgnored(path);
  checkFileCount(head, applied.ignores);
  const former = applyPolicy(policy, base).configurations;
  const wasIgnored = (path: string) => applied.ignores(path) || former.isIgnored(path);
  const changes = findChanges(base, head, cache, isIgnored, wasIgnored);
  const sides = openSides({ base, head }, changes, applied, { cache, store }, dependencies?.(base, head));

  const changedPaths = new Set(changes.reviewed.flatMap((pair) => pair.head?.path ?? []));
  const affectedUses = viewpoint.paths
    ? new Map<string, AffectedUse[]>()
    : findAffectedUses(changes, sides, () => pythonPathsOf(head));
  const pinned = reachOfPins(changes, sides, () => pythonPathsOf(head));
  const reached = [...new Set([...affectedUses.keys(), ...pinned.keys()])].filter(
    (path) => !changedPaths.has(path) && !isIgnored(path),
  );
  const tasks = [
    ...changes.reviewed.map((pair) => {
      const path = pair.head?.path ?? "";
      const isFollowed = !viewpoint.symbols && !pinned.has(path);
      return taskForChanged(pair, isFollowed ? (affectedUses.get(path) ?? []) : undefined);
    }),
    ...reached.map((path) =>
      pinned.has(path) ? taskForPinned(path, sides) : taskForReached(path, affectedUses.get(path) ?? [], sides),
    ),
  ].map((task) => narrowed(task, viewpoint));
  const lineage = new Lineage(changes.reviewed);
  const counted = new Set(skip.fixedCount ? [] : changes.reviewed);
  const found = survey(tasks, sides, { lineage, wholeBase: counted, onProgress });
  const counterparts = findCounterparts(found.head, found.base, lineage);

  const isOldCycle = oldCycleTest(changes.reviewed, sides.base.project);
  const isIntroduced = (sighting: Sighting) =>
    !counterparts.has(sighting) && !found.undecided.has(sighting) && !isOldCycle(sighting.finding);

  const reported = found.head
    .map((sighting) => ({ sighting, introduced: isIntroduced(sighting) }))
    .filter(({ sighting, introduced }) => introduced || sighting.hunk)
    .sort((a, b) => compareFindings(a.sighting.finding, b.sighting.finding));
  const isGenerated = generatedTest(head);
  const needsFix = ({ finding, owner }: Sighting) =>
    finding.fix && !skip.fixes && (wantsAllFixes || applied.wouldSuggest(finding, isGenerated(owner.file)));
  const fixable = reported.flatMap(({ sighting, introduced }) => (introduced && needsFix(sighting) ? sighting : []));
  const fixes = chooseFixes(fixable, sides.head);
  const fingerprintOf = fingerprinter();
  const findings = reported.map(({ sighting, introduced }): ReviewedFinding => {
    const { fix: _unverified, ...finding } = findingInFile(sighting.finding, sides.head.project);
    const cause = sighting.hunk ? undefined : causeOf(sighting, affectedUses.get(finding.path) ?? []);
    return {
      ...finding,
      introduced,
      ...applied.treat(finding, {
        introduced,
        hasSuggestion: fixes.get(sighting)?.suggestion !== undefined,
        isGenerated: isGenerated(sighting.owner.file),
        isDeferredCycle: isDeferredCycle(sighting.finding, sides.head.project),
      }),
      fingerprint: fingerprintOf(sighting),
      rationale: ruleNamed(finding.symbol)?.rationale ?? "",
      ...fixes.get(sighting),
      ...(cause && { cause: placeInFile(cause, sides[cause.side].project) }),
      ...(!sighting.hunk && causeInPins(finding, pinned, sides, cause)),
      ...(finding.symbol === "cyclic-import" && {
        cycle: filesOfCycle(finding).map((path) => sides.head.project.module(path).name),
      }),
    };
  });

  const kept = new Set(counterparts.values());
  const silencers = changedSilencers(changes.reviewed);
  const verdict: Verdict = {
    blocked: findings.some(({ blocks }) => blocks),
    findings,
    suppressed: [],
    fixedCount: skip.fixedCount
      ? undefined
      : found.base.filter((old) => counted.has(old.pair) && !kept.has(old) && found.couldPersist(old)).length,
    fileCounts: { changed: changedPaths.size, reached: reached.length },
    addedPragmas: addedPragmas(silencers.head).map((pragma) => placeInFile(pragma, sides.head.project)),
    changedConfiguration: changedConfiguration(changes, base, head),
    configurationNotes: applied.configurations.notes
      .filter(({ path }) => !isPolicyPath(path))
      .map(({ path, line, message }) => ({ path, line, message })),
    skippedFiles: skippedFiles(changes, found.skipped, applied),
    ruleFailures: found.failures,
    policyProblems: policy.problems,
    maxComments: policy.maxComments,
    allowsSuppressions: policy.allowsSuppressions,
  };
  const suppressions = { silencers, changedConfiguration: verdict.changedConfiguration, paths: changes.paths };
  return { verdict, suppressions };
}

/** The base is left as it is: code may have moved from any changed file. */
function narrowed(task: Task, { paths, symbols }: Viewpoint): Task {
  if (!symbols) return task;
  const wanted = !paths || paths.has(task.pair.head?.path ?? "") ? symbols : new Set<string>();
  return {
    ...task,
    limits: (side) => (side === "head" ? { ...task.limits(side), symbols: wanted } : task.limits(side)),
  };
}

function checkFileCount(head: Snapshot, isIgnored: (path: string) => boolean): void {
  if (head.paths().length <= MAX_PYTHON_FILES) return;
  if (head.paths().filter((path) => hasPythonExtension(path) && !isIgnored(path)).length <= MAX_PYTHON_FILES) return;
  throw new ReviewError(
    `The repository is over the limit of ${MAX_PYTHON_FILES.toLocaleString("en-US")} Python files. ` +
      "To leave some out, list their folders under `ignore-paths` in `.github/hunklint.yml` on the default branch",
  );
}

function pythonPathsOf(head: Snapshot): string[] {
  const paths = head.paths().filter((path) => hasPythonExtension(path) || hasNoExtension(path));
  head.prefetch?.(paths.filter(hasNoExtension));
  return paths.filter((path) => isPythonFile(path, () => head.read(path)));
}
