import { defineRule } from "../define-rule.js";
import { supportsBefore } from "./support/old-releases.js";
import { typingUses } from "./support/typing-names.js";

export default defineRule({
  id: "E6004",
  name: "broken-noreturn",
  reach: "project",
  rationale: "Python 3.7.0 and 3.7.1 raise `TypeError` when `NoReturn` is an argument of another type.",
  message: () => "`NoReturn` inside another type raises before Python 3.7.2: put it between quotes",
  visit: {
    Module(tree, context) {
      if (!supportsBefore(context.options, 7, 2)) return;
      for (const { node, name } of typingUses(tree, context.scopes)) {
        const isArgument = node.parent.kind === "Tuple" || node.parent.kind === "List";
        if (name === "NoReturn" && isArgument && !context.model.context.isOnlyForTypeCheckers(node))
          context.report(node);
      }
    },
  },
});
