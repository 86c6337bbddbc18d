import { postponesAnnotations } from "../../flow/build-flow.js";
import { defineRule } from "../define-rule.js";
import { type AliasUse, aliasUses } from "./support/aliases.js";
import { isSubscripted } from "./support/typing-names.js";

export default defineRule({
  id: "R6002",
  name: "consider-using-alias",
  reach: "module",
  rationale: "With postponed annotations, Python 3.7 and 3.8 accept `list[int]`, which outlives `typing.List[int]`.",
  message: (args: { alias: string; original: string; needsImport: boolean }) =>
    `Use \`${args.original}\` for \`typing.${args.alias}\`${args.needsImport ? ", after `from __future__ import annotations`" : ""}`,
  visit: {
    Module(tree, { options, scopes, report }) {
      if (options["runtime-typing"]) return;
      const uses = aliasUses(tree, scopes);
      const mustStay = ({ node }: AliasUse) => isSubscripted(node) && !scopes.isInAnnotation(node);
      // While one `Iterable[int]` needs `typing`'s, the name cannot be imported from `collections.abc` too.
      const taken = new Set(
        uses.filter((use) => mustStay(use) && use.original.endsWith(`.${use.alias}`)).map(({ alias }) => alias),
      );
      for (const use of uses) {
        const { node, alias, original } = use;
        if (mustStay(use) || taken.has(alias)) continue;
        report(node, { alias, original, needsImport: isSubscripted(node) && !postponesAnnotations(tree) });
      }
    },
  },
});
