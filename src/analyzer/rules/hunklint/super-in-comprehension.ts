import { frameOf } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";
import { callsNamed } from "../support/selectors.js";

/** From this version on, list, set and dict comprehensions run in the frame of the function around them. */
const INLINED_SINCE = 12;

export default defineRule({
  id: "W6824",
  name: "super-in-comprehension",
  reach: "module",
  rationale:
    "A generator expression, and before Python 3.12 any comprehension, is a function of its own, where `super()` does not find `self` and raises `TypeError`.",
  message: ({ isGenerator }: { isGenerator: boolean }) =>
    `\`super()\` fails inside ${isGenerator ? "a generator expression" : "a comprehension before Python 3.12"}: call it once before, and use the result`,
  visit: {
    only: callsNamed("super"),
    Call(node, { scopes, options, report }) {
      if (node.args.length > 0 || !scopes.isBuiltin(node.func, "super")) return;
      let scope = scopes.scopeOf(node);
      if (scope.kind !== "comprehension" || frameOf(node).kind !== "FunctionDef") return;
      while (scope.node.kind !== "GeneratorExp" && scope.parent?.kind === "comprehension") scope = scope.parent;
      const isGenerator = scope.node.kind === "GeneratorExp";
      if (isGenerator || options["py-version"][1] < INLINED_SINCE) report(node, { isGenerator });
    },
  },
});
