// Ways around the tree. None of them recurses, since flat chains nest thousands deep.
import type { ClassDef, FunctionDef, Lambda, Module, Node, NodeKind, NodeOf, Statement } from "./ast.js";

const STATEMENT_KINDS: ReadonlySet<NodeKind> = new Set<Statement["kind"]>([
  "FunctionDef",
  "ClassDef",
  "Return",
  "Delete",
  "Assign",
  "TypeAlias",
  "AugAssign",
  "AnnAssign",
  "For",
  "While",
  "If",
  "With",
  "Match",
  "Raise",
  "Try",
  "Assert",
  "Import",
  "ImportFrom",
  "Global",
  "Nonlocal",
  "Expr",
  "Pass",
  "Break",
  "Continue",
]);

const NO_NODES: readonly Node[] = [];

export function isStatement(node: Node): node is Statement {
  return STATEMENT_KINDS.has(node.kind);
}

export function isKind<Kind extends NodeKind>(node: Node | undefined, kind: Kind): node is NodeOf<Kind> {
  return node?.kind === kind;
}

/** A node contains itself. */
export function contains(outer: Node, inner: Node): boolean {
  return outer.index <= inner.index && inner.index <= outer.last && outer.root === inner.root;
}

export function blockContains(block: readonly Node[], node: Node): boolean {
  const first = block[0];
  const last = block[block.length - 1];
  return first !== undefined && last !== undefined && first.index <= node.index && node.index <= last.last;
}

export function childrenOf(node: Node): Node[] {
  const { nodes } = node.root;
  const children: Node[] = [];
  for (let child = nodes[node.index + 1]; child && child.index <= node.last; child = nodes[child.last + 1]) {
    children.push(child);
  }
  return children;
}

/** Every node of one kind in a module, in source order. */
export function allOfKind<Kind extends NodeKind>(module: Module, kind: Kind): readonly NodeOf<Kind>[] {
  return (module.nodesByKind.get(kind) ?? NO_NODES) as readonly NodeOf<Kind>[];
}

/** The nodes of one kind in a subtree, its top included. The cost follows the matches, not the subtree. */
export function descendants<Kind extends NodeKind>(node: Node, kind: Kind): NodeOf<Kind>[] {
  const all = node.root.nodesByKind.get(kind);
  if (!all) return [];
  const first = firstFrom(all, node.index);
  if ((all[first]?.index ?? node.last + 1) > node.last) return [];
  return all.slice(first, firstFrom(all, node.last + 1)) as NodeOf<Kind>[];
}

function firstFrom(nodes: readonly Node[], index: number): number {
  let low = 0;
  let high = nodes.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((nodes[middle]?.index ?? index) < index) low = middle + 1;
    else high = middle;
  }
  return low;
}

export type Frame = Module | ClassDef | FunctionDef | Lambda;

/** The nodes of one kind that run in `frame` itself, and not in a definition nested in it. */
export function ownNodes<Kind extends NodeKind>(frame: Frame, kind: Kind): NodeOf<Kind>[] {
  return descendants(frame, kind).filter((node: Node) => node !== frame && frameOf(node) === frame);
}

/** The definition whose body holds `node`. Decorators, defaults, annotations and bases run one frame further out. */
export function frameOf(node: Node): Frame {
  for (let child = node, { parent } = node; parent.kind !== "Module"; child = parent, parent = parent.parent) {
    if (parent.kind === "Lambda") {
      if (parent.body === child) return parent;
    } else if ((parent.kind === "FunctionDef" || parent.kind === "ClassDef") && isStatement(child)) return parent;
  }
  return node.root;
}

/** The nearest strict ancestor of one kind. */
export function enclosing<Kind extends NodeKind>(node: Node, kind: Kind): NodeOf<Kind> | undefined {
  for (let current = node; current.kind !== "Module"; ) {
    current = current.parent;
    if (isKind(current, kind)) return current;
  }
  return undefined;
}

/** Strict ancestors, nearest first, ending with the module. */
export function ancestorsOf(node: Node): Node[] {
  const ancestors: Node[] = [];
  for (let current = node; current.kind !== "Module"; current = current.parent) ancestors.push(current.parent);
  return ancestors;
}

/** The node itself when it is a statement. */
export function statementOf(node: Node): Statement | Module {
  let current = node;
  while (current.kind !== "Module" && !isStatement(current)) current = current.parent;
  return current;
}

/** The statement lists directly under a node. Those of handlers and cases belong to the handler or case. */
export function blocksOf(node: Node): (readonly Statement[])[] {
  switch (node.kind) {
    case "Module":
    case "FunctionDef":
    case "ClassDef":
    case "With":
    case "ExceptHandler":
    case "MatchCase":
      return [node.body];
    case "For":
    case "While":
    case "If":
      return [node.body, node.orelse];
    case "Try":
      return [node.body, node.orelse, node.finalbody];
    default:
      return [];
  }
}

/** The statement list that holds `statement`. */
export function blockOf(statement: Statement): readonly Statement[] {
  const { parent } = statement;
  if (parent.kind === "FunctionDef" || parent.kind === "Module" || parent.kind === "ClassDef") return parent.body;
  for (const block of blocksOf(parent)) if (blockContains(block, statement)) return block;
  return [];
}

export function nextSibling(statement: Statement): Statement | undefined {
  const block = blockOf(statement);
  return block[firstFrom(block, statement.index) + 1];
}

export function previousSibling(statement: Statement): Statement | undefined {
  const block = blockOf(statement);
  return block[firstFrom(block, statement.index) - 1];
}

export function endLineOf(node: Node): number {
  return node.root.source.lineAt(node.end);
}

export function textOf(node: Node): string {
  return node.root.source.slice(node);
}
