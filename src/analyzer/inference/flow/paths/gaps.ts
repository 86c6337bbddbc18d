// Says why a path misses its goals, and drops the paths that the code rules out in ways that facts do not capture.
import { outermostLoop } from "../../../scopes/bindings.js";
import type { Expression, For, Node, Statement } from "../../../syntax/ast.js";
import {
  ancestorsOf,
  blockContains,
  contains,
  descendants,
  frameOf,
  statementOf,
  textOf,
} from "../../../syntax/navigate.js";
import type { Inference } from "../../inference.js";
import { isEnvironmentTest } from "../environment.js";
import { caughtBy } from "../handlers.js";
import { assignedExpression } from "../origins.js";
import { leavesCaseOut } from "./cases.js";
import { subjectOf } from "./constraints.js";
import {
  branchingOf,
  changedNamesIn,
  countersOf,
  dispatchedValueOf,
  hasElse,
  isCallee,
  isCondition,
  isExpression,
  isMeantToRaise,
  isTypeTest,
  testsForFirst,
} from "./idioms.js";
import { mayWellBeEmpty, sourceOfItems } from "./loops.js";
import {
  constraintsOn,
  type Detour,
  dottedNamesIn,
  type Fact,
  isFact,
  isPartOf,
  type Path,
  type Paths,
} from "./path.js";
import { riskOf } from "./raising.js";

/** From the most telling to the least. A path that takes several is only as good as its weakest. */
const REASONS = [
  /** A statement in a `try` raises before the goal. */
  "exception",
  "import",
  /** A branch of an `if` or `match` has no goal. */
  "branch",
  /** Tests on one value have no `else`, and its annotation allows a case that they leave out. */
  "missing-case",
  /** A loop has no items, and the code shows that this can happen. */
  "no-items",
  /** The goal is in a handler, and nothing raises. */
  "success",
  /** Tests on one value have no `else`, and may or may not cover all that it can be. */
  "dispatch",
  /** A loop runs without meeting the goal in it. */
  "search",
  /** A loop has no items, which may never happen. */
  "empty-loop",
] as const;

export type Reason = (typeof REASONS)[number];

export interface Gap {
  readonly reason: Reason;
  /** The statement that lets control past the goal. */
  readonly statement: Statement;
  /** The statement that raises, for an exception. */
  readonly raiser: Node | undefined;
  /** The use stands under further tests. Nothing ties them to the gap, but an invariant may. */
  readonly isGuarded: boolean;
}

/** Whether the gap is open as far as anyone can see. The others may well be closed by an invariant. */
export function isPlainGap({ reason, isGuarded }: Gap): boolean {
  return reason === "exception" || (!isGuarded && REASONS.indexOf(reason) < REASONS.indexOf("dispatch"));
}

function isWeaker(a: Gap, b: Gap): boolean {
  return a.reason === b.reason ? a.isGuarded && !b.isGuarded : REASONS.indexOf(a.reason) > REASONS.indexOf(b.reason);
}

/** The most telling gap among the paths to `end`, which is a use, or a function that they run off. */
export function gapOf(inference: Inference, paths: Paths, goals: readonly Node[], end: Node): Gap | undefined {
  const gaps = paths.flatMap((path) => new PathJudge(inference, path, goals, end).gap() ?? []);
  return gaps.reduce<Gap | undefined>((best, gap) => (best && !isWeaker(best, gap) ? best : gap), undefined);
}

class PathJudge {
  /** The statements that hold a goal, and that the path has gone through. */
  readonly #passed: Statement[];
  readonly #tests: Fact[];
  readonly #detours: Detour[];

  constructor(
    private readonly inference: Inference,
    private readonly path: Path,
    private readonly goals: readonly Node[],
    private readonly end: Node,
  ) {
    this.#tests = path.filter((step): step is Fact => step.kind === "test");
    this.#detours = path.filter((step): step is Detour => !isFact(step));
    const branchings = this.#tests
      .map(({ node }) => branchingOf(node))
      .filter((node) => node.kind === "If" || node.kind === "Match")
      .filter((node) => !contains(node, end) && goals.some((goal) => contains(node, goal)));
    this.#passed = [...new Set([...branchings, ...this.#detours.map(({ node }) => node)])];
  }

  gap(): Gap | undefined {
    const start = Math.min(...this.#passed.map(({ index }) => index));
    const [inside, outside] = partition(this.#tests, ({ node }) =>
      this.#passed.some((it) => contains(it, node) && !this.leadsToEnd(it, node)),
    );
    const [following, earlier] = partition(outside, ({ node }) => node.index > start);
    const later = following.filter((test) => !this.repeatsOperand(test));
    if (inside.some(({ node }) => isExpression(node) && isEnvironmentTest(this.inference, node))) return undefined;
    if (later.some((test) => this.mayTellOutcome(test, inside)) || inside.some((test) => this.readsLoopState(test)))
      return undefined;
    if (inside.some((test) => this.readsEarlierResult(test))) return undefined;
    const isGuarded = later.some(({ node }) => contains(statementOf(node), this.end));
    let weakest: Gap | undefined;
    for (const statement of this.#passed) {
      const detour = this.#detours.findLast(({ node }) => node === statement);
      if (detour?.kind === "search" && this.isRetry(statement)) continue;
      const reason = detour ? this.reasonOfDetour(detour, earlier) : this.reasonOfBranching(statement, earlier);
      if (!reason) return undefined;
      const gap = { reason, statement, raiser: detour?.kind === "raise" ? detour.raiser : undefined, isGuarded };
      if (!weakest || isWeaker(gap, weakest)) weakest = gap;
    }
    return weakest;
  }

  /** A test in a handler, a `finally` or a loop's `else` comes after the detour, though it is inside the statement. */
  private leadsToEnd(statement: Statement, test: Node): boolean {
    if (!contains(statement, this.end)) return false;
    return "body" in statement && !blockContains(statement.body, test) && test.index > (statement.body[0]?.index ?? 0);
  }

  /** The `else` of a loop over what a call gives is written for the case that nothing turns up. */
  private isMeantToBeEmpty({ iter, orelse }: For): boolean {
    const source = sourceOfItems(iter);
    return mayWellBeEmpty(this.inference, source) || (source.kind === "Call" && blockContains(orelse, this.end));
  }

  /** A loop that misses its goal only because of what a `try` in it does. */
  private isRetry(loop: Statement): boolean {
    const inner = this.#passed.filter((it) => it !== loop && contains(loop, it));
    const isAttempt = (node: Statement) => node.kind === "Try" && node.parent === loop;
    return inner.some(isAttempt) && inner.every((node) => node.kind === "Try");
  }

  private reasonOfDetour(detour: Detour, earlier: readonly Fact[]): Reason | undefined {
    switch (detour.kind) {
      case "raise":
        if (!this.isHandlerAbout(detour)) return undefined;
        return detour.raiser.kind === "Import" || detour.raiser.kind === "ImportFrom" ? "import" : "exception";
      case "success":
        return isMeantToRaise(detour.node.body) || this.returnsOnSuccess(detour.node) ? undefined : "success";
      case "jump":
        return "branch";
      case "no-case":
        return this.reasonOfDispatch(detour.node.subject, earlier);
      case "empty-loop":
        return this.isMeantToBeEmpty(detour.node) ? "no-items" : "empty-loop";
      default:
        return detour.kind;
    }
  }

  /** In `try: link = connect(); link.send()` with `except Timeout: link.close()`, the handler may be for `send` alone. */
  private isHandlerAbout({ node, raiser, handler }: Extract<Detour, { kind: "raise" }>): boolean {
    const { inference } = this;
    if (node.kind === "Try" && (!handler || caughtBy(inference, handler) === "everything")) return true;
    const goal = this.goals.find((it) => it.index >= raiser.index && blockContains(node.body, it));
    if (!goal || (contains(raiser, goal) && riskOf(inference, raiser, handler) === "evident")) return true;
    if (raiser.kind === "Import" || raiser.kind === "ImportFrom") return true;
    const last = node.body.at(-1)?.last ?? 0;
    const risks = node.root.nodes
      .slice(statementOf(goal).last + 1, last + 1)
      .filter((later) => isExpression(later) && statementOf(later) === later.parent)
      .map((later) => riskOf(inference, later, handler));
    if (handler && !contains(handler, this.end) && contains(raiser, goal)) return !risks.includes("evident");
    return risks.every((risk) => risk === undefined);
  }

  /** A loop tries until it can return, and the use comes after the last failure. */
  private returnsOnSuccess(attempt: Statement): boolean {
    const loop = outermostLoop(attempt, frameOf(attempt));
    return loop !== undefined && !contains(loop, this.end) && descendants(attempt, "Return").length > 0;
  }

  private reasonOfBranching(statement: Statement, earlier: readonly Fact[]): Reason | undefined {
    // `if kind == A: ...` and `elif kind == B: ...`, or the same in a row of `if` statements.
    const refused = this.#tests.filter(({ node, holds }) => !holds && this.#passed.some((it) => contains(it, node)));
    const subjects = refused.map(({ node }) => dispatchedValueOf(node));
    const subject = subjects.find(
      (it) =>
        it &&
        contains(statement, it) &&
        subjects.some((other) => other && other !== it && subjectOf(other) === subjectOf(it)),
    );
    // An annotation, or a test further up, may have left just that type.
    const checked = refused.find(({ node }) => isTypeTest(node) && branchingOf(node) === statement)?.node;
    const dispatched = subject ?? (refused.length === 1 && checked ? dispatchedValueOf(checked) : undefined);
    const isTaken = this.#tests.some(({ node, holds }) => holds && branchingOf(node) === statement);
    return dispatched && !isTaken && !hasElse(statement) ? this.reasonOfDispatch(dispatched, earlier) : "branch";
  }

  private reasonOfDispatch(subject: Expression, earlier: readonly Fact[]): Reason | undefined {
    const name = subjectOf(subject);
    const constraints = constraintsOn(this.path).filter((constraint) => constraint.subject === name);
    // `if kind in (A, B, C)` around branches for two of them.
    if (constraints.some(({ isAmong }) => isAmong)) return "missing-case";
    // `if kind not in KINDS: raise`
    const isChecked = earlier.some(({ constraints }) => constraints.some((it) => it.subject.startsWith(`${name} in `)));
    const isLeftOut = leavesCaseOut(
      this.inference,
      subject,
      constraints.flatMap(({ values }) => values),
    );
    if (isChecked || isLeftOut === false) return undefined;
    return isLeftOut && constraints.length > 0 ? "missing-case" : "dispatch";
  }

  /** Whether a later test looks at something that the passed statements test or change, such as a flag that they set. */
  private mayTellOutcome(test: Fact, inside: readonly Fact[]): boolean {
    const known = inside.flatMap(({ constraints }) => constraints.map(({ subject }) => subject));
    const isExact = test.constraints.some(
      ({ subject, isAmong }) => isAmong && !/[( ]/.test(subject) && known.includes(subject),
    );
    if (isExact) return false;
    const touched = [
      ...inside.flatMap(({ node }) => this.dataIn(node)),
      ...this.#passed.flatMap((node) => (node.kind === "Try" ? node.body.flatMap((it) => this.dataIn(it)) : [])),
      ...this.#passed.flatMap(changedNamesIn),
    ];
    return this.dataIn(test.node).some((name) =>
      touched.some((other) => isPartOf(name, other) || isPartOf(other, name)),
    );
  }

  /** `if b: use(x)` after `if a and b: x = 1` repeats half of the condition, and so shows that the rest was missed. */
  private repeatsOperand({ node }: Fact): boolean {
    const operandOf = (value: Expression) => (value.kind === "UnaryOp" ? value.operand : value);
    return this.#passed.some(
      (it) =>
        it.kind === "If" &&
        it.test.kind === "BoolOp" &&
        it.test.values.some((value) => textOf(operandOf(value)) === textOf(node)),
    );
  }

  /** The first of two statements that the path has passed may settle the tests of the second. */
  private readsEarlierResult({ node }: Fact): boolean {
    const changed = this.#passed.filter(({ last }) => last < node.index).flatMap(changedNamesIn);
    return dottedNamesIn(node).some((name) => changed.some((other) => isPartOf(name, other)));
  }

  /** The variables in a subtree, with those that they were computed from: `is_ready = size > 0` stands for `size`. */
  private dataIn(node: Node, isDirect = true): string[] {
    const { scopes } = this.inference.moduleOf(node).file;
    const dotted = dottedNamesIn(node);
    return descendants(node, "Name").flatMap((name, index) => {
      const bindings = scopes.resolve(name)?.bindings ?? [];
      if (bindings.every(({ kind }) => kind === "function" || kind === "class")) return [];
      const own = dotted[index] ?? name.id;
      const isCalled = isCallee(name);
      if (isCalled && bindings.every(({ kind }) => kind === "import")) return [];
      const sources = isDirect ? bindings.flatMap((binding) => assignedExpression(binding) ?? []) : [];
      // `line.startswith(...)` is about `line`.
      const subject = isCalled && own.includes(".") ? own.slice(0, own.lastIndexOf(".")) : own;
      return [subject, ...sources.filter(isCondition).flatMap((source) => this.dataIn(source, false))];
    });
  }

  /** `if index == 0` and `if key != previous` may be sure to hold on a loop's first pass, and `if attempt == last` on its last. */
  private readsLoopState({ node }: Fact): boolean {
    const names = dottedNamesIn(node);
    const { scopes } = this.inference.moduleOf(node).file;
    const isSetBefore = (name: string, loop: Node) =>
      name.includes(".") ||
      (scopes.lookup(name, scopes.scopeOf(loop))?.bindings[0]?.node.index ?? loop.index) < loop.index;
    return ancestorsOf(node).some((loop) => {
      if ((loop.kind !== "For" && loop.kind !== "While") || !blockContains(loop.body, node)) return false;
      if (contains(loop, this.end) && testsForFirst(node)) return true;
      const counters = loop.kind === "For" ? countersOf(loop.target, loop.iter) : [];
      const state = loop.body.flatMap(changedNamesIn).filter((name) => isSetBefore(name, loop));
      return names.some((name) => [...counters, ...state].some((other) => isPartOf(name, other)));
    });
  }
}

function partition<T>(items: readonly T[], isFirst: (item: T) => boolean): [T[], T[]] {
  return [items.filter(isFirst), items.filter((item) => !isFirst(item))];
}
