import { defineRule } from "../define-rule.js";
import { callsNamed } from "../support/selectors.js";

export default defineRule({
  id: "W0123",
  name: "eval-used",
  reach: "project",
  rationale: "`eval` runs any text as code, which no tool can check and an attacker may supply.",
  message: () => "`eval` runs arbitrary code: use `ast.literal_eval` or a parser",
  visit: {
    only: callsNamed("eval"),
    Call(node, { scopes, model, report }) {
      // A wildcard import may bring the project's own function of that name.
      const isOwn = model.infer(node.func).every((value) => value.kind === "function" && value.node);
      if (scopes.isBuiltin(node.func, "eval") && !isOwn) report(node);
    },
  },
});
