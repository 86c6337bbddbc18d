import { Command } from "commander";
import { FileCache } from "../../analyzer/project/file-cache.js";
import { loadParser } from "../../analyzer/syntax/parse.js";
import { reviewMerge } from "../../review/merge/review-merge.js";
import { DEFAULT_POLICY, type Policy } from "../../review/policy/policy.js";
import { parseArguments } from "../arguments.js";
import { type Comparison, openComparison } from "../git/comparison.js";
import { formatFindings, isOutputFormat, OUTPUT_FORMATS } from "../output/formats.js";
import { printable } from "../output/printable.js";
import { ProgressLine, wantsColour } from "../output/terminal.js";
import { tuneCompilerForOneRun } from "../tune-compiler.js";
import { UsageError } from "../usage-error.js";
import { fixWorkingTree } from "./fix.js";
import { baseForHook } from "./pre-commit.js";
import { verdictLines, warningsOf } from "./report.js";

interface Flags {
  readonly base: string;
  readonly head?: string;
  readonly outputFormat: string;
  readonly fix?: true;
  readonly preCommit?: true;
}

export async function run(args: string[]): Promise<number> {
  const command = new Command("hunklint review")
    .description(
      "Reports what a change touched or broke. Exits 0 if it passes, 1 if it is blocked, 2 if it cannot tell.",
    )
    .requiredOption("--base <ref>", "the branch or commit that the change is meant for")
    .option("--head <ref>", "the commit to review (default: the working tree)")
    .option("-f, --output-format <format>", OUTPUT_FORMATS.join(", "), "text")
    .option("--fix", "apply the fixes that a review would suggest to the working tree")
    .option("--pre-commit", "as a pre-commit hook: where nothing is being committed, review the branch instead");
  if (!parseArguments(command, args)) return 0;
  const flags = command.opts<Flags>();
  const format = flags.outputFormat;
  if (!isOutputFormat(format)) {
    throw new UsageError(`--output-format must be one of ${OUTPUT_FORMATS.join(", ")}: got \`${format}\``);
  }
  if (flags.fix && flags.head !== undefined) throw new UsageError("--fix rewrites the working tree: leave out --head");
  const baseRef = flags.preCommit && flags.base === "HEAD" ? baseForHook(process.env) : flags.base;

  tuneCompilerForOneRun();
  const [comparison] = await Promise.all([openComparison(process.cwd(), baseRef, flags.head), loadParser()]);
  const { base, target, workingTree } = comparison;
  const cache = new FileCache();
  const progress = new ProgressLine();
  const onProgress = (path: string) => progress.show(() => `Reviewing ${path}`);
  const input = { mergeBase: base, target, policy: await policyOf(comparison), cache, onProgress };
  try {
    const { head, fixedCount } =
      flags.fix && workingTree ? fixWorkingTree(input, workingTree) : { head: comparison.head, fixedCount: undefined };
    // Whether a finding gets a comment, which the JSON formats tell, can hang on whether its fix holds.
    const verdict = reviewMerge({ ...input, head, skip: { fixedCount: true, fixes: !format.startsWith("json") } });
    progress.clear();

    for (const warning of warningsOf(verdict, comparison.policyFile?.path))
      console.error(`hunklint: ${printable(warning)}`);
    const findings = formatFindings(format, {
      findings: verdict.findings,
      sourceOf(path, isOnTarget = false) {
        const side = isOnTarget ? target : head;
        return cache.get(path, side.blobId(path) ?? "", () => side.read(path))?.parsed.source;
      },
      folder: comparison.root,
      modulesLinted: verdict.fileCounts.changed + verdict.fileCounts.reached,
      hasColour: wantsColour(),
    });
    const lines = format === "text" ? verdictLines(verdict, fixedCount) : [];
    process.stdout.write(findings + lines.map((line) => `${printable(line)}\n`).join(""));
    return Number(verdict.blocked);
  } finally {
    progress.clear();
  }
}

/** The YAML library is slow to load, and many repositories have no policy. */
async function policyOf({ policyFile }: Comparison): Promise<Policy> {
  if (!policyFile) return DEFAULT_POLICY;
  if (!policyFile.bytes) throw new UsageError(`\`${policyFile.path}\` is too large to be a policy`);
  return (await import("../../review/policy/parse-policy.js")).parsePolicy(policyFile.bytes);
}
