import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "W0604",
  name: "global-at-module-level",
  reach: "module",
  rationale: "Every name at module level is global already, so the statement does nothing.",
  message: () => "`global` has no effect at module level: remove it",
  visit: {
    Global(node, { scopes, report }) {
      if (scopes.scopeOf(node) === scopes.module) report(node);
    },
  },
});
