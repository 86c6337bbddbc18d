import type { Options } from "../config/options.js";
import { MessageStates } from "../config/pragmas/message-states.js";
import type { Pragma } from "../config/pragmas/parse-pragmas.js";
import type { Finding, RuleFailure } from "../finding.js";
import type { Flow } from "../flow/flow.js";
import type { Model } from "../inference/model.js";
import { remember } from "../project/memo.js";
import type { SourceModule } from "../project/module.js";
import type { Project } from "../project/project.js";
import type { Extras, Location, MessageArguments, Rule } from "../rules/define-rule.js";
import type { Scopes } from "../scopes/scope.js";
import type { SourceText } from "../source/source-text.js";
import type { Node } from "../syntax/ast.js";
import { isNotebook } from "../syntax/notebook/notebook.js";
import type { ParsedFile } from "../syntax/parsed-file.js";
import type { Tokens } from "../syntax/tokens.js";
import { buildFinding, lineOf, type Report } from "./build-finding.js";
import { buildDispatch, type Listener, type RuleContext, type Selection } from "./dispatch.js";
import { gradedInContext } from "./grade-in-context.js";
import { notebookFindings } from "./notebook-findings.js";
import { type NodeVisitor, walk } from "./walk.js";

/** A finding that a pragma silenced. */
export interface Suppression {
  readonly symbol: string;
  readonly line: number;
  readonly pragma: Pragma;
}

/** One file being checked. It is the context of every rule, so that the walk allocates nothing. */
export class FileRun implements RuleContext, NodeVisitor {
  readonly options: Options;
  readonly parsed: ParsedFile;
  readonly source: SourceText;
  readonly tokens: Tokens;
  readonly scopes: Scopes;
  readonly flow: Flow;
  readonly suppressions: Suppression[] = [];
  /** Pragmas that a rule asked about. They may have changed what it reports on other lines. */
  readonly consulted: Omit<Suppression, "line">[] = [];
  readonly failures = new Map<string, RuleFailure>();
  readonly #findings: Finding[] = [];
  #rule: Rule | undefined;

  constructor(
    readonly module: SourceModule,
    readonly project: Project,
    readonly states: MessageStates,
    readonly model: Model,
  ) {
    this.options = states.configuration.options;
    this.parsed = module.file.parsed;
    this.source = this.parsed.source;
    this.tokens = module.file.tree.tokens;
    this.scopes = module.file.scopes;
    this.flow = module.file.flow;
  }

  /** Without those of the rules that threw, which may be half the story. */
  get findings(): Finding[] {
    const findings = this.#findings.filter(({ symbol }) => !this.failures.has(symbol));
    return isNotebook(this.module.path) ? notebookFindings(findings, this.module.file) : findings;
  }

  readonly isEnabled = (symbol: string, line?: number): boolean => {
    const pragma = line !== undefined && symbol === this.#rule?.name && this.states.pragmaDeciding(symbol, line);
    if (pragma) this.consulted.push({ symbol, pragma });
    return this.states.isEnabled(symbol, line);
  };

  readonly report = (at: Location, args: MessageArguments | undefined, extras?: Extras): void => {
    if (this.#rule) this.add({ rule: this.#rule, at, args, extras });
  };

  /** How many findings a rule has when the configuration enables it, and as if one pragma were not there. */
  countWithout(rule: Rule, pragma: Pragma | undefined): number {
    const { configuration, pragmas } = this.states;
    const enabling = { ...configuration, enabled: new Set([...configuration.enabled, rule.name]) };
    const states = new MessageStates(
      enabling,
      this.parsed.tree,
      pragmas.filter((other) => other !== pragma),
    );
    const rerun = new FileRun(this.module, this.project, states, this.model);
    walk(this.module.file.tree, buildDispatch([rule]), {}, rerun);
    return rerun.findings.length;
  }

  add(report: Report): void {
    const symbol = report.rule.name;
    const line = lineOf(report.at, this.source);
    const pragma = this.states.pragmaDeciding(symbol, line);
    if (pragma && pragma.action !== "enable") this.suppressions.push({ symbol, line, pragma });
    else if (pragma || this.states.configuration.enabled.has(symbol))
      this.#findings.push(gradedInContext(buildFinding(report, this.module), report, this.model));
  }

  notify({ rule, visit }: Listener, nodes: readonly Node[]): void {
    if (this.failures.size > 0 && this.failures.has(rule.name)) return;
    this.#rule = rule;
    try {
      // An iterator would cost more than most visitors do.
      for (let index = 0, node = nodes[0]; node; node = nodes[++index]) visit(node, this);
    } catch (error) {
      this.#fail(rule, error);
    }
  }

  select({ keyOf, byKey }: Selection, nodes: readonly Node[]): Map<readonly Listener[], Node[]> {
    const selected = new Map<readonly Listener[], Node[]>();
    try {
      for (let index = 0, node = nodes[0]; node; node = nodes[++index]) {
        const listeners = byKey.get(keyOf(node, this));
        if (listeners) remember(selected, listeners, () => []).push(node);
      }
    } catch (error) {
      for (const { rule } of [...byKey.values()].flat()) this.#fail(rule, error);
    }
    return selected;
  }

  #fail({ name }: Rule, error: unknown): void {
    const reason =
      error instanceof Error ? (process.env.HUNKLINT_DEBUG && error.stack) || error.message : String(error);
    if (!this.failures.has(name)) this.failures.set(name, { symbol: name, path: this.module.path, reason });
  }
}
