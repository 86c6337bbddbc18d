import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "F0001",
  name: "fatal",
  reach: "module",
  rationale: "A file that was not checked must not look like a clean one.",
  message: (args: { problem: string }) =>
    `This file was not checked, because ${args.problem}: add it to \`ignore-paths\` if that is meant`,
  // Reported by the engine, in place of running the rules.
  visit: {},
});
