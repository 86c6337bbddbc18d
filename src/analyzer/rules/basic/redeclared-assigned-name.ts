import { defineRule } from "../define-rule.js";
import { repeatedItems } from "./support/constant-key.js";

export default defineRule({
  id: "W0128",
  name: "redeclared-assigned-name",
  reach: "statement",
  rationale: "When one unpacking names a variable twice, the first value is lost.",
  message: (args: { name: string }) =>
    `\`${args.name}\` is assigned twice in one unpacking: rename one, or use \`_\` for a value that is not needed`,
  visit: {
    Tuple(node, { options, report }) {
      if (node.ctx !== "store") return;
      let binder = node.parent;
      while (binder.kind === "Tuple") binder = binder.parent;
      if (binder.kind !== "Assign" && binder.kind !== "For") return;
      const repeats = repeatedItems(
        node.elts.filter((element) => element.kind === "Name"),
        ({ id }) => id,
      );
      for (const name of new Set(repeats.map(({ id }) => id))) {
        if (name !== "_" && !options["dummy-variables-rgx"].match(name)) report(node, { name });
      }
    },
  },
});
