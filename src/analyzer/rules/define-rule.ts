import type { Options } from "../config/options.js";
import type { Edit, Evidence, Fix, Grade, Place } from "../finding.js";
import type { Flow } from "../flow/flow.js";
import type { Model } from "../inference/model.js";
import type { SourceModule } from "../project/module.js";
import type { Project } from "../project/project.js";
import type { Scopes } from "../scopes/scope.js";
import type { SourceText, Span } from "../source/source-text.js";
import type { Node, NodeKind, NodeOf } from "../syntax/ast.js";
import type { ParsedFile } from "../syntax/parsed-file.js";
import type { Tokens } from "../syntax/tokens.js";

/**
 * What a finding can depend on, and so when a review must run the rule again. `statement`: only the text of the
 * statement around the visited node, with its nested blocks. `module`: anything in the file. `project`: other files.
 */
export type Reach = "statement" | "module" | "project";

/** A definition is reported on its header up to the name, and the module on line 1. */
export type Location = Node | Span | { readonly line: number; readonly column?: number };

/** Text arguments make up the finding's identity; numbers and flags only shape its message. */
export type MessageArguments = Readonly<Record<string, string | number | boolean | undefined>>;

export interface Extras {
  /** Left out where a fix would lose a comment or is not possible. */
  readonly fix?: readonly Edit[] | undefined;
  /** Marks this one fix as unsafe, in a rule whose fixes are safe otherwise. */
  readonly isUnsafe?: boolean;
  /** Where this one finding is more or less sure than its message usually is. */
  readonly grade?: Grade | undefined;
  readonly evidence?: readonly Evidence[] | undefined;
  readonly related?: readonly Place[] | undefined;
  /** Added to the message after a colon, without becoming part of the finding's identity. */
  readonly hint?: string | undefined;
}

// biome-ignore lint/suspicious/noConfusingVoidType: `void` lets a rule without arguments call `report(node)`.
type OptionalArguments = MessageArguments | void;

export interface StatementContext<Args> {
  readonly report: (at: Location, args: Args, extras?: Extras) => void;
  readonly options: Options;
  readonly parsed: ParsedFile;
  readonly source: SourceText;
  readonly tokens: Tokens;
}

export interface ModuleContext<Args> extends StatementContext<Args> {
  readonly module: SourceModule;
  readonly scopes: Scopes;
  readonly flow: Flow;
  /** For the few rules that give way to another message, or that a pragma on another line silences. */
  readonly isEnabled: (symbol: string, line?: number) => boolean;
}

export interface ProjectContext<Args> extends ModuleContext<Args> {
  readonly project: Project;
  readonly model: Model;
}

/** A rule's context without `report`, so that rules with different arguments can share a helper. */
export type ModuleFacts = Omit<ModuleContext<never>, "report">;
export type ProjectFacts = Omit<ProjectContext<never>, "report">;

interface Contexts<Args> {
  readonly statement: StatementContext<Args>;
  readonly module: ModuleContext<Args>;
  readonly project: ProjectContext<Args>;
}

export type SelectorKey = string | boolean | undefined;

/**
 * Limits the visitor of one kind to the nodes for which `keyOf` gives one of `keys`. Rules that share a `keyOf` cost
 * one call for each node between them, where their visitors would cost one each.
 */
export type Selector<Context> = {
  [Kind in NodeKind]: {
    readonly kind: Kind;
    readonly keyOf: (node: NodeOf<Kind>, context: Context) => SelectorKey;
    readonly keys: readonly SelectorKey[];
  };
}[NodeKind];

export type Visitors<Context> = { readonly only?: Selector<Context> } & {
  readonly [Kind in NodeKind]?: (node: NodeOf<Kind>, context: Context) => void;
};

export interface RuleDefinition<R extends Reach, Args> {
  readonly id: string;
  readonly name: string;
  readonly reach: R;
  /** One sentence on why the finding matters. */
  readonly rationale: string;
  /** Says what is wrong and what to do, with code between backticks. */
  readonly message: (args: Args) => string;
  readonly fixSafety?: Fix["safety"];
  /** Also runs on a file that does not parse, whose tree is then an empty module. */
  readonly runsWithoutTree?: true;
  readonly visit: Visitors<Contexts<NoInfer<Args>>[R]>;
}

/** A rule as the engine sees it, with its own argument type erased. */
export type Rule = RuleDefinition<Reach, MessageArguments | undefined> & {
  readonly visit: Visitors<ProjectContext<MessageArguments | undefined>>;
};

export function defineRule<R extends Reach, Args extends OptionalArguments = void>(
  rule: RuleDefinition<R, Args>,
): Rule {
  // The engine only hands `message` what the same rule passed to `report`, so the erasure is sound.
  return rule as unknown as Rule;
}
