import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "I0020",
  name: "suppressed-message",
  reach: "project",
  rationale: "It shows what the pragmas in a file hide.",
  message: (args: { symbol: string; pragmaLine: number }) =>
    `The pragma on line ${args.pragmaLine} hides \`${args.symbol}\` here`,
  // Reported by the engine, once the other rules have run.
  visit: {},
});
