// Lays out the statements of one module, function or lambda as a flow graph.
import type { Scopes } from "../scopes/scope.js";
import { isBuiltinException } from "../stdlib/builtin-names.js";
import type {
  ClassDef,
  ExceptHandler,
  For,
  FunctionDef,
  If,
  Lambda,
  Match,
  Module,
  Pattern,
  Statement,
  Try,
  While,
  With,
  WithItem,
} from "../syntax/ast.js";
import { finalName } from "../syntax/shapes.js";
import type { Graph, Point } from "./graph.js";
import { GraphWriter } from "./graph-writer.js";

export type GraphOwner = Module | FunctionDef | Lambda;

/** A `finally` block is laid out once for each way of leaving it, which multiplies when such blocks nest. */
const MAX_COPIED_FINALLY_DEPTH = 3;
/** Of `contextlib`, pytest and `unittest`. */
const SWALLOWING_MANAGER = /^(?:suppress|raises|assertRaises\w*)$/;

interface Jumps {
  breaks: Point[];
  continues: Point[];
  returns: Point[];
}

export function buildGraph(owner: GraphOwner, scopes: Scopes, pointAt: (Point | undefined)[]): Graph {
  return new StatementWriter(scopes, new GraphWriter(scopes, pointAt)).write(owner);
}

/** `suppress(...)`, `raises(...)`, or any helper that is given a builtin exception class, as `ignoring(KeyError)` is. */
export function maySwallowExceptions({ context }: WithItem, scopes: Scopes): boolean {
  if (context.kind !== "Call") return false;
  const { func, args } = context;
  const isOwn = func.kind === "Name" && scopes.resolve(func)?.bindings.some(({ kind }) => kind !== "import");
  if (!isOwn && SWALLOWING_MANAGER.test(finalName(func) ?? "")) return true;
  // `warns(UserWarning)` lets every exception through.
  return args.some((arg) => arg.kind === "Name" && isBuiltinException(arg.id) && !arg.id.endsWith("Warning"));
}

export function isIrrefutable(pattern: Pattern): boolean {
  if (pattern.kind === "MatchOr") return pattern.patterns.some(isIrrefutable);
  return pattern.kind === "MatchAs" && (!pattern.pattern || isIrrefutable(pattern.pattern));
}

class StatementWriter {
  private jumps: Jumps = { breaks: [], continues: [], returns: [] };
  private finallyDepth = 0;

  constructor(
    private readonly scopes: Scopes,
    private readonly graph: GraphWriter,
  ) {}

  write(owner: GraphOwner): Graph {
    const { graph } = this;
    if (owner.kind === "Module") graph.place(owner);
    else for (const parameter of owner.parameters) graph.bind(parameter);
    if (owner.kind === "Lambda") graph.evaluate(owner.body);
    else this.block(owner.body);
    const end = graph.current;
    return { mentions: graph.mentions, end, exit: graph.join([end, ...this.jumps.returns]) };
  }

  private block(statements: readonly Statement[]): void {
    for (const statement of statements) {
      this.graph.place(statement);
      this.statement(statement);
      if (statement.kind === "Expr") {
        const value = statement.value.kind === "Await" ? statement.value.value : statement.value;
        if (value.kind === "Call") this.graph.call(value);
      }
    }
  }

  private statement(node: Statement): void {
    const { graph } = this;
    if (node.kind !== "Pass" && node.kind !== "Break" && node.kind !== "Continue") graph.mayRaise();
    switch (node.kind) {
      case "Expr":
        graph.evaluate(node.value);
        break;
      case "Assign":
        graph.evaluate(node.value);
        for (const target of node.targets) graph.assign(target);
        break;
      case "AnnAssign":
        graph.evaluate(node.value);
        graph.evaluate(node.annotation);
        graph.assign(node.target);
        break;
      case "AugAssign":
        graph.evaluate(node.target);
        graph.evaluate(node.value);
        if (node.target.kind === "Name") graph.bind(node.target);
        break;
      case "Delete":
        for (const target of node.targets) graph.assign(target);
        break;
      case "TypeAlias":
        graph.bind(node.name);
        for (const parameter of node.typeParams) graph.evaluate(parameter);
        graph.evaluate(node.value);
        break;
      case "Import":
      case "ImportFrom":
        for (const alias of node.names) {
          graph.mayRaise();
          graph.bind(alias);
        }
        break;
      case "FunctionDef":
      case "ClassDef":
        this.definition(node);
        break;
      case "Return":
        graph.evaluate(node.value);
        this.jump(this.jumps.returns);
        break;
      case "Break":
        this.jump(this.jumps.breaks);
        break;
      case "Continue":
        this.jump(this.jumps.continues);
        break;
      case "Raise":
        graph.evaluate(node.exc);
        graph.evaluate(node.cause);
        graph.cutOff();
        break;
      case "Assert": {
        const failures = graph.assume(node.test);
        const passed = graph.current;
        if (node.msg) {
          graph.current = graph.join(failures);
          graph.evaluate(node.msg);
        }
        graph.current = passed;
        break;
      }
      case "If":
        this.ifChain(node);
        break;
      case "For":
      case "While":
        this.loop(node);
        break;
      case "With":
        this.withBlock(node);
        break;
      case "Try":
        if (node.finalbody.length > 0) this.tryFinally(node);
        else this.tryExcept(node);
        break;
      case "Match":
        this.match(node);
        break;
    }
  }

  private jump(targets: Point[]): void {
    targets.push(this.graph.current);
    this.graph.cutOff();
  }

  private definition(node: FunctionDef | ClassDef): void {
    const { graph } = this;
    for (const part of [...node.decorators, ...node.typeParams]) graph.evaluate(part);
    if (node.kind === "FunctionDef") {
      for (const parameter of node.parameters) {
        graph.evaluate(parameter.default);
        graph.evaluate(parameter.annotation);
      }
      graph.evaluate(node.returns);
    } else {
      for (const part of [...node.bases, ...node.keywords]) graph.evaluate(part);
      graph.enter(this.scopes.scopeInside(node));
      this.block(node.body);
    }
    // For a class this is also the end of its body, which is where `reachingEnd` looks.
    graph.bind(node);
  }

  private ifChain(first: If): void {
    const { graph } = this;
    const ends: Point[] = [];
    let rest: readonly Statement[] = [first];
    for (let node = rest[0]; rest.length === 1 && node?.kind === "If"; node = rest[0]) {
      graph.place(node);
      const otherwise = graph.assume(node.test);
      this.block(node.body);
      ends.push(graph.current);
      graph.current = graph.join(otherwise);
      rest = node.orelse;
    }
    this.block(rest);
    graph.current = graph.join([...ends, graph.current]);
  }

  private loop(node: For | While): void {
    const { graph } = this;
    const outer = this.jumps;
    const jumps: Jumps = { breaks: [], continues: [], returns: outer.returns };
    if (node.kind === "For") graph.evaluate(node.iter);
    const loop = graph.openLoop();
    graph.mayRaise();
    const exhausted = node.kind === "While" ? graph.assume(node.test) : [loop.head];
    if (node.kind === "For") graph.assign(node.target);
    this.jumps = jumps;
    this.block(node.body);
    this.jumps = outer;
    graph.closeLoop(loop, [...jumps.continues, graph.current]);
    graph.current = graph.join(exhausted);
    this.block(node.orelse);
    graph.current = graph.join([graph.current, ...jumps.breaks]);
  }

  private withBlock(node: With): void {
    const { graph } = this;
    for (const item of node.items) {
      graph.place(item);
      graph.mayRaise();
      graph.evaluate(item.context);
      if (item.target) graph.assign(item.target);
    }
    if (node.items.some((item) => maySwallowExceptions(item, this.scopes))) {
      const caught = this.catching(() => this.block(node.body));
      graph.current = graph.join([graph.current, caught]);
    } else this.block(node.body);
  }

  /** Returns the point at which the exceptions of `layOut` arrive. They may also travel further out. */
  private catching(layOut: () => void): Point {
    const { graph } = this;
    const outer = graph.raises;
    const raises = [graph.current];
    graph.raises = raises;
    layOut();
    graph.raises = outer;
    const caught = graph.join(raises, "catch");
    outer?.push(caught);
    return caught;
  }

  private tryExcept(node: Try): void {
    const { graph } = this;
    let caught = this.catching(() => this.block(node.body));
    const completed = graph.current;
    const ends: Point[] = [];
    for (const handler of node.handlers) {
      graph.current = caught;
      graph.place(handler);
      graph.evaluate(handler.type);
      this.handlerBody(handler);
      ends.push(graph.current);
      // Several `except*` clauses can run for one group.
      if (node.isStar) caught = graph.join([caught, graph.current]);
    }
    graph.current = completed;
    this.block(node.orelse);
    graph.current = graph.join([graph.current, ...ends]);
  }

  /** The exception's name is unbound on every way out. */
  private handlerBody({ name, body }: ExceptHandler): void {
    const { graph } = this;
    const { breaks, continues } = this.jumps;
    const earlier = [breaks, continues].map((points) => ({ points, count: points.length }));
    if (name) graph.bind(name);
    this.block(body);
    const variable = name && this.scopes.resolve(name);
    if (!variable) return;
    const end = graph.current;
    for (const { points, count } of earlier.filter(({ points, count }) => points.length > count)) {
      graph.current = graph.join(points.splice(count));
      graph.unbind([variable]);
      points.push(graph.current);
    }
    graph.current = end;
    graph.unbind([variable]);
  }

  private tryFinally(node: Try): void {
    const { graph } = this;
    const outer = this.jumps;
    const held: Jumps = { breaks: [], continues: [], returns: [] };
    this.jumps = held;
    const caught = this.catching(() => (node.handlers.length > 0 ? this.tryExcept(node) : this.block(node.body)));
    this.jumps = outer;

    const runFrom = (entries: readonly Point[]): Point => {
      graph.current = graph.join(entries);
      this.block(node.finalbody);
      return graph.current;
    };
    const completed = graph.current;
    const copies = ++this.finallyDepth <= MAX_COPIED_FINALLY_DEPTH;
    const afterCompleted = copies ? runFrom([completed]) : undefined;
    const afterBreak = copies && held.breaks.length > 0 ? runFrom(held.breaks) : undefined;
    const afterContinue = copies && held.continues.length > 0 ? runFrom(held.continues) : undefined;
    // Last, so that questions about the block's own nodes see every way into it.
    const afterAny = runFrom([completed, caught, ...held.breaks, ...held.continues, ...held.returns]);
    this.finallyDepth--;

    graph.mayRaise();
    if (held.breaks.length > 0) outer.breaks.push(afterBreak ?? afterAny);
    if (held.continues.length > 0) outer.continues.push(afterContinue ?? afterAny);
    if (held.returns.length > 0) outer.returns.push(afterAny);
    graph.current = afterCompleted ?? afterAny;
  }

  private match(node: Match): void {
    const { graph } = this;
    const { nodes } = node.root;
    graph.evaluate(node.subject);
    const ends: Point[] = [];
    for (const matchCase of node.cases) {
      const { pattern, guard } = matchCase;
      const misses = isIrrefutable(pattern) ? [] : [graph.current];
      graph.place(matchCase);
      for (const part of nodes.slice(pattern.index, pattern.last + 1)) graph.bind(part);
      const refusals = guard ? graph.assume(guard) : [];
      this.block(matchCase.body);
      ends.push(graph.current);
      graph.current = graph.join([...misses, ...refusals]);
    }
    graph.current = graph.join([...ends, graph.current]);
  }
}
