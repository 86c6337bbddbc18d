import { join } from "node:path";
import { Command, Option } from "commander";
import { FileCache } from "../../analyzer/project/file-cache.js";
import { loadParser } from "../../analyzer/syntax/parse.js";
import { reviewMerge } from "../../review/merge/review-merge.js";
import { DEFAULT_POLICY, type Policy } from "../../review/policy/policy.js";
import { parseArguments } from "../arguments.js";
import { openStore, saveStore } from "../cache-folder.js";
import { writeFile } from "../check/files.js";
import { findDependencies, NO_VENV_HELP } from "../dependencies.js";
import { type Comparison, openComparison } from "../git/comparison.js";
import { findDefaultBranch } from "../git/default-branch.js";
import { printDiff } from "../output/diff.js";
import { formatFindings, isOutputFormat, OUTPUT_FORMATS } from "../output/formats.js";
import { printable } from "../output/printable.js";
import { listedFindings } from "../output/review-listing.js";
import { ProgressLine, wantsColour } from "../output/terminal.js";
import { tuneCompilerForOneRun } from "../tune-compiler.js";
import { UsageError } from "../usage-error.js";
import { planFixes } from "./fix.js";
import { baseForHook } from "./pre-commit.js";
import { verdictLines, warningsOf } from "./report.js";

interface Flags {
  readonly base?: string;
  readonly head?: string;
  readonly outputFormat: string;
  readonly staged?: true;
  readonly all?: true;
  readonly fix?: true;
  readonly venv: boolean;
  readonly persistent: string;
  readonly diff?: true;
  readonly preCommit?: true;
}

export async function run(args: string[]): Promise<number> {
  const command = new Command("hunklint review")
    .description(
      "Reports what a change touched or broke. Exits 0 if it passes, 1 if it is blocked, 2 if it cannot tell.",
    )
    .option("--base <ref>", "the branch or commit that the change is meant for (default: the default branch)")
    .option("--head <ref>", "the commit to review (default: the working tree)")
    .option("--staged", "review what is staged, against HEAD unless --base is given")
    .option("-f, --output-format <format>", OUTPUT_FORMATS.join(", "), "text")
    .option("--all", "also print the findings that a review does not show, as the JSON formats do")
    .option("--fix", "apply the safe fixes of the new findings to the working tree")
    .option("--diff", "print what --fix would change, and change nothing")
    .option("--no-venv", NO_VENV_HELP)
    .addOption(
      new Option("--persistent <y|n>", "read and write the cache").choices(["y", "n", "yes", "no"]).default("y"),
    )
    .option("--pre-commit", "as a pre-commit hook: where nothing is being committed, review the branch instead");
  if (!parseArguments(command, args)) return 0;
  const flags = command.opts<Flags>();
  const format = flags.outputFormat;
  if (!isOutputFormat(format)) {
    throw new UsageError(`--output-format must be one of ${OUTPUT_FORMATS.join(", ")}: got \`${format}\``);
  }
  refuseBadCombinations(flags);
  const baseRef = await baseOf(flags);

  tuneCompilerForOneRun();
  const [comparison] = await Promise.all([
    openComparison(process.cwd(), baseRef, flags.head, flags.staged),
    loadParser(),
  ]);
  const { base, target, workingTree } = comparison;
  const cache = new FileCache();
  const isPersistent = flags.persistent.startsWith("y");
  const store = isPersistent ? openStore(comparison.root) : undefined;
  const progress = new ProgressLine();
  const onProgress = (path: string) => progress.show(() => `Reviewing ${path}`);
  const dependencies = await findDependencies({
    root: comparison.root,
    paths: () => comparison.head.paths(),
    usesVirtualEnvironment: flags.venv,
    isPersistent,
  });
  const input = {
    dependencies: dependencies?.compare,
    mergeBase: base,
    target,
    policy: await policyOf(comparison),
    cache,
    store,
    onProgress,
  };
  try {
    const fixed = (flags.fix || flags.diff) && workingTree ? planFixes(input, workingTree) : undefined;
    progress.clear();
    if (fixed && flags.diff) return printDiff(fixed.rewrites);
    for (const { path, after } of fixed?.rewrites ?? []) writeFile(join(comparison.root, path), after);
    const head = fixed?.head ?? comparison.head;
    const isJson = format.startsWith("json");
    const showsAll = isJson || flags.all === true;
    // Whether a finding gets a comment, which the JSON formats tell, can hang on whether its fix holds.
    const review = () => reviewMerge({ ...input, head, skip: { fixedCount: true, fixes: !isJson } });
    const verdict = dependencies ? await dependencies.review(review) : review();
    progress.clear();

    for (const warning of warningsOf(verdict, comparison.policyFile?.path))
      console.error(`hunklint: ${printable(warning)}`);
    const findings = formatFindings(format, {
      findings: listedFindings(verdict, showsAll),
      sourceOf(path, isOnTarget = false) {
        const side = isOnTarget ? target : head;
        return cache.get(path, side.blobId(path) ?? "", () => side.read(path))?.parsed.source;
      },
      folder: comparison.root,
      modulesLinted: verdict.fileCounts.changed + verdict.fileCounts.reached,
      hasColour: wantsColour(),
    });
    const lines = format === "text" ? verdictLines(verdict, fixed?.fixedCount, showsAll) : [];
    process.stdout.write(findings + lines.map((line) => `${printable(line)}\n`).join(""));
    if (store) saveStore(store);
    return Number(verdict.blocked);
  } finally {
    progress.clear();
  }
}

function refuseBadCombinations({ head, staged, fix, diff }: Flags): void {
  if (staged && head !== undefined) throw new UsageError("--staged and --head each name what to review: leave out one");
  const other = head === undefined ? staged && "--staged" : "--head";
  if (other && fix) throw new UsageError(`--fix rewrites the working tree: leave out ${other}`);
  if (other && diff) throw new UsageError(`--diff is a patch for the working tree: leave out ${other}`);
}

async function baseOf({ base, staged, preCommit }: Flags): Promise<string> {
  const named = base ?? (staged || preCommit ? "HEAD" : await findDefaultBranch(process.cwd(), process.env));
  return preCommit && named === "HEAD" ? baseForHook(process.env) : named;
}

/** The YAML library is slow to load, and many repositories have no policy. */
async function policyOf({ policyFile }: Comparison): Promise<Policy> {
  if (!policyFile) return DEFAULT_POLICY;
  if (!policyFile.bytes) throw new UsageError(`\`${policyFile.path}\` is too large to be a policy`);
  return (await import("../../review/policy/parse-policy.js")).parsePolicy(policyFile.bytes);
}
