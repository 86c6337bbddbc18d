import { defineRule } from "../define-rule.js";
import { callsNamed } from "../support/selectors.js";

export default defineRule({
  id: "W0122",
  name: "exec-used",
  reach: "project",
  rationale: "`exec` runs any text as code, which no tool can check and an attacker may supply.",
  message: () => "`exec` runs arbitrary code: call the code directly, or look it up in a table",
  visit: {
    only: callsNamed("exec"),
    Call(node, { scopes, model, report }) {
      // A wildcard import may bring the project's own function of that name.
      const isOwn = model.infer(node.func).every((value) => value.kind === "function" && value.node);
      if (scopes.isBuiltin(node.func, "exec") && !isOwn) report(node);
    },
  },
});
