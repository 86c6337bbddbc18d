import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "I0021",
  name: "useless-suppression",
  reach: "project",
  rationale: "A pragma that has outlived its finding will hide the next real one.",
  message: (args: { name: string }) => `Nothing here raises \`${args.name}\`: remove it from the pragma`,
  // Reported by the engine, once the other rules have run.
  visit: {},
});
