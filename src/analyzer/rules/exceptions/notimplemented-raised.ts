import { defineRule } from "../define-rule.js";
import { replace } from "../support/edits.js";

export default defineRule({
  id: "E0711",
  name: "notimplemented-raised",
  reach: "module",
  rationale: "`NotImplemented` is a value for operator methods to return; raising it fails with a `TypeError`.",
  message: () => "`NotImplemented` is no exception: raise `NotImplementedError`",
  // An operator method may have meant `return NotImplemented`.
  fixSafety: "unsafe",
  visit: {
    Raise(node, { scopes, report }) {
      const name = node.exc?.kind === "Call" ? node.exc.func : node.exc;
      if (!name || !scopes.isBuiltin(name, "NotImplemented")) return;
      report(node, undefined, { fix: [replace(name, "NotImplementedError")] });
    },
  },
});
