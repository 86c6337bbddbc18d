import type { Grade } from "../../finding.js";
import { isBuiltinName, isBuiltinOfProject } from "../../stdlib/builtin-names.js";
import type { Name } from "../../syntax/ast.js";
import { frameOf } from "../../syntax/navigate.js";
import { defineRule, type ProjectFacts } from "../define-rule.js";
import type { Named } from "./support/context.js";
import { isExcused } from "./support/excuses.js";
import { reportUnbound } from "./support/unbound.js";
import { mayExistUnseen } from "./support/unseen-names.js";

const TYPE_CHECKER_BUILTINS = /^reveal_(?:type|locals)$/;

export default defineRule({
  id: "E0602",
  name: "undefined-variable",
  reach: "project",
  rationale: "Using a name that nothing defines raises `NameError`.",
  message: ({ name }: Named) => `\`${name}\` is not defined: correct the name, or define or import it`,
  visit: {
    Module(_, context) {
      const { scopes, model, report } = context;
      for (const use of scopes.unresolved) {
        if (
          isBuiltinOfProject(use.id, context.options["py-version"][1]) ||
          mayExistUnseen(use, context) ||
          isExcused(use, context)
        )
          continue;
        const isNewBuiltin = isBuiltinName(use.id);
        if (isNewBuiltin && model.context.isVersionGuarded(use)) continue;
        if (TYPE_CHECKER_BUILTINS.test(use.id) && model.context.isUnderTypeChecking(use)) continue;
        report(use, { name: use.id }, { grade: isNewBuiltin ? "likely" : gradeOf(use, context) });
      }
      reportUnbound("undefined-variable", context);
    },
  },
});

function gradeOf(use: Name, { model: { context } }: ProjectFacts): Grade {
  // An annotation that Python does not evaluate is wrong, but raises nothing.
  if (context.isOnlyForTypeCheckers(use)) return "likely";
  // A name alone, in a `try` that catches everything, is there to raise.
  if (use.parent.kind === "Expr" && context.mayBeCaught(use, "NameError")) return "advice";
  // A loader can add a global only once the module has run.
  const injection = frameOf(use).kind === "Module" ? undefined : context.injectionOf(use);
  return injection === "named" ? "advice" : injection === "any" ? "likely" : "certain";
}
