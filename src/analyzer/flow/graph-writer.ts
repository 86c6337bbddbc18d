// Adds points to a graph, and lays out expressions. Statements are laid out in build-graph.ts.
import type { Scope, Scopes, Variable } from "../scopes/scope.js";
import type { Call, ComprehensionExpression, Expression, IfExp, Node } from "../syntax/ast.js";
import { commonDominator, type Loop, type Mentions, Point, type PointKind } from "./graph.js";

/** The points at which a test has turned out true, and false. */
interface Outcomes {
  readonly whenTrue: Point[];
  readonly whenFalse: Point[];
}

export class GraphWriter {
  readonly mentions = new Map<Variable, Mentions>();
  current = new Point("start", 0, undefined);
  /** Collects the points from which an exception reaches the nearest `try`. */
  raises: Point[] | undefined;
  private count = 1;
  private loop: Loop | undefined;

  constructor(
    private readonly scopes: Scopes,
    /** By node index, the point just before the node runs. */
    private readonly pointAt: (Point | undefined)[],
  ) {}

  place(node: Node): void {
    this.pointAt[node.index] = this.current;
  }

  mayRaise(): void {
    if (this.raises && this.raises.at(-1) !== this.current) this.raises.push(this.current);
  }

  /** What follows cannot be reached, but still sees the bindings before it. */
  cutOff(): void {
    this.current = this.add("dead", this.current);
  }

  call(call: Call): void {
    const point = this.add("call", this.current);
    point.call = call;
    point.lastCall = point;
    this.current = point;
  }

  bind(node: Node): void {
    this.place(node);
    const binding = this.scopes.bindingAt(node);
    if (!binding || binding.kind === "annotation") return;
    if (binding.kind === "deletion") this.unbind([binding.variable]);
    else {
      this.current = this.add("bind", this.current);
      this.current.binding = binding;
      this.mention(binding.variable, this.current);
    }
  }

  unbind(variables: Iterable<Variable>): void {
    this.current = this.add("unbind", this.current);
    for (const variable of variables) this.mention(variable, this.current);
  }

  /** A class body or comprehension starts afresh each time that it runs. */
  enter(scope: Scope): void {
    this.unbind(scope.variables.values());
  }

  join(points: readonly Point[], kind: "join" | "catch" = "join"): Point {
    const entries = points.filter((point) => !point.isDead);
    const [first] = entries;
    if (!first) return points[0] ?? this.add("dead", this.current);
    if (entries.length === 1) return first;
    const dominator = entries.reduce(commonDominator);
    const point = this.add(kind, dominator);
    point.entries = entries;
    if (kind === "join" && entries.every(({ lastCall }) => lastCall && lastCall.id > dominator.id)) {
      point.lastCall = point;
    }
    return point;
  }

  openLoop(): Loop {
    const head = this.add("loop", this.current);
    head.entries = [this.current];
    this.loop = { head, outer: this.loop, lastId: head.id };
    head.loop = this.loop;
    this.current = head;
    return this.loop;
  }

  closeLoop(loop: Loop, backEdges: readonly Point[]): void {
    for (const point of backEdges) if (!point.isDead) loop.head.entries?.push(point);
    loop.lastId = this.count - 1;
    this.loop = loop.outer;
  }

  /** Lays out a subtree that runs from left to right, but for the few kinds that branch or bind. */
  evaluate(top: Node | undefined): void {
    if (!top) return;
    const { nodes } = top.root;
    for (let index = top.index; index <= top.last; index++) {
      const node = nodes[index];
      this.pointAt[index] = this.current;
      switch (node?.kind) {
        case "BoolOp": {
          const { whenTrue, whenFalse } = this.branch(node, false);
          this.current = this.join([...whenTrue, ...whenFalse]);
          break;
        }
        case "IfExp":
          this.conditional(node);
          break;
        case "NamedExpr":
          this.evaluate(node.value);
          this.bind(node.target);
          this.mayRaise();
          break;
        case "Lambda":
          for (const parameter of node.parameters) this.evaluate(parameter.default);
          break;
        case "ListComp":
        case "SetComp":
        case "DictComp":
        case "GeneratorExp":
          this.comprehension(node);
          break;
        default:
          continue;
      }
      index = node.last;
    }
  }

  assign(target: Expression): void {
    if (target.kind === "Name") this.bind(target);
    else if (target.kind === "Tuple" || target.kind === "List") {
      this.place(target);
      for (const element of target.elts) this.assign(element);
    } else if (target.kind === "Starred") {
      this.place(target);
      this.assign(target.value);
    } else {
      this.mayRaise();
      this.evaluate(target);
    }
  }

  /** Goes on where `test` holds, and returns the points where it does not. */
  assume(test: Expression): Point[] {
    const { whenTrue, whenFalse } = this.branch(test, true);
    this.current = this.join(whenTrue);
    return whenFalse;
  }

  /** The last operand of an `and` or `or` that is used for its value is not tested. */
  private branch(whole: Expression, isTested: boolean): Outcomes {
    let test = whole;
    let isNegated = false;
    for (; isTested && test.kind === "UnaryOp" && test.op === "not"; test = test.operand) {
      this.place(test);
      isNegated = !isNegated;
    }
    let outcomes: Outcomes;
    if (test.kind === "BoolOp") {
      this.place(test);
      outcomes = { whenTrue: [], whenFalse: [] };
      const [goesOn, stops] =
        test.op === "and" ? (["whenTrue", "whenFalse"] as const) : (["whenFalse", "whenTrue"] as const);
      const last = test.values.at(-1);
      for (const value of test.values) {
        const operand = this.branch(value, isTested || value !== last);
        for (const point of operand[stops]) outcomes[stops].push(point);
        if (value === last) for (const point of operand[goesOn]) outcomes[goesOn].push(point);
        else this.current = this.join(operand[goesOn]);
      }
    } else {
      this.evaluate(test);
      outcomes = isTested ? this.split(test) : { whenTrue: [this.current], whenFalse: [] };
    }
    return isNegated ? { whenTrue: outcomes.whenFalse, whenFalse: outcomes.whenTrue } : outcomes;
  }

  private split(test: Expression): Outcomes {
    const whenTrue = this.guard(test, true);
    const whenFalse = this.guard(test, false);
    if (test.kind === "Constant") {
      const isTrue = test.type === "Ellipsis" || Boolean(test.value);
      (isTrue ? whenFalse : whenTrue).isDead = true;
    }
    const { nodes } = test.root;
    for (let index = test.index; index <= test.last; index++) {
      const node = nodes[index];
      const variable = node?.kind === "Name" ? this.scopes.resolve(node) : undefined;
      const ids = variable && this.mentionsOf(variable).writesAndGuards;
      if (ids && ids.at(-1) !== whenFalse.id) ids.push(whenTrue.id, whenFalse.id);
    }
    return { whenTrue: [whenTrue], whenFalse: [whenFalse] };
  }

  private guard(test: Expression, holds: boolean): Point {
    const point = this.add("guard", this.current);
    point.guard = { test, holds };
    point.lastGuard = point;
    return point;
  }

  private conditional(first: IfExp): void {
    const ends: Point[] = [];
    let node: Expression = first;
    for (; node.kind === "IfExp"; node = node.orelse) {
      this.place(node);
      const otherwise = this.assume(node.test);
      this.evaluate(node.body);
      ends.push(this.current);
      this.current = this.join(otherwise);
    }
    this.evaluate(node);
    this.current = this.join([...ends, this.current]);
  }

  private comprehension(node: ComprehensionExpression): void {
    const open: { loop: Loop; skips: Point[] }[] = [];
    for (const generator of node.generators) {
      this.place(generator);
      this.evaluate(generator.iter);
      if (open.length === 0) this.enter(this.scopes.scopeInside(node));
      const loop = this.openLoop();
      this.assign(generator.target);
      open.push({ loop, skips: generator.ifs.flatMap((test) => this.assume(test)) });
    }
    if (node.kind === "DictComp") {
      this.evaluate(node.key);
      this.evaluate(node.value);
    } else this.evaluate(node.elt);
    for (const { loop, skips } of open.reverse()) {
      this.closeLoop(loop, [...skips, this.current]);
      this.current = loop.head;
    }
  }

  private add(kind: PointKind, dominator: Point): Point {
    const point = new Point(kind, this.count++, dominator);
    point.loop = this.loop;
    return point;
  }

  private mention(variable: Variable, { id }: Point): void {
    const { writes, writesAndGuards } = this.mentionsOf(variable);
    writes.push(id);
    writesAndGuards.push(id);
  }

  private mentionsOf(variable: Variable): Mentions {
    let mentions = this.mentions.get(variable);
    if (!mentions) {
      mentions = { writes: [], writesAndGuards: [] };
      this.mentions.set(variable, mentions);
    }
    return mentions;
  }
}
