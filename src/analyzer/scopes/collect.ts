// The one pass over a tree: it gives every node its scope, and lists the reads and writes of names.
import type { Alias, ImportFrom, Module, Name, Node } from "../syntax/ast.js";
import { isStatement } from "../syntax/navigate.js";
import type { Binding, Scope, ScopeNode, TargetKind, Variable } from "./scope.js";

export interface OpenVariable extends Variable {
  readonly scope: OpenScope;
  bindings: Binding[];
  references: Name[];
  isTested: boolean;
}

export interface OpenScope extends Scope {
  readonly parent: OpenScope | undefined;
  readonly children: OpenScope[];
  readonly variables: Map<string, OpenVariable>;
  globals: ReadonlySet<string>;
  nonlocals: ReadonlySet<string>;
  readonly starImports: ImportFrom[];
}

export interface Write {
  readonly name: string;
  readonly kind: Binding["kind"];
  readonly node: Binding["node"];
  readonly scope: OpenScope;
}

export const IN_TEST = 1;
export const IN_ANNOTATION = 2;

export interface Collected {
  readonly module: OpenScope;
  /** By node index, as `marks` is. */
  readonly scopeAt: readonly OpenScope[];
  readonly marks: Uint8Array;
  readonly inside: ReadonlyMap<Node, OpenScope>;
  readonly reads: readonly Name[];
  readonly writes: readonly Write[];
}

const NO_NAMES: ReadonlySet<string> = new Set();

export function collect(tree: Module): Collected {
  const { nodes } = tree;
  const module = openScope("module", tree, undefined);
  const inside = new Map<Node, OpenScope>([[tree, module]]);
  const scopeAt: OpenScope[] = [module];
  const marks = new Uint8Array(nodes.length);
  const reads: Name[] = [];
  const writes: Write[] = [];

  for (let index = 1, node = nodes[1]; node; node = nodes[++index]) {
    const { parent } = node;
    let scope = scopeAt[parent.index] ?? module;
    let mark = marks[parent.index] ?? 0;
    switch (parent.kind) {
      case "FunctionDef":
      case "ClassDef": {
        const body = inside.get(parent) ?? scope;
        if (node.kind === "Parameter" || isStatement(node)) scope = body;
        else if (node.start > parent.start) scope = body.parent ?? scope;
        if (parent.kind === "FunctionDef" && parent.returns === node) mark |= IN_ANNOTATION;
        break;
      }
      case "Parameter":
        if (parent.annotation === node) {
          scope = scope.parent ?? scope;
          mark |= IN_ANNOTATION;
        } else scope = scopeAt[parent.parent.index] ?? scope;
        break;
      case "Lambda":
      case "ListComp":
      case "SetComp":
      case "DictComp":
      case "GeneratorExp":
        scope = inside.get(parent) ?? scope;
        break;
      case "TypeAlias":
        if (parent.name !== node) scope = inside.get(parent) ?? scope;
        break;
      case "Comprehension":
        if (parent.iter === node) {
          if ("generators" in scope.node && scope.node.generators[0] === parent) scope = scope.parent ?? scope;
        } else if (parent.target !== node) mark |= IN_TEST;
        break;
      case "AnnAssign":
        if (parent.annotation === node) mark |= IN_ANNOTATION;
        break;
      case "If":
      case "While":
      case "IfExp":
      case "Assert":
        if (parent.test === node) mark |= IN_TEST;
        break;
      case "MatchCase":
        if (parent.guard === node) mark |= IN_TEST;
        break;
      case "BoolOp":
        mark |= IN_TEST;
        break;
    }
    scopeAt.push(scope);
    marks[index] = mark;

    switch (node.kind) {
      case "Name":
        if (node.ctx === "load") reads.push(node);
        else writes.push({ name: node.id, kind: targetKindOf(node), node, scope });
        break;
      case "Parameter":
        writes.push({ name: node.name, kind: "parameter", node, scope });
        break;
      case "Alias":
        if (node.name !== "*") writes.push({ name: boundNameOf(node), kind: "import", node, scope });
        else if (parent.kind === "ImportFrom") scope.starImports.push(parent);
        break;
      case "FunctionDef":
      case "ClassDef": {
        const kind = node.kind === "ClassDef" ? "class" : "function";
        writes.push({ name: node.name, kind, node, scope });
        const header = node.typeParams.length > 0 ? openScope("type-parameters", node, scope) : scope;
        inside.set(node, openScope(kind, node, header));
        break;
      }
      case "Lambda":
        inside.set(node, openScope("function", node, scope));
        break;
      case "ListComp":
      case "SetComp":
      case "DictComp":
      case "GeneratorExp":
        inside.set(node, openScope("comprehension", node, scope));
        break;
      case "TypeAlias":
        inside.set(node, openScope("type-parameters", node, scope));
        break;
      case "Global":
        scope.globals = withNames(scope.globals, node.names);
        break;
      case "Nonlocal":
        scope.nonlocals = withNames(scope.nonlocals, node.names);
        break;
    }
  }
  return { module, scopeAt, marks, inside, reads, writes };
}

/** `import a.b` binds `a`. */
export function boundNameOf(alias: Alias): string {
  if (alias.asname !== undefined) return alias.asname;
  const dot = alias.name.indexOf(".");
  return dot < 0 ? alias.name : alias.name.slice(0, dot);
}

function openScope(kind: Scope["kind"], node: ScopeNode, parent: OpenScope | undefined): OpenScope {
  const scope: OpenScope = {
    kind,
    node,
    parent,
    children: [],
    variables: new Map(),
    globals: NO_NAMES,
    nonlocals: NO_NAMES,
    starImports: [],
  };
  parent?.children.push(scope);
  return scope;
}

function withNames(known: ReadonlySet<string>, names: readonly string[]): ReadonlySet<string> {
  const all = known !== NO_NAMES && known instanceof Set ? known : new Set<string>();
  for (const name of names) all.add(name);
  return all;
}

/** The statement or clause that a target belongs to, past any unpacking. */
export function binderOf(target: Node): Node {
  let owner = target.parent;
  while (owner.kind === "Tuple" || owner.kind === "List" || owner.kind === "Starred") owner = owner.parent;
  return owner;
}

function targetKindOf(name: Name): TargetKind {
  const owner = binderOf(name);
  switch (owner.kind) {
    case "Assign":
      return "assignment";
    case "AnnAssign":
      return owner.value ? "assignment" : "annotation";
    case "AugAssign":
      return "augmented";
    case "NamedExpr":
      return "walrus";
    case "For":
      return "for";
    case "Comprehension":
      return "comprehension";
    case "WithItem":
      return "with";
    case "ExceptHandler":
      return "except";
    case "TypeAlias":
      return "type-alias";
    case "TypeParam":
      return "type-parameter";
    case "Delete":
      return "deletion";
    default:
      return "pattern";
  }
}
