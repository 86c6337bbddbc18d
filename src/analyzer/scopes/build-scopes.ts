import { isBuiltinName } from "../stdlib/builtin-names.js";
import type { Module, Name, Node } from "../syntax/ast.js";
import { givesValue, outermostLoop, takesEffectAfter } from "./bindings.js";
import { collect, IN_ANNOTATION, IN_TEST, type OpenScope, type OpenVariable, type Write } from "./collect.js";
import type { Binding, Scope, Scopes, Variable } from "./scope.js";

/** Past this many bindings of a class variable, a read also counts for the variable that it shadows. */
const MAX_BINDINGS_TRIED = 16;

export function buildScopes(tree: Module): Scopes {
  const { module, scopeAt, marks, inside, reads, writes } = collect(tree);
  const variableAt = new Array<OpenVariable | undefined>(tree.nodes.length);
  const bindingAt = new Array<Binding | undefined>(tree.nodes.length);
  const unresolved: Name[] = [];

  function bind({ kind, node, scope }: Write, variable: OpenVariable): void {
    // `collect` pairs each kind with its own sort of node.
    const binding = { kind, node, variable, scope } as Binding;
    variable.bindings = added(variable.bindings, binding);
    variableAt[node.index] = variable;
    bindingAt[node.index] = binding;
    if (kind === "walrus" && (marks[node.index] ?? 0) & IN_TEST) variable.isTested = true;
  }

  // The variable that a `nonlocal` names may be bound further down.
  const nonlocalWrites: Write[] = [];
  for (const write of writes) {
    const home = homeOf(write);
    if (home.nonlocals.has(write.name)) nonlocalWrites.push(write);
    else bind(write, declare(write.name, home.globals.has(write.name) ? module : home));
  }
  const reordered = new Set<OpenVariable>();
  for (const write of nonlocalWrites) {
    const home = homeOf(write);
    const outer = find(write.name, home, module);
    const variable = outer && outer.scope !== module ? outer : declare(write.name, home);
    bind(write, variable);
    reordered.add(variable);
  }
  for (const { bindings } of reordered) bindings.sort((a, b) => a.node.index - b.node.index);

  for (const read of reads) {
    const scope = scopeAt[read.index] ?? module;
    let variable = lookup(read.id, scope, module);
    if (variable?.scope === scope && scope.kind === "class") {
      const outer = shadowedBy(variable, module);
      if ((outer || isBuiltinName(read.id)) && precedesBindings(read, variable)) variable = outer;
      else if (outer && !isBoundInBody(variable, read)) outer.references = added(outer.references, read);
    } else if (variable?.scope === module && scope === module && isBuiltinName(read.id)) {
      if (precedesBindings(read, variable)) variable = undefined;
    }
    if (!variable) {
      unresolved.push(read);
      continue;
    }
    variableAt[read.index] = variable;
    variable.references = added(variable.references, read);
    if ((marks[read.index] ?? 0) & IN_TEST) variable.isTested = true;
  }

  return {
    module,
    unresolved,
    scopeOf: (node) => scopeAt[node.index] ?? module,
    scopeInside: (node) => inside.get(node) ?? module,
    resolve: (name) => variableAt[name.index],
    lookup: (name, scope) => lookup(name, scope, module),
    shadowedBy: (variable) => shadowedBy(variable, module),
    bindingAt: (node) => bindingAt[node.index],
    isBuiltin: (node: Node, id) => node.kind === "Name" && node.id === id && leavesBuiltin(variableAt[node.index]),
    isInAnnotation: (node) => ((marks[node.index] ?? 0) & IN_ANNOTATION) !== 0,
  };
}

/** Most lists stay this short, and `push` would make room for 17 items. */
function added<Item>(items: Item[], item: Item): Item[] {
  const first = items[0];
  if (first === undefined) return [item];
  if (items.length === 1) return [first, item];
  items.push(item);
  return items;
}

/** Code that once ran on Python 2 as well says `from builtins import range`. */
function leavesBuiltin(variable: Variable | undefined): boolean {
  return (
    variable === undefined ||
    variable.bindings.every(
      ({ node }) =>
        node.kind === "Alias" &&
        node.name === variable.name &&
        node.parent.kind === "ImportFrom" &&
        node.parent.module === "builtins" &&
        node.parent.level === 0,
    )
  );
}

/** A walrus binds outside the comprehensions around it. */
function homeOf({ kind, scope }: Write): OpenScope {
  let home = scope;
  while (kind === "walrus" && home.kind === "comprehension" && home.parent) home = home.parent;
  return home;
}

function declare(name: string, scope: OpenScope): OpenVariable {
  let variable = scope.variables.get(name);
  if (!variable) {
    variable = { name, scope, bindings: [], references: [], isTested: false };
    scope.variables.set(name, variable);
  }
  return variable;
}

/** A scope whose variables are of a known type, so that one lookup serves the builder and its users. */
interface Chain<V> extends Pick<Scope, "kind" | "node" | "globals"> {
  readonly parent: Chain<V> | undefined;
  readonly variables: ReadonlyMap<string, V>;
}

function lookup<V>(name: string, scope: Chain<V>, module: Chain<V>): V | undefined {
  const variable = find(name, scope, module);
  if (variable || !name.startsWith("_")) return variable;
  const respelled = otherPrivateSpelling(name, scope);
  return respelled === undefined ? undefined : find(respelled, scope, module);
}

function find<V>(name: string, start: Chain<V>, module: Chain<V>, startSeesClass = true): V | undefined {
  let seesClass = startSeesClass;
  for (let scope: Chain<V> | undefined = start; scope; scope = scope.parent) {
    if (scope.kind !== "class" || seesClass) {
      const variable = scope.variables.get(name);
      if (variable) return variable;
      if (scope.globals.has(name)) return module.variables.get(name);
    }
    // Only type parameters and their annotations can see into the class around them.
    if (scope.kind !== "type-parameters") seesClass = false;
  }
  return undefined;
}

function shadowedBy<V>(variable: { name: string; scope: Chain<V> }, module: Chain<V>): V | undefined {
  return variable.scope.kind === "class" ? find(variable.name, variable.scope, module, false) : undefined;
}

/** Within class `A`, `__x` and `_A__x` are one name. */
function otherPrivateSpelling(name: string, start: Chain<unknown>): string | undefined {
  let scope: Chain<unknown> | undefined = start;
  while (scope && scope.kind !== "class") scope = scope.parent;
  if (scope?.node.kind !== "ClassDef" || name.endsWith("__")) return undefined;
  const prefix = `_${scope.node.name.replace(/^_+/, "")}`;
  if (name.startsWith("__")) return prefix + name;
  return name.startsWith(`${prefix}__`) ? name.slice(prefix.length) : undefined;
}

function precedesBindings(read: Name, variable: Variable): boolean {
  const { bindings, scope } = variable;
  if (
    bindings.some(
      (binding) => givesValue(binding) && (binding.scope !== scope || takesEffectAfter(binding) < read.index),
    )
  ) {
    return false;
  }
  const loop = outermostLoop(read, scope.node);
  return !loop || !bindings.some(({ node }) => loop.index < node.index && node.index <= loop.last);
}

/** Whether a statement of the class body itself, not under a condition, binds the variable before `read`. */
function isBoundInBody({ bindings, scope }: Variable, read: Name): boolean {
  return bindings.slice(0, MAX_BINDINGS_TRIED).some((binding) => {
    const { node } = binding;
    const statement = node.kind === "Name" || node.kind === "Alias" ? node.parent : node;
    return givesValue(binding) && statement.parent === scope.node && statement.last < read.index;
  });
}
