import { textOf } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";
import { withParentheses } from "../support/edits.js";
import { rewrite } from "../support/expression-edits.js";
import { isSurelyBuiltin } from "../support/fix-proofs/names.js";
import { matchesItself, positionalClassOf } from "./support/match-args.js";

export default defineRule({
  id: "R1905",
  name: "match-class-bind-self",
  reach: "project",
  rationale: "`as` says plainly that the whole subject is bound, and saves Python a lookup of `__match_args__`.",
  message: ({ type, name }: { type: string; name: string }) =>
    `\`${name}\` is bound to the whole subject: write \`${type}() as ${name}\``,
  fixSafety: "safe",
  visit: {
    MatchClass(node, { model, scopes, report }) {
      const [only] = node.patterns;
      if (node.patterns.length !== 1 || only?.kind !== "MatchAs" || only.pattern || !only.name) return;
      const cls = positionalClassOf(node, model);
      if (!cls || !matchesItself(cls)) return;

      const isOperand = node.parent.kind === "MatchOr" || node.parent.kind === "MatchAs";
      const text = `${textOf(node.cls)}() as ${only.name.id}`;
      const needsBrackets = isOperand && withParentheses(node).start === node.start;
      const fix = node.keywords.length > 0 ? undefined : rewrite(node, node, needsBrackets ? `(${text})` : text);
      report(only, { type: cls.name, name: only.name.id }, { fix, isUnsafe: !isSurelyBuiltin(node.cls, scopes) });
    },
  },
});
