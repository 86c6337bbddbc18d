import { defineRule } from "../define-rule.js";
import type { Named } from "./support/context.js";
import { namesWithFault } from "./support/globals.js";

export default defineRule({
  id: "W0601",
  name: "global-variable-undefined",
  reach: "module",
  rationale: "A global that only a function creates does not exist until that function has run.",
  message: ({ name }: Named) => `The global \`${name}\` is not defined at module level: give it a first value there`,
  visit: {
    Global(node, { scopes, report }) {
      for (const name of namesWithFault(node, "undefined", scopes)) report(node, { name });
    },
  },
});
