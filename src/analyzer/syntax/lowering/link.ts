import type { Module, Node, NodeKind } from "../ast.js";
import type { Mutable } from "./nodes.js";

type Pending = (Node | undefined)[];

/** Fills the module's lists of nodes, and gives each node its line and its place in the tree. */
export function link(module: Module, nodes: Node[], nodesByKind: Map<NodeKind, Node[]>): void {
  const { source } = module;
  const pending: Pending = [module];
  const pendingParents = [0];
  /** Reading nodes of every kind in one place is slow, so their numbers are kept apart. */
  const parents: number[] = [];
  let line = 0;
  let lineStart = 0;
  let lineEnd = 0;

  while (pending.length > 0) {
    const node: Mutable<Node> | undefined = pending.pop();
    const parent = pendingParents.pop() ?? 0;
    if (!node) continue;
    const { start } = node;
    if (start < lineStart || start >= lineEnd) {
      line = source.lineAt(start);
      lineStart = source.lineStart(line);
      lineEnd = source.lineStart(line + 1);
    }
    node.line = line;
    const index = nodes.length;
    node.parent = nodes[parent] ?? module;
    node.root = module;
    node.index = index;
    parents.push(parent);
    nodes.push(node);
    const { kind } = node;
    const sameKind = nodesByKind.get(kind);
    if (sameKind) sameKind.push(node);
    else nodesByKind.set(kind, [node]);
    if (kind === "Name" || kind === "Constant") continue;
    pushChildren(node, pending);
    while (pendingParents.length < pending.length) pendingParents.push(index);
  }
  const lasts = new Int32Array(nodes.length);
  for (let index = nodes.length - 1; index >= 0; index--) {
    const node: Mutable<Node> = nodes[index] ?? module;
    const last = lasts[index] || index;
    node.last = last;
    lasts[parents[index] ?? 0] ||= last;
  }
}

function pushAll(pending: Pending, nodes: readonly Node[]): void {
  for (let index = nodes.length - 1; index >= 0; index--) pending.push(nodes[index]);
}

/** A starred argument may follow a keyword. */
function pushArguments(pending: Pending, args: readonly Node[], keywords: readonly Node[]): void {
  const [firstKeyword] = keywords;
  if (firstKeyword && firstKeyword.start < (args.at(-1)?.start ?? 0)) {
    pushAll(
      pending,
      [...args, ...keywords].sort((a, b) => a.start - b.start),
    );
  } else {
    pushAll(pending, keywords);
    pushAll(pending, args);
  }
}

/** Last child first. */
function pushChildren(node: Node, pending: Pending): unknown {
  switch (node.kind) {
    case "Name":
    case "Constant":
    case "Alias":
    case "Pass":
    case "Break":
    case "Continue":
    case "Global":
    case "Nonlocal":
    case "MatchSingleton":
      return;
    case "Attribute":
    case "Expr":
    case "Keyword":
    case "Return":
    case "Starred":
    case "Await":
    case "Yield":
    case "YieldFrom":
    case "MatchValue":
      return pending.push(node.value);
    case "Call":
      pushArguments(pending, node.args, node.keywords);
      return pending.push(node.func);
    case "Assign":
      pending.push(node.value);
      return pushAll(pending, node.targets);
    case "Parameter":
      return pending.push(node.default, node.annotation);
    case "Subscript":
      return pending.push(node.slice, node.value);
    case "BinOp":
      return pending.push(node.right, node.left);
    case "Tuple":
    case "List":
    case "Set":
      return pushAll(pending, node.elts);
    case "Compare":
      for (const { right } of node.comparisons.toReversed()) pending.push(right);
      return pending.push(node.left);
    case "If":
    case "While":
      pushAll(pending, node.orelse);
      pushAll(pending, node.body);
      return pending.push(node.test);
    case "FunctionDef":
    case "ClassDef":
      pushAll(pending, node.body);
      if (node.kind === "ClassDef") pushArguments(pending, node.bases, node.keywords);
      else {
        pending.push(node.returns);
        pushAll(pending, node.parameters);
      }
      pushAll(pending, node.typeParams);
      return pushAll(pending, node.decorators);
    case "UnaryOp":
      return pending.push(node.operand);
    case "BoolOp":
    case "JoinedStr":
      return pushAll(pending, node.values);
    case "FormattedValue":
      return pending.push(node.formatSpec, node.value);
    case "Import":
    case "ImportFrom":
      return pushAll(pending, node.names);
    case "AnnAssign":
      return pending.push(node.value, node.annotation, node.target);
    case "AugAssign":
    case "NamedExpr":
      return pending.push(node.value, node.target);
    case "Dict":
      for (const { key, value } of node.entries.toReversed()) pending.push(value, key);
      return;
    case "For":
      pushAll(pending, node.orelse);
      pushAll(pending, node.body);
      return pending.push(node.iter, node.target);
    case "With":
      pushAll(pending, node.body);
      return pushAll(pending, node.items);
    case "WithItem":
      return pending.push(node.target, node.context);
    case "Raise":
      return pending.push(node.cause, node.exc);
    case "Assert":
      return pending.push(node.msg, node.test);
    case "Try":
      for (const block of [node.finalbody, node.orelse, node.handlers, node.body]) pushAll(pending, block);
      return;
    case "ExceptHandler":
      pushAll(pending, node.body);
      return pending.push(node.name, node.type);
    case "Slice":
      return pending.push(node.step, node.upper, node.lower);
    case "IfExp":
      return pending.push(node.orelse, node.test, node.body);
    case "Lambda":
      pending.push(node.body);
      return pushAll(pending, node.parameters);
    case "ListComp":
    case "SetComp":
    case "GeneratorExp":
      pushAll(pending, node.generators);
      return pending.push(node.elt);
    case "DictComp":
      pushAll(pending, node.generators);
      return pending.push(node.value, node.key);
    case "Comprehension":
      pushAll(pending, node.ifs);
      return pending.push(node.iter, node.target);
    case "Delete":
      return pushAll(pending, node.targets);
    case "Module":
      return pushAll(pending, node.body);
    case "TypeAlias":
      pending.push(node.value);
      pushAll(pending, node.typeParams);
      return pending.push(node.name);
    case "TypeParam":
      return pending.push(node.default, node.bound, node.name);
    case "Match":
      pushAll(pending, node.cases);
      return pending.push(node.subject);
    case "MatchCase":
      pushAll(pending, node.body);
      return pending.push(node.guard, node.pattern);
    case "MatchSequence":
    case "MatchOr":
      return pushAll(pending, node.patterns);
    case "MatchMapping":
      pending.push(node.rest);
      for (const { key, pattern } of node.entries.toReversed()) pending.push(pattern, key);
      return;
    case "MatchClass":
      for (const { pattern } of node.keywords.toReversed()) pending.push(pattern);
      pushAll(pending, node.patterns);
      return pending.push(node.cls);
    case "MatchStar":
      return pending.push(node.name);
    case "MatchAs":
      return pending.push(node.name, node.pattern);
    default:
      return node satisfies never;
  }
}
