import { defineRule } from "../define-rule.js";
import type { Named } from "./support/context.js";
import { reportUnbound } from "./support/unbound.js";

export default defineRule({
  id: "E0601",
  name: "used-before-assignment",
  reach: "project",
  rationale: "Reading a variable that has no value yet raises `UnboundLocalError` or `NameError`.",
  message: ({ name }: Named) => `\`${name}\` is used before it has a value: assign it first, on every way here`,
  visit: {
    Module(_, context) {
      reportUnbound("used-before-assignment", context);
    },
  },
});
