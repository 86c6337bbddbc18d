import { defineRule } from "../define-rule.js";
import { aliasUses } from "./support/aliases.js";
import { isCallableInUnion } from "./support/old-releases.js";

export default defineRule({
  id: "W6001",
  name: "deprecated-typing-alias",
  reach: "project",
  rationale: "Since Python 3.9 the standard classes take type arguments themselves, and their aliases are deprecated.",
  message: (args: { alias: string; original: string }) =>
    `\`typing.${args.alias}\` is deprecated: use \`${args.original}\``,
  visit: {
    Module(tree, context) {
      const uses = aliasUses(tree, context.scopes);
      // `Optional[Callable[[int], str]]` needs `typing`'s on Python 3.9.0, and Pylint spares such a file on any version.
      const keepsCallable = uses.some(({ alias, node }) => alias === "Callable" && isCallableInUnion(node, context));
      for (const { node, alias, original } of uses) {
        if (alias !== "Callable" || !keepsCallable) context.report(node, { alias, original });
      }
    },
  },
});
