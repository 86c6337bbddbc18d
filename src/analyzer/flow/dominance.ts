import { binderOf } from "../scopes/bindings.js";
import type { Binding } from "../scopes/scope.js";
import type { Node, Statement } from "../syntax/ast.js";
import { blockContains, blockOf, contains } from "../syntax/navigate.js";

/** Whether the tree's shape alone shows that `binding` has run whenever `use` does. Needs no flow graph. */
export function alwaysPrecedes(binding: Binding, use: Node): boolean {
  if (binding.kind === "parameter" || binding.kind === "type-parameter") return true;
  const statement = bindingStatement(binding);
  if (statement) return statement.last < use.index && blockContains(blockOf(statement), use);
  const binder = binderOf(binding.node);
  switch (binder.kind) {
    case "For":
    case "ExceptHandler":
      return blockContains(binder.body, use);
    case "WithItem":
      return binder.last < use.index && contains(binder.parent, use);
    case "Comprehension":
      return use.index > binder.iter.last || ("generators" in binder.parent && precedesClauses(binder.parent, use));
    default:
      return false;
  }
}

/** The statement that makes the binding whenever it completes. */
export function bindingStatement({ kind, node }: Binding): Statement | undefined {
  if (kind === "function" || kind === "class") return node;
  if (kind !== "import" && kind !== "assignment" && kind !== "type-alias") return undefined;
  const binder = binderOf(node);
  switch (binder.kind) {
    case "Import":
    case "ImportFrom":
    case "Assign":
    case "AnnAssign":
    case "TypeAlias":
      return binder;
    default:
      return undefined;
  }
}

/** A comprehension's element is written before its clauses, and runs after them. */
function precedesClauses({ generators }: { readonly generators: readonly Node[] }, use: Node): boolean {
  return use.index < (generators[0]?.index ?? 0);
}
