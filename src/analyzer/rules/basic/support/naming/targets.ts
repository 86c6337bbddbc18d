import type { Name, Node } from "../../../../syntax/ast.js";
import { ancestorsOf, descendants } from "../../../../syntax/navigate.js";
import { isNamed } from "../../../../syntax/shapes.js";

/** The statement or clause that binds a target, past any unpacking. */
export function binderOf(target: Name): Node {
  let binder = target.parent;
  while (binder.kind === "Tuple" || binder.kind === "List" || binder.kind === "Starred") binder = binder.parent;
  return binder;
}

/** `json = None` in the `except ImportError` of a `try` that imports `json`, which must keep the module's name. */
export function replacesFailedImport(target: Name): boolean {
  const handler = ancestorsOf(target).find((node) => node.kind === "ExceptHandler");
  if (!handler?.type) return false;
  const caught = handler.type.kind === "Tuple" ? handler.type.elts : [handler.type];
  if (!caught.some((type) => isNamed(type, "ImportError"))) return false;
  return descendants(handler.parent, "Alias").some(({ name, asname }) => (asname ?? name) === target.id);
}
