import { isNamed } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { callsNamed } from "../support/selectors.js";

export default defineRule({
  id: "W0122",
  name: "exec-used",
  reach: "module",
  rationale: "`exec` runs any text as code, which no tool can check and an attacker may supply.",
  message: () => "`exec` runs arbitrary code: call the code directly, or look it up in a table",
  visit: {
    only: callsNamed("exec"),
    Call(node, { scopes, report }) {
      if (isNamed(node.func, "exec") && scopes.isBuiltin(node.func, "exec")) report(node);
    },
  },
});
