// What a module does with `sys.modules`, which decides what its importers get.

import type { Module, Node } from "../../syntax/ast.js";
import { allOfKind, descendants, frameOf } from "../../syntax/navigate.js";
import { finalName, isString } from "../../syntax/shapes.js";
import { originsOf } from "../flow/origins.js";
import { query } from "../inference.js";

/** `lazy_loader.attach(__name__, ...)`, `apipkg.initpkg(__name__, ...)` and other libraries that stand in for a module. */
const MODULE_REPLACERS = /module|lazy|pkg|export/i;

function usesTable(node: Node): boolean {
  return (
    descendants(node, "Attribute").some(({ attr }) => attr === "modules") ||
    descendants(node, "Name").some(({ id }) => id === "modules")
  );
}

/** `sys.modules[__name__ + ".moves"] = ...` or `sys.modules["six.moves"] = ...`. */
export const entersChildren = query(false, (_, tree: Module): boolean =>
  allOfKind(tree, "Subscript").some(
    ({ value, slice }) =>
      finalName(value) === "modules" &&
      (descendants(slice, "Name").some(({ id }) => id === "__name__") ||
        descendants(slice, "Constant").some((it) => isString(it) && it.value.includes("."))),
  ),
);

/** While it is imported, the module passes its `__name__` to code that can put another object in its place. */
export const handsItselfOut = query(false, (inference, tree: Module): boolean =>
  allOfKind(tree, "Name").some(({ id, parent }) => {
    if (id !== "__name__" || parent.kind !== "Call" || frameOf(parent) !== tree) return false;
    return originsOf(inference, parent.func).some((origin) =>
      typeof origin === "string" ? MODULE_REPLACERS.test(origin) : usesTable(origin.node.root),
    );
  }),
);
