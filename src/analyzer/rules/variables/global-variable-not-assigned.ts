import { defineRule } from "../define-rule.js";
import type { Named } from "./support/context.js";
import { namesWithFault } from "./support/globals.js";

export default defineRule({
  id: "W0602",
  name: "global-variable-not-assigned",
  reach: "module",
  rationale: "`global` is needed only to rebind a name, so without an assignment it misleads the reader.",
  message: ({ name }: Named) => `\`${name}\` is declared global but never assigned here: remove the declaration`,
  visit: {
    Global(node, { scopes, report }) {
      for (const name of namesWithFault(node, "not-assigned", scopes)) report(node, { name });
    },
  },
});
