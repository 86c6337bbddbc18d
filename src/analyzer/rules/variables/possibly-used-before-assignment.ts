import { defineRule } from "../define-rule.js";
import type { Named } from "./support/context.js";
import { reportUnbound } from "./support/unbound.js";

export default defineRule({
  id: "E0606",
  name: "possibly-used-before-assignment",
  reach: "project",
  rationale: "A variable that only some branches assign has no value when another branch is taken.",
  message: ({ name }: Named) => `Only some branches assign \`${name}\`: assign it in all of them, or before the \`if\``,
  visit: {
    Module(_, context) {
      reportUnbound("possibly-used-before-assignment", context);
    },
  },
});
