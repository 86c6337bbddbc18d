import { defineRule } from "../define-rule.js";
import { matchArgsOf, matchesItself, positionalClassOf } from "./support/match-args.js";

type Args = { readonly name: string; readonly given: number; readonly limit: number };

export default defineRule({
  id: "E1903",
  name: "too-many-positional-sub-patterns",
  reach: "project",
  rationale: "A class pattern fails with a `TypeError` when it has more positional sub-patterns than the class allows.",
  message: ({ name, given, limit }: Args) =>
    `This pattern has ${given} positional sub-patterns and \`${name}\` takes ${limit}: match the others by keyword`,
  visit: {
    MatchClass(node, { model, report }) {
      const cls = positionalClassOf(node, model);
      if (!cls) return;
      const limit = matchesItself(cls) ? 1 : matchArgsOf(cls, model)?.length;
      const given = node.patterns.length;
      if (limit === undefined || given <= limit || model.context.isErrorExpected(node, "TypeError")) return;
      report(node, { name: cls.name, given, limit });
    },
  },
});
