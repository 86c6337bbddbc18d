import { defineRule } from "../define-rule.js";
import { aliasUses } from "./support/aliases.js";
import { isCallableInUnion, supportsBefore } from "./support/old-releases.js";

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
      // One `Optional[Callable[[int], str]]` that would crash Python 3.9.0 makes the file keep `typing.Callable`.
      const keepsCallable =
        supportsBefore(context.options, 9, 2) &&
        uses.some(({ alias, node }) => alias === "Callable" && isCallableInUnion(node, context));
      for (const { node, alias, original } of uses) {
        if (alias !== "Callable" || !keepsCallable) context.report(node, { alias, original });
      }
    },
  },
});
