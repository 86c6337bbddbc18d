import { givesValue, outermostLoop, takesEffectAfter } from "../scopes/bindings.js";
import type { Binding, Scope, Scopes, Variable } from "../scopes/scope.js";
import type { FunctionDef, Module, Name, Node } from "../syntax/ast.js";
import { allOfKind } from "../syntax/navigate.js";
import { buildGraph, type GraphOwner } from "./build-graph.js";
import { alwaysPrecedes, bindingStatement } from "./dominance.js";
import type { Flow, FlowOracle, Guard, Reaching } from "./flow.js";
import type { Graph, Point } from "./graph.js";
import { isPassable } from "./passable.js";
import { type Walked, walkBack } from "./walk.js";
import { UNGUARDED } from "./ways.js";

/** `guardsAt` stops here, so that a long `elif` chain does not cost its length for each of its nodes. */
const MAX_GUARDS_AT = 64;
/** A variable with more bindings than this is not searched for those that other scopes make or that come later. */
const MAX_LISTED_BINDINGS = 200;

const UNBOUND: Reaching = { definitions: [], mayBeUnbound: true };

export function buildFlow(tree: Module, scopes: Scopes): Flow {
  return new LazyFlow(tree, scopes);
}

const needing314 = new WeakMap<Module, boolean>();

/** No older Python parses `t"{name}"` or `except KeyError, OSError:`. */
function needsPython314(tree: Module): boolean {
  const needs =
    needing314.get(tree) ??
    (allOfKind(tree, "JoinedStr").some(({ isTemplate }) => isTemplate) ||
      allOfKind(tree, "ExceptHandler").some(({ type }) => type?.kind === "Tuple" && !type.isParenthesized));
  needing314.set(tree, needs);
  return needs;
}

/** By `from __future__ import annotations`, or because the file runs only on Python 3.14 and later. */
export function postponesAnnotations(tree: Module): boolean {
  for (const statement of tree.body) {
    if (statement.kind === "ImportFrom" && statement.module === "__future__") {
      if (statement.names.some(({ name }) => name === "annotations")) return true;
    } else if (statement.kind !== "Expr") break;
  }
  return needsPython314(tree);
}

/** The module, function or lambda that runs the code of `scope`. */
export function runnerOf(scope: Scope): GraphOwner {
  for (let current: Scope | undefined = scope; current; current = current.parent) {
    const { kind, node } = current;
    if (kind === "function" && (node.kind === "FunctionDef" || node.kind === "Lambda")) return node;
  }
  return scope.node.root;
}

interface Query {
  readonly oracle: FlowOracle | undefined;
  readonly withGuards: boolean;
}

class LazyFlow implements Flow {
  private readonly graphs = new Map<GraphOwner, Graph>();
  private readonly everyBinding = new Map<Variable, Reaching>();
  private readonly foreignBindings = new Map<Variable, readonly Binding[]>();
  private pointAt: (Point | undefined)[] | undefined;

  constructor(
    private readonly tree: Module,
    private readonly scopes: Scopes,
  ) {}

  reaching(name: Name, oracle?: FlowOracle): Reaching {
    return this.read(this.scopes.resolve(name), name, { oracle, withGuards: true });
  }

  reachingUnguarded(name: Name, oracle?: FlowOracle): Reaching {
    return this.read(this.scopes.resolve(name), name, { oracle, withGuards: false });
  }

  reachingEnd(variable: Variable, oracle?: FlowOracle): Reaching {
    const { scope, bindings } = variable;
    const [only] = bindings;
    const isPlain = only && bindings.length === 1 && !variable.isTested;
    if (isPlain && bindingStatement(only)?.parent === scope.node && scope.kind !== "function")
      return this.all(variable);
    if (scope.kind === "comprehension" || scope.kind === "type-parameters") return this.all(variable);
    const end = scope.kind === "class" ? this.pointOf(scope.node) : this.graphOf(runnerOf(scope)).exit;
    return this.walk(variable, end, { oracle, withGuards: true }, undefined);
  }

  guardsAt(node: Node): readonly Guard[] {
    const guards: Guard[] = [];
    let at = this.pointOf(node)?.lastGuard;
    for (; at?.guard && guards.length < MAX_GUARDS_AT; at = at.dominator?.lastGuard) guards.push(at.guard);
    return guards;
  }

  isReachable(node: Node, oracle?: FlowOracle): boolean {
    const point = this.pointOf(node);
    return !point || isLive(point, oracle);
  }

  fallsOffEnd(node: FunctionDef, oracle?: FlowOracle): boolean {
    const last = node.body.at(-1)?.kind;
    return last !== "Return" && last !== "Raise" && isLive(this.graphOf(node).end, oracle);
  }

  private read(variable: Variable | undefined, use: Node, query: Query): Reaching {
    if (!variable) return UNBOUND;
    const own = this.readOwn(variable, use, query);
    const outer = own.mayBeUnbound ? this.scopes.shadowedBy(variable) : undefined;
    if (!outer) return own;
    const further = this.readOwn(outer, use, query);
    const definitions = [...own.definitions, ...further.definitions];
    return { ...further, definitions: definitions.sort((a, b) => a.binding.node.index - b.binding.node.index) };
  }

  private readOwn(variable: Variable, use: Node, query: Query): Reaching {
    const { bindings, scope } = variable;
    if (scope.kind === "type-parameters") return this.all(variable);
    const deferredBy = this.deferredBy(use, scope);
    const only = bindings[0];
    if (only && bindings.length === 1 && !(query.withGuards && variable.isTested) && givesValue(only)) {
      const follows = deferredBy !== undefined && takesEffectAfter(only) >= deferredBy.index;
      if (follows || alwaysPrecedes(only, use)) return this.all(variable);
    }
    const point = this.pointOf(deferredBy ?? use);
    const reaching = this.walk(variable, point, query, deferredBy);
    const isForwardReference =
      reaching.mayBeUnbound && this.scopes.isInAnnotation(use) && postponesAnnotations(this.tree);
    return isForwardReference ? this.walk(variable, point, query, deferredBy ?? use) : reaching;
  }

  /** The outermost function, lambda or `type` statement between a use and its variable's scope: it runs later. */
  private deferredBy(use: Node, home: Scope): Node | undefined {
    let deferring: Node | undefined;
    for (let scope: Scope | undefined = this.scopes.scopeOf(use); scope && scope !== home; scope = scope.parent) {
      if (scope.kind === "function" || scope.node.kind === "TypeAlias") deferring = scope.node;
    }
    return deferring;
  }

  private walk(variable: Variable, from: Point | undefined, query: Query, deferredBy: Node | undefined): Reaching {
    const { oracle, withGuards } = query;
    if (!from || (deferredBy && variable.bindings.length > MAX_LISTED_BINDINGS)) return this.giveUp(variable);
    const mentions = this.graphOf(runnerOf(variable.scope)).mentions.get(variable);
    const walked =
      (withGuards && variable.isTested ? walkBack(from, mentions?.writesAndGuards ?? [], oracle) : undefined) ??
      walkBack(from, mentions?.writes ?? [], oracle);
    const foreign = this.foreignTo(variable);
    if (!walked || foreign.length > MAX_LISTED_BINDINGS) return this.giveUp(variable);
    for (const binding of foreign) walked.found.set(binding, UNGUARDED);
    if (deferredBy) addLaterBindings(walked, variable, deferredBy);
    const definitions: Reaching["definitions"][number][] = [];
    walked.found.forEach((ways, binding) => {
      definitions.push({ binding, ways });
    });
    if (definitions.length > 1) definitions.sort((a, b) => a.binding.node.index - b.binding.node.index);
    return { definitions, mayBeUnbound: walked.mayBeUnbound };
  }

  /** The bindings that other functions make, at times that the graph cannot tell. */
  private foreignTo(variable: Variable): readonly Binding[] {
    let foreign = this.foreignBindings.get(variable);
    if (!foreign) {
      const runner = runnerOf(variable.scope);
      foreign = variable.bindings.filter((binding) => givesValue(binding) && runnerOf(binding.scope) !== runner);
      this.foreignBindings.set(variable, foreign);
    }
    return foreign;
  }

  private all(variable: Variable): Reaching {
    let reaching = this.everyBinding.get(variable);
    if (!reaching) {
      const definitions = variable.bindings.filter(givesValue).map((binding) => ({ binding, ways: UNGUARDED }));
      reaching = { definitions, mayBeUnbound: false };
      this.everyBinding.set(variable, reaching);
    }
    return reaching;
  }

  private giveUp(variable: Variable): Reaching {
    return { ...this.all(variable), isIncomplete: true };
  }

  private pointOf(node: Node): Point | undefined {
    const known = this.pointAt?.[node.index];
    if (known) return known;
    this.graphOf(runnerOf(this.scopes.scopeOf(node)));
    return this.pointAt?.[node.index];
  }

  private graphOf(owner: GraphOwner): Graph {
    let graph = this.graphs.get(owner);
    if (!graph) {
      this.pointAt ??= new Array(this.tree.nodes.length);
      graph = buildGraph(owner, this.scopes, this.pointAt);
      this.graphs.set(owner, graph);
    }
    return graph;
  }
}

function isLive(point: Point, oracle: FlowOracle | undefined): boolean {
  return !point.isDead && (!oracle || isPassable(point, 0, oracle));
}

function addLaterBindings(walked: Walked, variable: Variable, definition: Node): void {
  const since = (outermostLoop(definition, variable.scope.node) ?? definition).index;
  for (const binding of variable.bindings) {
    if (!givesValue(binding) || takesEffectAfter(binding) < since) continue;
    walked.found.set(binding, UNGUARDED);
    walked.mayBeUnbound = false;
  }
}
