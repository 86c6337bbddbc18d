import { defineRule } from "../define-rule.js";
import { namesWithFault } from "./support/globals.js";

export default defineRule({
  id: "W0603",
  name: "global-statement",
  reach: "module",
  rationale: "A function that rebinds module state is hard to test, and its effect cannot be seen where it is called.",
  message: () => "`global` lets this code rebind module state: return the value, or keep it in an object",
  visit: {
    Global(node, { scopes, report }) {
      if (scopes.scopeOf(node) === scopes.module) return;
      const faults = [...namesWithFault(node, "not-assigned", scopes), ...namesWithFault(node, "undefined", scopes)];
      if (faults.length === 0) report(node);
    },
  },
});
