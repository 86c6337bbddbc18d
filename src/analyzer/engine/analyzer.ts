import { type Configuration, withAllErrors } from "../config/configuration.js";
import { Configurations } from "../config/configurations.js";
import { messageNamed } from "../config/messages/catalogue.js";
import type { PythonVersion } from "../config/options.js";
import { MessageStates } from "../config/pragmas/message-states.js";
import type { Finding, RuleFailure } from "../finding.js";
import { Model } from "../inference/model.js";
import type { SourceFile } from "../project/file-cache.js";
import { remember } from "../project/memo.js";
import { Project, type ProjectOptions } from "../project/project.js";
import { type FactKey, factOf, ReadLog, Recorder } from "../project/reads.js";
import type { Reach, Rule } from "../rules/define-rule.js";
import type { Snapshot } from "../snapshot.js";
import type { Store } from "../store.js";
import type { SummaryPart } from "../summary/part.js";
import { compareFindings, findingOnFile } from "./build-finding.js";
import { buildDispatch, type Dispatch } from "./dispatch.js";
import { stateOf } from "./fact-states.js";
import { FileRun } from "./file-run.js";
import { overlay } from "./overlay.js";
import { MAX_FILE_BYTES } from "./python-files.js";
import { ruleNamed, rules } from "./rule-set.js";
import { StoredFindings } from "./stored-findings.js";
import { reportSuppressions, SUPPRESSION_SYMBOLS } from "./suppressions.js";
import { switchingLines } from "./switching-lines.js";
import { withoutExcused } from "./tool-excuses.js";
import { type WalkLimits, walk } from "./walk.js";

export interface AnalyzerOptions
  extends Omit<ProjectOptions, "formerSnapshot" | "sourceRoots" | "addedPaths" | "enabledLines" | "reads"> {
  /** With a `store`, findings are kept there too. The base of a review keeps them for its head as well. */
  readonly keepsFindings?: "own" | "as-base" | undefined;
  /** By default, those of the snapshot itself. A review gives both of its sides the head's. */
  readonly configurations?: Configurations | undefined;
  /** The path whose configuration a file gets, such as its name after a rename. */
  readonly configuredAs?: ((path: string) => string) | undefined;
  /** For the head of a review: its base, and where each file was there. */
  readonly former?: { readonly analyzer: Analyzer; readonly pathOf: (path: string) => string | undefined } | undefined;
}

export interface Limits extends WalkLimits {
  readonly reaches?: readonly Reach[] | undefined;
  /** Only these rules run, and only where they are enabled. */
  readonly symbols?: ReadonlySet<string> | undefined;
  /** Also reports the errors that the configuration has off, to judge a fix by. */
  readonly withAllErrors?: boolean;
}

export interface Analysis {
  /** In order of line and column. */
  readonly findings: readonly Finding[];
  readonly failures: readonly RuleFailure[];
  /** The file has `# pylint: skip-file`. */
  readonly isSkipped: boolean;
}

const NO_LIMITS: Limits = {};

/** Every review reads this table, and only the next push to the same pull request is likely to gain by it. */
const MAX_REVIEW_BYTES = 2 ** 20;

function plainLimits(_key: string, value: unknown): unknown {
  if (value instanceof Set) return [...value].sort();
  return typeof value === "object" && value && "kind" in value && "index" in value ? value.index : value;
}

/** Turns a snapshot into findings, a file at a time. `loadParser()` must have finished. */
export class Analyzer {
  readonly project: Project;
  readonly configurations: Configurations;
  readonly #options: AnalyzerOptions;
  readonly #stored: StoredFindings | undefined;
  readonly #switchingLines = new Map<Configuration, Map<string, SummaryPart<number[]>>>();
  readonly #models = new Map<string, Model>();
  readonly #dispatches = new WeakMap<Limits, Map<Configuration, Dispatch>>();

  constructor(
    readonly snapshot: Snapshot,
    options: AnalyzerOptions = {},
  ) {
    this.#options = options;
    this.configurations = options.configurations ?? new Configurations(snapshot);
    const { store, keepsFindings, former, changedLines } = options;
    const isRecording = store !== undefined && keepsFindings !== undefined;
    const log = (isRecording && former?.analyzer.project.reads.log) || new ReadLog(isRecording);
    const table = (from: Store) => (changedLines ? from.table("reviews", MAX_REVIEW_BYTES) : from.table("findings"));
    this.#stored = isRecording
      ? new StoredFindings(
          () => table(store),
          (fact) => this.#stateOf(fact),
        )
      : undefined;
    this.project = new Project(snapshot, {
      ...options,
      reads: new Recorder(log, keepsFindings === "as-base" ? "<" : "="),
      formerSnapshot: options.former?.analyzer.snapshot,
      sourceRoots: (path) => this.configurationOf(path).options["source-roots"],
      addedPaths: (path) => this.configurationOf(path).options.hookPaths ?? [],
      enabledLines: (path, symbol) => this.#enabledLines(path, symbol),
      isIgnored: (path) => options.isIgnored?.(path) || this.configurations.isIgnored(this.#configuredAs(path)),
    });
  }

  /** The same analysis, with nothing parsed or inferred yet. */
  afresh(options?: AnalyzerOptions): Analyzer {
    return new Analyzer(this.snapshot, { ...this.#options, ...options, configurations: this.configurations });
  }

  /** Frees the memory of all that was parsed and inferred. No result depends on what is remembered. */
  release(): void {
    this.project.releaseFiles();
    this.#models.clear();
  }

  /** The same analysis of the snapshot with some of its files rewritten. */
  withFiles(files: ReadonlyMap<string, Uint8Array>): Analyzer {
    return new Analyzer(overlay(this.snapshot, files), {
      ...this.#options,
      configurations: this.configurations,
      keepsFindings: undefined,
    });
  }

  configurationOf(path: string): Configuration {
    return this.configurations.for(this.#configuredAs(path));
  }

  /** Files that aim at the same Python version share a model. */
  modelFor(version: PythonVersion): Model {
    const { former } = this.#options;
    const pathOf = (path: string) => this.project.reads.as(["former-path", path], () => former?.pathOf(path));
    const create = () =>
      new Model(this.project, version, former && { model: former.analyzer.modelFor(version), pathOf });
    return remember(this.#models, version.join("."), create);
  }

  /** Takes any path for Python, ignored or not: choosing files is the caller's job. */
  analyze(path: string, limits: Limits = NO_LIMITS): Analysis {
    return this.recall(path, limits) ?? this.analyzeAnew(path, limits);
  }

  /** What an earlier run found, if that still stands. */
  recall(path: string, limits: Limits = NO_LIMITS): Analysis | undefined {
    const question = this.#stored && this.#questionOf(path, limits);
    return question === undefined ? undefined : this.#stored?.recall(question);
  }

  analyzeAnew(path: string, limits: Limits = NO_LIMITS): Analysis {
    const question = this.#stored && this.#questionOf(path, limits);
    if (question === undefined) return this.#analyze(path, limits);
    const { result, facts } = this.project.reads.log.during(() => this.#analyze(path, limits));
    this.#stored?.keep(question, result, facts);
    return result;
  }

  #questionOf(path: string, limits: Limits): string | undefined {
    const { origin } = this.configurationOf(path);
    const { keepsFindings, changedLines, environments } = this.#options;
    // A check keeps one entry for each file. Reviews meet many versions of a file side by side.
    const version = changedLines && this.snapshot.blobId(path);
    return origin && JSON.stringify([path, version, keepsFindings, Boolean(environments), origin, limits], plainLimits);
  }

  #stateOf(key: FactKey): string {
    const { former } = this.#options;
    const { side, fact } = factOf(key);
    return stateOf(side === "<" && former ? former.analyzer.project : this.project, fact, former?.pathOf);
  }

  #analyze(path: string, limits: Limits): Analysis {
    const configuration = limits.withAllErrors ? withAllErrors(this.configurationOf(path)) : this.configurationOf(path);
    const file = this.project.file(path);
    if (file.isOpaque) return unchecked(file, configuration);
    const module = this.project.module(path);
    const states = new MessageStates(configuration, module.file.parsed.tree);
    const run = new FileRun(module, this.project, states, this.modelFor(configuration.options["py-version"]));
    const findings = withoutExcused(this.#run(run, limits), configuration, module.file.tree).sort(compareFindings);
    return { findings, failures: [...run.failures.values()], isSkipped: states.isFileSkipped };
  }

  #run(run: FileRun, limits: Limits): Finding[] {
    const { states, module } = run;
    const { configuration, locallyEnabled, isFileSkipped } = states;
    const isWanted = (rule: Rule | undefined) =>
      rule !== undefined &&
      (configuration.enabled.has(rule.name) || locallyEnabled.includes(rule.name)) &&
      (limits.symbols?.has(rule.name) ?? true) &&
      (limits.reaches?.includes(rule.reach) ?? true);
    const walkWith = (chosen: readonly Rule[]) => walk(module.file.tree, buildDispatch(chosen), limits, run);

    if (!run.parsed.tree) walkWith(rules.filter((rule) => rule.runsWithoutTree && isWanted(rule)));
    else if (isFileSkipped)
      walkWith(rules.filter((rule) => messageNamed(rule.name)?.checker === "main" && isWanted(rule)));
    else if (states.pragmas.length > 0 && SUPPRESSION_SYMBOLS.map(ruleNamed).some(isWanted)) {
      // Only a walk over the whole file with every rule that a pragma names can tell that the pragma is useless.
      const switched = new Set(states.switched);
      walk(
        module.file.tree,
        buildDispatch(rules.filter((rule) => isWanted(rule) || switched.has(rule.name))),
        NO_LIMITS,
        run,
      );
      reportSuppressions(run);
      return run.findings.filter(({ symbol }) => isWanted(ruleNamed(symbol)));
    } else if (locallyEnabled.length > 0) walkWith(rules.filter(isWanted));
    else {
      const dispatches = remember(this.#dispatches, limits, () => new Map<Configuration, Dispatch>());
      walk(
        module.file.tree,
        remember(dispatches, configuration, () => buildDispatch(rules.filter(isWanted))),
        limits,
        run,
      );
    }
    return run.findings;
  }

  /** For cycles and copies, which ask about files that need not be parsed otherwise. */
  #enabledLines(path: string, symbol: string): (line: number) => boolean {
    const configuration = this.configurationOf(path);
    const parts = remember(this.#switchingLines, configuration, () => new Map<string, SummaryPart<number[]>>());
    const switches = this.project.summaries.of(
      path,
      remember(parts, symbol, () => switchingLines(configuration, symbol)),
    );
    return (line) => switches.length === 0 || switches.filter((first) => first <= line).length % 2 === 0;
  }

  #configuredAs(path: string): string {
    return this.#options.configuredAs?.(path) ?? path;
  }

  /** Pylint's messages about the configuration at the top, and the others that have been read so far. */
  configurationFindings(): Finding[] {
    const top = this.configurations.for("");
    return this.configurations.notes.flatMap(({ kind, path, line, message }) => {
      const rule = ruleNamed(kind);
      const { enabled } = path.startsWith("../") ? top : this.configurations.for(path);
      return rule && enabled.has(kind) ? [findingOnFile(rule, path, line, { problem: message })] : [];
    });
  }
}

function unchecked({ path, bytes }: SourceFile, { enabled }: Configuration): Analysis {
  const rule = ruleNamed("fatal");
  const problem = bytes.length > 0 ? `it is larger than ${MAX_FILE_BYTES / 2 ** 20} MB` : "it cannot be read";
  const findings = rule && enabled.has(rule.name) ? [findingOnFile(rule, path, 1, { problem })] : [];
  return { findings, failures: [], isSkipped: false };
}
