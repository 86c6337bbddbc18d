// Follows the ways through a function that miss all of some goals: the bindings of a variable, or the `return`
// statements. The flow graph says that there may be such a way; this says which, and drops those whose tests
// contradict each other. Each loop runs at most once.
import { isIrrefutable, maySwallowExceptions } from "../../../flow/build-graph.js";
import type { Expression, For, If, Match, Name, Node, Statement, Try, While, With } from "../../../syntax/ast.js";
import { blockContains, blockOf, contains } from "../../../syntax/navigate.js";
import type { Inference } from "../../inference.js";
import { caughtBy } from "../handlers.js";
import { mayNotReturn } from "../termination.js";
import { type Assumer, afterStores, assumeTest, keepTestsOn, namesDeciding } from "./assumptions.js";
import { ofPattern, truthOf } from "./constraints.js";
import { isEndless, sourceOfItems, surelyHasItems } from "./loops.js";
import { assume, dottedNamesIn, extend, forget, join, type Paths } from "./path.js";
import { riskOf } from "./raising.js";

export interface Quest {
  /** A path ends where it meets one of these. */
  readonly goals: readonly Node[];
  /** Reads of a variable that the goals bind. A path that meets one has crashed, and ends too. */
  readonly uses?: readonly Name[];
}

export interface Exploration {
  readonly atUse: ReadonlyMap<Name, Paths>;
  /** Those that run off the end of the block. */
  readonly atEnd: Paths;
}

/** Statements that one exploration may visit. What it has found by then stands. */
const MAX_STATEMENTS = 1500;
/** Statements before the first goal or use that are read for what they test and set. A long module has thousands. */
const MAX_LEAD_IN = 60;

interface Exits {
  readonly breaks: Paths[];
  readonly continues: Paths[];
  readonly returns: Paths[];
  /** Undefined outside any `try`. */
  readonly raises: { readonly raiser: Node; readonly paths: Paths }[] | undefined;
}

export function explore(inference: Inference, block: readonly Statement[], quest: Quest): Exploration {
  const explorer = new Explorer(inference, quest);
  const start = Math.min(...[quest.goals[0], quest.uses?.[0]].map((node) => node?.index ?? Number.POSITIVE_INFINITY));
  const first = block.findIndex(({ last }) => last >= start);
  return { atEnd: explorer.block(block.slice(Math.max(0, first - MAX_LEAD_IN)), [[]]), atUse: explorer.atUse };
}

/** The paths that go on from the start of `part` to a use inside it, past `and`, `or` and the tests of a closure. */
export function pathsInto(assumer: Assumer, paths: Paths, part: Node, use: Node): Paths {
  const { flow, scopes } = assumer.inference.moduleOf(use).file;
  let result = paths;
  for (let inner = use; inner !== part && inner.kind !== "Module"; inner = inner.parent) {
    const { parent } = inner;
    if (inner === use || scopes.scopeOf(inner) !== scopes.scopeOf(parent) || inner.kind === "FunctionDef") {
      for (const { test, holds } of flow.guardsAt(inner))
        if (contains(part, test)) result = assumeTest(assumer, result, test, holds);
    }
    // An `or` leaves no guard on its branch.
    if ((parent.kind === "If" || parent.kind === "IfExp") && inner !== parent.test) {
      const isInBody = parent.kind === "If" ? blockContains(parent.body, inner) : parent.body === inner;
      result = assumeTest(assumer, result, parent.test, isInBody);
    }
  }
  return result;
}

class Explorer implements Assumer {
  readonly atUse = new Map<Name, Paths>();
  readonly unboundName: string | undefined;
  #exits: Exits = { breaks: [], continues: [], returns: [], raises: undefined };
  readonly #firstGoal: number;
  readonly #deciding: ReadonlySet<string>;
  #budget = MAX_STATEMENTS;

  constructor(
    readonly inference: Inference,
    private readonly quest: Quest,
  ) {
    this.#firstGoal = quest.goals[0]?.index ?? Number.POSITIVE_INFINITY;
    this.#deciding = namesDeciding([...quest.goals, ...(quest.uses ?? [])]);
    this.unboundName = quest.uses?.[0]?.id;
  }

  block(statements: readonly Statement[], start: Paths): Paths {
    let paths = start;
    for (const statement of statements) {
      if (paths.length === 0 || this.#budget-- <= 0) return [];
      paths = this.statement(statement, paths);
      if (statement.last < this.#firstGoal) paths = keepTestsOn(this.#deciding, paths);
    }
    return paths;
  }

  private statement(node: Statement, paths: Paths): Paths {
    switch (node.kind) {
      case "If":
        return this.ifChain(node, paths);
      case "For":
      case "While":
        return this.loop(node, paths);
      case "With":
        return this.withBlock(node, paths);
      case "Try":
        return node.finalbody.length > 0 ? this.tryFinally(node, paths) : this.tryExcept(node, paths);
      case "Match":
        return this.match(node, paths);
      case "Assert":
        return assumeTest(this, this.run(node, paths), node.test, true);
      case "Return":
      case "Break":
      case "Continue": {
        const { returns, breaks, continues } = this.#exits;
        ({ Return: returns, Break: breaks, Continue: continues })[node.kind].push(this.run(node, paths));
        return [];
      }
      default: {
        const after = this.run(node, paths);
        const isEnd = node.kind === "Expr" && mayNotReturn(this.inference, node, blockOf(node).at(-1) === node);
        return isEnd || node.kind === "Raise" ? [] : after;
      }
    }
  }

  /** Runs a simple statement, or a part of a compound one's header. */
  private run(part: Node, paths: Paths): Paths {
    if (paths.length === 0) return paths;
    const goal = this.quest.goals.find((node) => contains(part, node));
    // Little of a statement runs before its walrus.
    if (goal?.parent.kind === "NamedExpr") return [];
    for (const use of this.quest.uses ?? []) {
      if (!contains(part, use)) continue;
      const arriving = pathsInto(this, paths, part, use);
      if (arriving.length > 0) this.atUse.set(use, join(this.atUse.get(use) ?? [], arriving));
      if (arriving === paths && this.runsAtOnce(use, part)) return [];
    }
    this.#exits.raises?.push({ raiser: part, paths });
    return goal ? [] : afterStores(this.inference, paths, part);
  }

  private runsAtOnce(use: Name, part: Node): boolean {
    const { scopes } = this.inference.moduleOf(use).file;
    return scopes.scopeOf(use) === scopes.scopeOf(part);
  }

  private hasGoal(...nodes: readonly Node[]): boolean {
    return this.quest.goals.some((goal) => nodes.some((node) => contains(node, goal)));
  }

  private within<T>(exits: Partial<Exits>, work: () => T): T {
    const outer = this.#exits;
    this.#exits = { ...outer, ...exits };
    const result = work();
    this.#exits = outer;
    return result;
  }

  private ifChain(first: If, start: Paths): Paths {
    const isKept = this.hasGoal(first);
    const ends: Paths[] = [];
    let paths = start;
    let rest: readonly Statement[] = [first];
    for (let node = rest[0]; rest.length === 1 && node?.kind === "If" && this.#budget > 0; node = rest[0]) {
      const tested = this.run(node.test, paths);
      ends.push(this.block(node.body, assumeTest(this, tested, node.test, true, isKept)));
      paths = assumeTest(this, tested, node.test, false, isKept);
      rest = node.orelse;
    }
    return ends.reduceRight((later, end) => join(end, later), this.block(rest, paths));
  }

  private loop(node: For | While, start: Paths): Paths {
    const header = node.kind === "For" ? node.iter : node.test;
    const before = this.run(header, start);
    const hasGoal = this.hasGoal(...node.body, ...(node.kind === "For" ? [node.target] : []));
    const [entering, skipping] =
      node.kind === "For" ? this.enterFor(node, before, hasGoal) : this.enterWhile(node, before, hasGoal);
    const exits: Pick<Exits, "breaks" | "continues"> = { breaks: [], continues: [] };
    const passed = this.within(exits, () => this.block(node.body, entering));
    const searched = (paths: Paths) => (hasGoal ? extend(paths, { kind: "search", node }) : paths);
    let finished = searched(join(passed, ...exits.continues));
    if (node.kind === "While") {
      const tested = dottedNamesIn(header);
      finished = forget(
        finished,
        (fact) => fact.kind === "test" && dottedNamesIn(fact.node).some((name) => tested.includes(name)),
      );
      finished = assumeTest(this, finished, header, false);
    } else if (isEndless(header)) finished = [];
    return join(this.block(node.orelse, join(finished, skipping)), searched(join(...exits.breaks)));
  }

  private enterFor(node: For, paths: Paths, hasGoal: boolean): [entering: Paths, skipping: Paths] {
    const source = sourceOfItems(node.iter);
    if (surelyHasItems(source) || isEndless(node.iter)) return [this.run(node.target, paths), []];
    const having = (holds: boolean) =>
      assume(
        paths,
        { kind: "test", node: source, holds, constraints: truthOf(source, holds) },
        truthOf(source, !holds),
      );
    const empty = having(false);
    return [this.run(node.target, having(true)), hasGoal ? extend(empty, { kind: "empty-loop", node }) : empty];
  }

  /** A `while` loop that holds a goal is taken to run. */
  private enterWhile({ test }: While, paths: Paths, hasGoal: boolean): [entering: Paths, skipping: Paths] {
    return [assumeTest(this, paths, test, true), hasGoal ? [] : assumeTest(this, paths, test, false)];
  }

  private withBlock(node: With, start: Paths): Paths {
    const paths = node.items.reduce((before, item) => this.run(item, before), start);
    const { scopes } = this.inference.moduleOf(node).file;
    if (!node.items.some((item) => maySwallowExceptions(item, scopes))) return this.block(node.body, paths);
    const raises: Exits["raises"] = [];
    const completed = this.within({ raises }, () => this.block(node.body, paths));
    return join(completed, this.caught(node, raises, undefined));
  }

  /** The paths that enter a handler, or without one a `finally` block or the exit of a context manager. */
  private caught(
    node: Try | With,
    raises: NonNullable<Exits["raises"]>,
    handler: Try["handlers"][number] | undefined,
  ): Paths {
    const hasGoal =
      node.kind === "Try" ? this.hasGoal(...node.body, ...node.handlers, ...node.orelse) : this.hasGoal(node);
    const arrivals = raises.map(({ raiser, paths }) => {
      if (!riskOf(this.inference, raiser, handler)) return [];
      return hasGoal ? extend(paths, { kind: "raise", node, raiser, ...(handler && { handler }) }) : paths;
    });
    return arrivals.reduce((all, paths) => join(all, paths), []);
  }

  private tryExcept(node: Try, start: Paths): Paths {
    const raises: Exits["raises"] = [];
    const completed = this.within({ raises }, () => this.block(node.body, start));
    if (!node.handlers.some((handler) => caughtBy(this.inference, handler) === "everything"))
      for (const raised of raises) this.#exits.raises?.push(raised);
    const handled = node.handlers.map((handler) => {
      const paths = this.caught(node, raises, handler);
      return this.block(handler.body, handler.name ? this.run(handler.name, paths) : paths);
    });
    const succeeded = this.hasGoal(...node.handlers) ? extend(completed, { kind: "success", node }) : completed;
    return join(this.block(node.orelse, succeeded), ...handled);
  }

  private tryFinally(node: Try, start: Paths): Paths {
    const held = { breaks: [], continues: [], returns: [], raises: [] } satisfies Exits as Exits & { raises: object };
    const completed = this.within(held, () => this.tryExcept(node, start));
    // Handlers that all meet the goal show that the author foresees no other exception.
    const isCovered = node.handlers.length > 0 && node.handlers.every((handler) => this.hasGoal(handler));
    if (!isCovered) this.block(node.finalbody, this.caught(node, held.raises, undefined));
    if (!this.hasGoal(...node.finalbody)) for (const raised of held.raises) this.#exits.raises?.push(raised);
    for (const kind of ["breaks", "continues", "returns"] as const) {
      const jumped = join(...held[kind]);
      const paths = this.hasGoal(...node.body, ...node.handlers) ? extend(jumped, { kind: "jump", node }) : jumped;
      this.#exits[kind].push(this.block(node.finalbody, paths));
    }
    return this.block(node.finalbody, completed);
  }

  private match(node: Match, start: Paths): Paths {
    const ends: Paths[] = [];
    let paths = this.run(node.subject, start);
    for (const { pattern, guard, body } of node.cases) {
      const matching = (holds: boolean) =>
        assume(
          paths,
          { kind: "test", node: pattern, holds, constraints: ofPattern(node.subject, pattern, holds) },
          undefined,
        );
      const matched = this.run(pattern, matching(true));
      const guarded = (test: Expression, holds: boolean) => assumeTest(this, this.run(test, matched), test, holds);
      ends.push(this.block(body, guard ? guarded(guard, true) : matched));
      paths = join(isIrrefutable(pattern) ? [] : matching(false), guard ? guarded(guard, false) : []);
    }
    const unmatched = this.hasGoal(node) ? extend(paths, { kind: "no-case", node }) : paths;
    return ends.reduceRight((later, end) => join(end, later), unmatched);
  }
}
