// What becomes of a closure that is made in a loop.
import type { Scopes } from "../../../scopes/scope.js";
import type { Node } from "../../../syntax/ast.js";
import { enclosing } from "../../../syntax/navigate.js";

const USES_KEY_AT_ONCE = ["sorted", "min", "max"];
const STORING_METHODS = ["append", "add", "insert", "appendleft"];

/** `(lambda: item)()`, or the `key=` of `sorted`, `min`, `max` or `.sort`. */
export function isCalledAtOnce({ parent, index }: Node, scopes: Scopes): boolean {
  if (parent.kind === "Call") return parent.func.index === index;
  if (parent.kind !== "Keyword" || parent.name !== "key" || parent.parent.kind !== "Call") return false;
  const { func } = parent.parent;
  return func.kind === "Attribute"
    ? func.attr === "sort"
    : USES_KEY_AT_ONCE.some((name) => scopes.isBuiltin(func, name));
}

/** Whether it surely outlives its pass: it is an item of a comprehension, or goes into a container from before the loop. */
export function isStored(closure: Node, scopes: Scopes): boolean {
  const uses = closure.kind === "FunctionDef" ? (scopes.bindingAt(closure)?.variable.references ?? []) : [closure];
  return uses.some((use) => {
    const item = use.parent.kind === "Tuple" ? use.parent : use;
    const { parent } = item;
    if (parent.kind === "ListComp" || parent.kind === "DictComp") return true;
    const container = containerOf(item);
    const loop = enclosing(closure, "For");
    const bindings = container?.kind === "Name" ? scopes.resolve(container)?.bindings : undefined;
    return loop !== undefined && bindings?.every(({ node }) => node.index < loop.index) === true;
  });
}

/** `found` in `found.append(item)` and `found[key] = item`. */
function containerOf(item: Node): Node | undefined {
  const { parent } = item;
  if (parent.kind === "Assign") return parent.targets[0]?.kind === "Subscript" ? parent.targets[0].value : undefined;
  const method = parent.kind === "Call" && parent.func !== item ? parent.func : undefined;
  return method?.kind === "Attribute" && STORING_METHODS.includes(method.attr) ? method.value : undefined;
}
