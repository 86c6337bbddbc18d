import { isBuiltinName } from "../../stdlib/builtin-names.js";
import { defineRule } from "../define-rule.js";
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
        if (isBuiltinName(use.id) || mayExistUnseen(use, context) || isExcused(use, context)) continue;
        if (TYPE_CHECKER_BUILTINS.test(use.id) && model.context.isUnderTypeChecking(use)) continue;
        // An annotation that Python does not evaluate is wrong, but raises nothing.
        report(use, { name: use.id }, { grade: model.context.isOnlyForTypeCheckers(use) ? "likely" : "certain" });
      }
      reportUnbound("undefined-variable", context);
    },
  },
});
