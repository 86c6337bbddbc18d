// The code that a name's value depends on. An edit elsewhere in a function cannot matter to its callers.
import type { Scopes, Variable } from "../../analyzer/scopes/scope.js";
import type { FunctionDef, Node } from "../../analyzer/syntax/ast.js";
import {
  blockContains,
  blocksOf,
  childrenOf,
  descendants,
  frameOf,
  isStatement,
  ownNodes,
  statementOf,
} from "../../analyzer/syntax/navigate.js";

export interface Slice {
  /** What the value is computed from. */
  readonly sources: ReadonlySet<Node>;
  /** The variables of functions among them, whose other uses can narrow or change what they hold. */
  readonly locals: ReadonlySet<Variable>;
}

export function sliceOf(sites: readonly Node[], scopes: Scopes): Slice {
  return closureOf(sites.flatMap(sourcesOfSite), scopes);
}

/** Whether a caller's arguments can decide the expression's value. A method's receiver does not count. */
export function dependsOnArguments(node: Node, scopes: Scopes): boolean {
  return takesArguments(closureOf([node], scopes));
}

export function takesArguments({ sources }: Slice): boolean {
  return [...sources].some((source) => {
    const { parent } = source;
    if (source.kind !== "Parameter" || parent.kind !== "FunctionDef") return false;
    return parent.parameters[0] !== source || parent.parent.kind !== "ClassDef" || !/^(?:self|cls)$/.test(source.name);
  });
}

function closureOf(starts: readonly Node[], scopes: Scopes): Slice {
  const sources = new Set(starts);
  const locals = new Set<Variable>();
  // The loop also visits what it adds.
  for (const source of sources) {
    for (const name of source.kind === "Parameter" ? [] : descendants(source, "Name")) {
      const variable = scopes.resolve(name);
      if (variable?.scope.kind !== "function" || locals.has(variable)) continue;
      if (name.ctx !== "load" && name.parent.kind !== "AugAssign") continue;
      locals.add(variable);
      for (const { node } of variable.bindings) for (const part of sourcesOfBinding(node)) sources.add(part);
    }
  }
  return { sources, locals };
}

function sourcesOfSite(site: Node): readonly Node[] {
  if (site.kind === "FunctionDef")
    return [...site.decorators, ...(site.returns ? [site.returns] : []), ...resultsOf(site)];
  return site.kind === "ClassDef" ? [...site.decorators, ...site.bases, ...site.keywords] : sourcesOfBinding(site);
}

function resultsOf(node: FunctionDef): Node[] {
  const yields = [...ownNodes(node, "Yield"), ...ownNodes(node, "YieldFrom")];
  return yields.length > 0 ? yields : ownNodes(node, "Return").filter(({ value }) => value);
}

function sourcesOfBinding(node: Node): readonly Node[] {
  if (node.kind === "Parameter") return [node, node.default, node.annotation].filter((part) => part !== undefined);
  if (node.kind === "Alias" || node.kind === "FunctionDef" || node.kind === "ClassDef") return [node];
  if (node.parent.kind === "ExceptHandler") return headerOf(node.parent);
  const statement = statementOf(node);
  return blocksOf(statement).length > 0 || statement.kind === "Match" ? headerOf(statement) : [statement];
}

/** The parts of a compound statement that come before its colon. */
function headerOf(node: Node): Node[] {
  return childrenOf(node).filter(
    (child) => !isStatement(child) && child.kind !== "ExceptHandler" && child.kind !== "MatchCase",
  );
}

/** The compound statements around `node` within its frame, each with the index of the block that holds it. */
export function conditionsOf(node: Node): { readonly header: readonly Node[]; readonly branch: string }[] {
  const conditions = [];
  const frame = frameOf(node);
  for (let child = node; child.parent !== frame && child.parent.kind !== "Module"; child = child.parent) {
    const { parent } = child;
    const block = isStatement(child) ? blocksOf(parent).findIndex((each) => blockContains(each, child)) : -1;
    if (block >= 0) conditions.push({ header: headerOf(parent), branch: `${parent.kind}${block}` });
    // The tests of a long chain would be listed again for each of its branches.
    if (parent.kind === "If" && parent.isElif) break;
  }
  return conditions;
}
