import { defineRule } from "../define-rule.js";
import type { Named } from "./support/context.js";
import { placeOf } from "./support/places.js";
import { isSeenByLocals, unusedLocals } from "./support/unused.js";

export default defineRule({
  id: "W0641",
  name: "possibly-unused-variable",
  reach: "module",
  rationale: "A variable that only `locals()` can reach may be dead, and no reader or tool can tell.",
  message: ({ name }: Named) => `\`${name}\` can be used only through \`locals()\`: pass it by name, or remove it`,
  visit: {
    FunctionDef(node, context) {
      const { scopes, report } = context;
      for (const binding of unusedLocals(scopes.scopeInside(node), context)) {
        if (isSeenByLocals(binding, scopes)) report(placeOf(binding), { name: binding.variable.name });
      }
    },
  },
});
