import type { Expression, Node } from "../../syntax/ast.js";
import { ancestorsOf, contains, descendants } from "../../syntax/navigate.js";
import { finalName } from "../../syntax/shapes.js";

/** Whether a condition looks at the version of Python. */
export function isVersionTest(test: Expression): boolean {
  return [...descendants(test, "Attribute"), ...descendants(test, "Name")].some((node) =>
    /^(?:version_info|hexversion|PY[23])$/.test(finalName(node) ?? ""),
  );
}

/** Whether `node` runs only in some versions of Python. */
export function isVersionGuarded(node: Node): boolean {
  return ancestorsOf(node).some(
    (outer) =>
      (outer.kind === "If" || outer.kind === "IfExp") && !contains(outer.test, node) && isVersionTest(outer.test),
  );
}
