import type { Configuration } from "../config/configuration.js";
import { Configurations } from "../config/configurations.js";
import { messageNamed } from "../config/messages/catalogue.js";
import type { PythonVersion } from "../config/options.js";
import { MessageStates } from "../config/pragmas/message-states.js";
import type { Finding, RuleFailure } from "../finding.js";
import { Model } from "../inference/model.js";
import { remember } from "../project/memo.js";
import { Project, type ProjectOptions } from "../project/project.js";
import type { Reach, Rule } from "../rules/define-rule.js";
import type { Snapshot } from "../snapshot.js";
import { compareFindings, findingOnFile } from "./build-finding.js";
import { buildDispatch, type Dispatch } from "./dispatch.js";
import { FileRun } from "./file-run.js";
import { MAX_FILE_BYTES } from "./python-files.js";
import { ruleNamed, rules } from "./rule-set.js";
import { reportSuppressions, SUPPRESSION_SYMBOLS } from "./suppressions.js";
import { type WalkLimits, walk } from "./walk.js";

export interface AnalyzerOptions extends Omit<ProjectOptions, "sourceRoots"> {
  /** By default, those of the snapshot itself. A review gives both of its sides the head's. */
  readonly configurations?: Configurations | undefined;
  /** The path whose configuration a file gets, such as its name after a rename. */
  readonly configuredAs?: ((path: string) => string) | undefined;
}

export interface Limits extends WalkLimits {
  readonly reaches?: readonly Reach[] | undefined;
  /** Only these rules run, and only where they are enabled. */
  readonly symbols?: ReadonlySet<string> | undefined;
}

export interface Analysis {
  /** In order of line and column. */
  readonly findings: readonly Finding[];
  readonly failures: readonly RuleFailure[];
  /** The file has `# pylint: skip-file`. */
  readonly isSkipped: boolean;
}

/** Turns a snapshot into findings, a file at a time. `loadParser()` must have finished. */
export class Analyzer {
  readonly project: Project;
  readonly configurations: Configurations;
  readonly #configuredAs: (path: string) => string;
  readonly #models = new Map<string, Model>();
  readonly #dispatches = new Map<Configuration, Dispatch>();

  constructor(
    readonly snapshot: Snapshot,
    { configurations, configuredAs, isIgnored, ...projectOptions }: AnalyzerOptions = {},
  ) {
    this.configurations = configurations ?? new Configurations(snapshot);
    this.#configuredAs = configuredAs ?? ((path) => path);
    this.project = new Project(snapshot, {
      ...projectOptions,
      sourceRoots: (path) => this.configurationOf(path).options["source-roots"],
      isIgnored: (path) => isIgnored?.(path) || this.configurations.isIgnored(this.#configuredAs(path)),
    });
  }

  configurationOf(path: string): Configuration {
    return this.configurations.for(this.#configuredAs(path));
  }

  /** Files that aim at the same Python version share a model. */
  modelFor(version: PythonVersion): Model {
    return remember(this.#models, version.join("."), () => new Model(this.project, version));
  }

  /** Takes any path for Python, ignored or not: choosing files is the caller's job. */
  analyze(path: string, limits: Limits = {}): Analysis {
    const configuration = this.configurationOf(path);
    if (this.project.file(path).bytes.length > MAX_FILE_BYTES) return tooLarge(path, configuration);
    const module = this.project.module(path);
    const states = new MessageStates(configuration, module.file.parsed.tree);
    let model: Model | undefined;
    const run = new FileRun(module, this.project, states, () => {
      model ??= this.modelFor(configuration.options["py-version"]);
      return model;
    });

    const isWanted = (rule: Rule) =>
      (limits.symbols?.has(rule.name) ?? true) && (limits.reaches?.includes(rule.reach) ?? true);
    const local = states.locallyEnabled;
    const isOn = (rule: Rule) => configuration.enabled.has(rule.name) || local.includes(rule.name);
    const isAccounting = (rule: Rule | undefined) => rule !== undefined && isOn(rule) && isWanted(rule);
    const isRunnable = (rule: Rule) => {
      if (!run.parsed.tree) return rule.runsWithoutTree === true;
      return !states.isFileSkipped || messageNamed(rule.name)?.checker === "main";
    };
    const chosen = () => rules.filter((rule) => isOn(rule) && isWanted(rule) && isRunnable(rule));

    if (states.pragmas.length > 0 && !states.isFileSkipped && SUPPRESSION_SYMBOLS.map(ruleNamed).some(isAccounting)) {
      // Only a walk over the whole file with every rule that a pragma names can tell that the pragma is useless.
      const switched = new Set(states.switched);
      const needed = new Set([...chosen(), ...rules.filter(({ name }) => switched.has(name))]);
      walk(module.file.tree, buildDispatch([...needed]), {}, run);
      reportSuppressions(run);
    } else {
      const isUsual =
        run.parsed.tree && !states.isFileSkipped && local.length === 0 && !limits.symbols && !limits.reaches;
      const build = () => buildDispatch(chosen());
      walk(module.file.tree, isUsual ? remember(this.#dispatches, configuration, build) : build(), limits, run);
    }

    const findings = run.findings.filter(({ symbol }) => {
      const rule = ruleNamed(symbol);
      return rule !== undefined && isWanted(rule);
    });
    return {
      findings: findings.sort(compareFindings),
      failures: [...run.failures.values()],
      isSkipped: states.isFileSkipped,
    };
  }

  /** Pylint's messages about the configuration files that have been read so far. */
  configurationFindings(): Finding[] {
    return this.configurations.notes.flatMap(({ kind, path, line, message }) => {
      const rule = ruleNamed(kind);
      return rule && this.configurations.for(path).enabled.has(kind)
        ? [findingOnFile(rule, path, line, { problem: message })]
        : [];
    });
  }
}

function tooLarge(path: string, { enabled }: Configuration): Analysis {
  const rule = ruleNamed("fatal");
  const problem = `it is larger than ${MAX_FILE_BYTES / 2 ** 20} MB`;
  const findings = rule && enabled.has(rule.name) ? [findingOnFile(rule, path, 1, { problem })] : [];
  return { findings, failures: [], isSkipped: false };
}
