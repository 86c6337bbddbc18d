import { defineRule } from "../define-rule.js";
import { matchArgsOf, positionalClassOf } from "./support/match-args.js";

export default defineRule({
  id: "E1904",
  name: "multiple-class-sub-patterns",
  reach: "project",
  rationale: "Python refuses a class pattern that matches one attribute twice, by keyword or by position.",
  message: ({ name }: { name: string }) => `This pattern matches \`${name}\` twice: keep one of the two`,
  visit: {
    MatchClass(node, { model, report }) {
      if (node.keywords.length === 0) return;
      const cls = model.context.isErrorExpected(node, "TypeError") ? undefined : positionalClassOf(node, model);
      const positional = cls && matchArgsOf(cls, model);
      // That is `too-many-positional-sub-patterns`.
      if (positional && positional.length < node.patterns.length) return;
      const seen = new Set(positional?.slice(0, node.patterns.length));
      const repeated = new Set<string>();
      for (const { name } of node.keywords) (seen.has(name) ? repeated : seen).add(name);
      for (const name of repeated) report(node, { name });
    },
  },
});
