import { KEYWORDS } from "../../syntax/lexer/vocabulary.js";
import { defineRule } from "../define-rule.js";
import { insert, withParentheses } from "../support/edits.js";
import { matchArgsOf, positionalClassOf } from "./support/match-args.js";

export default defineRule({
  id: "R1906",
  name: "match-class-positional-attributes",
  reach: "project",
  rationale: "Keywords show which attributes a pattern matches, and keep working when `__match_args__` is reordered.",
  message: ({ names }: { names: string }) => `This pattern matches attributes by position: name them, as ${names}`,
  fixSafety: "safe",
  visit: {
    MatchClass(node, { model, report }) {
      const cls = positionalClassOf(node, model);
      // Positions are what a tuple is about.
      if (!cls || model.isSubclass(cls, "builtins.tuple")) return;
      const names = matchArgsOf(cls, model)?.slice(0, node.patterns.length);
      if (names?.length !== node.patterns.length) return;

      const all = [...names, ...node.keywords.map(({ name }) => name)];
      const canBeKeywords = new Set(all).size === all.length && names.every(isPlainName);
      const fix = node.patterns.map((pattern, index) => insert(withParentheses(pattern).start, `${names[index]}=`));
      const listed = names.map((name) => `\`${name}=\``).join(", ");
      // `case self.kind(x)` may name a subclass with other `__match_args__`.
      const isUnsafe = node.cls.kind === "Attribute" && model.inferOne(node.cls.value)?.kind !== "module";
      report(node, { names: listed }, { fix: canBeKeywords ? fix : undefined, isUnsafe });
    },
  },
});

function isPlainName(name: string): boolean {
  return /^[A-Za-z_]\w*$/.test(name) && KEYWORDS.every((keyword) => keyword !== name);
}
