import type { Options } from "../../config/options.js";
import { builtinAddedIn, isBuiltinName } from "../../stdlib/builtin-names.js";
import type { Node } from "../../syntax/ast.js";
import { defineRule } from "../define-rule.js";
import type { Named } from "./support/context.js";
import { hasIgnoredName } from "./support/ignored-names.js";
import { placeOf } from "./support/places.js";
import { wildcardNames } from "./support/wildcards.js";

const SET_BY_IMPORT = new Set(["__name__", "__package__", "__spec__", "__loader__"]);

export default defineRule({
  id: "W0622",
  name: "redefined-builtin",
  reach: "project",
  rationale:
    "Code below a name that hides a builtin can no longer use the builtin, and fails in puzzling ways if it tries.",
  message: ({ name }: Named) => `\`${name}\` hides the builtin of that name: rename it`,
  visit: {
    Module(_, context) {
      const { scopes, options, report } = context;
      for (const [name, node] of wildcardNames(context)) {
        if (!scopes.module.variables.has(name) && hidesBuiltin(name, node, options)) report(node, { name });
      }
      for (const { name, bindings } of scopes.module.variables.values()) {
        const [first] = bindings;
        if (first && hidesBuiltin(name, first.node.parent, options)) report(placeOf(first), { name });
      }
    },
    FunctionDef(node, { scopes, options, model, report }) {
      for (const { name, bindings } of scopes.scopeInside(node).variables.values()) {
        const [first] = bindings;
        if (!first || !hidesBuiltin(name, first.node.parent, options) || scopes.module.variables.has(name)) continue;
        if (options["allowed-redefined-builtins"].includes(name)) continue;
        if (
          first.kind === "parameter" &&
          (hasIgnoredName(first, options) || model.context.libraries.requiresName(name, first.node))
        )
          continue;
        report(placeOf(first), { name });
      }
    },
  },
});

function hidesBuiltin(name: string, statement: Node, options: Options): boolean {
  if (SET_BY_IMPORT.has(name)) return true;
  // Defining a builtin that some platform or supported version lacks is how code copes with that.
  if (!isBuiltinName(name) || name === "WindowsError" || (builtinAddedIn(name) ?? 0) > options["py-version"][1])
    return false;
  return statement.kind !== "ImportFrom" || !options["redefining-builtins-modules"].includes(statement.module);
}
