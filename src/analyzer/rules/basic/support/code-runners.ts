import type { ProjectContext, Visitors } from "../../define-rule.js";
import { callsNamed } from "../../support/selectors.js";

/** Reports each call of the builtin. A wildcard import may bring the project's own function of that name instead. */
export function reportCallsOf(builtin: "eval" | "exec"): Visitors<ProjectContext<void>> {
  return {
    only: callsNamed(builtin),
    Call(node, { scopes, model, report }) {
      const isOwn = model.infer(node.func).every((value) => value.kind === "function" && value.node);
      if (scopes.isBuiltin(node.func, builtin) && !isOwn) report(node);
    },
  };
}
