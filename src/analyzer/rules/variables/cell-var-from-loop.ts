import type { Binding, Scope, Scopes, Variable } from "../../scopes/scope.js";
import type { Node } from "../../syntax/ast.js";
import { blockContains, contains, enclosing, statementOf } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";
import { areInExclusiveBranches } from "../support/exclusive-branches.js";
import { isCalledAtOnce, isStored } from "./support/closures.js";
import type { Named } from "./support/context.js";

export default defineRule({
  id: "W0640",
  name: "cell-var-from-loop",
  reach: "module",
  rationale: "A closure reads a variable when it is called, so all those made in a loop see the last pass's value.",
  message: ({ name }: Named) =>
    `The closure sees the latest \`${name}\`, not this pass's: bind it with a default such as \`${name}=${name}\``,
  visit: {
    Module(_, { scopes, report }) {
      const pending = [scopes.module];
      for (let scope = pending.pop(); scope; scope = pending.pop()) {
        if (scope.children.length === 0) continue;
        for (const child of scope.children) pending.push(child);
        if (scope.kind === "class") continue;
        for (const variable of scope.variables.values()) {
          for (const read of capturedReads(variable, scopes)) {
            const closure = closureAround(read, variable.scope, scopes);
            report(
              read,
              { name: variable.name },
              { grade: closure && isStored(closure, scopes) ? "likely" : "advice" },
            );
          }
        }
      }
    },
  },
});

function capturedReads(variable: Variable, scopes: Scopes): Node[] {
  return variable.references.filter((read) => {
    const closure = closureAround(read, variable.scope, scopes);
    if (!closure) return false;
    if (variable.scope.kind === "comprehension") return !isCalledAtOnce(closure, scopes);
    if (!enclosing(closure, "For") || isCalledAtOnce(closure, scopes) || leavesLoop(closure)) return false;
    const first = firstStanding(variable, read);
    const loop = first && loopOf(first);
    return loop?.kind === "For" && blockContains(loop.body, read);
  });
}

/** The first binding that no later one replaces. A total that starts before the loop is meant to be shared. */
function firstStanding({ bindings, scope }: Variable, read: Node): Binding | undefined {
  const blockOf = (node: Node) => statementOf(node).parent;
  let standing: Binding[] = [];
  for (const binding of bindings) {
    if (binding.scope !== scope) continue;
    const { kind, node } = binding;
    if (kind === "for" ? contains(statementOf(node), read) : blockOf(node) === blockOf(read)) standing = [];
    else if (kind !== "for" && kind !== "parameter") {
      standing = standing.filter(
        (other) => blockOf(other.node) !== blockOf(node) || areInExclusiveBranches(other.node, node),
      );
    }
    standing.push(binding);
  }
  return standing[0];
}

/** The innermost function between a read and its variable, or else a generator expression that is kept for later. */
function closureAround(read: Node, home: Scope, scopes: Scopes): Node | undefined {
  let generator: Node | undefined;
  for (let scope: Scope | undefined = scopes.scopeOf(read); scope && scope !== home; scope = scope.parent) {
    if (scope.kind === "function") return scope.node;
    if (scope.node.kind === "GeneratorExp") generator = scope.node;
  }
  return generator && isStored(generator, scopes) ? generator : undefined;
}

function loopOf({ node, scope, variable }: Binding): Node | undefined {
  const loop = scope === variable.scope ? enclosing(node, "For") : undefined;
  return loop && contains(scope.node, loop) ? loop : undefined;
}

function leavesLoop(closure: Node): boolean {
  let { parent } = closure;
  while (parent.kind === "Call" || parent.kind === "Keyword" || parent.kind === "Tuple") parent = parent.parent;
  return parent.kind === "Return";
}
