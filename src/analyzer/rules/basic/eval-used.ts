import { isNamed } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { callsNamed } from "../support/selectors.js";

export default defineRule({
  id: "W0123",
  name: "eval-used",
  reach: "module",
  rationale: "`eval` runs any text as code, which no tool can check and an attacker may supply.",
  message: () => "`eval` runs arbitrary code: use `ast.literal_eval` or a parser",
  visit: {
    only: callsNamed("eval"),
    Call(node, { scopes, report }) {
      if (isNamed(node.func, "eval") && scopes.isBuiltin(node.func, "eval")) report(node);
    },
  },
});
