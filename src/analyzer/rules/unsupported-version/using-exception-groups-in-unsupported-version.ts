import { defineRule } from "../define-rule.js";
import { supportsOlderThan, tooNewMessage } from "./support/too-new.js";

export default defineRule({
  id: "W2603",
  name: "using-exception-groups-in-unsupported-version",
  reach: "module",
  rationale: "A Python from before 3.11 has neither `except*` nor `ExceptionGroup`.",
  message: () => tooNewMessage("An exception group", [3, 11], "use the `exceptiongroup` backport"),
  visit: {
    Try(node, { options, report }) {
      if (node.isStar && supportsOlderThan([3, 11], options)) report(node);
    },
    ExceptHandler(node, { options, scopes, report }) {
      if (node.type && supportsOlderThan([3, 11], options) && scopes.isBuiltin(node.type, "ExceptionGroup"))
        report(node);
    },
    Raise(node, { options, scopes, report }) {
      if (node.exc?.kind !== "Call" || !supportsOlderThan([3, 11], options)) return;
      if (scopes.isBuiltin(node.exc.func, "ExceptionGroup")) report(node);
    },
  },
});
