import type { Expression } from "../../syntax/ast.js";
import { defineRule } from "../define-rule.js";
import { excerptOf } from "../support/excerpt.js";

export default defineRule({
  id: "W0714",
  name: "overlapping-except",
  reach: "project",
  rationale: "A class that another in the same `except` already covers adds nothing, and suggests a misunderstanding.",
  message: (args: { covered: string; covering: string }) =>
    `\`${args.covering}\` already catches \`${args.covered}\`: remove \`${args.covered}\``,
  visit: {
    ExceptHandler({ type }, { model, options, scopes, report }) {
      if (type?.kind !== "Tuple") return;
      const classes = type.elts.flatMap((node) => {
        const cls = model.inferOne(node);
        if (cls?.kind !== "class") return [];
        // Before Python 3.11, `asyncio.TimeoutError` was a class of its own.
        const isAlias = cls.qualifiedName === "builtins.TimeoutError" && !scopes.isBuiltin(node, "TimeoutError");
        return isAlias && options["py-version"][1] < 11 ? [] : { node, cls };
      });
      const overlap = (covered: Expression, covering: Expression) =>
        report(type, { covered: excerptOf(covered), covering: excerptOf(covering) });
      for (const [index, later] of classes.entries()) {
        for (const earlier of classes.slice(0, index)) {
          if (model.hierarchyOf(later.cls).mro.includes(earlier.cls)) overlap(later.node, earlier.node);
          else if (model.hierarchyOf(earlier.cls).mro.includes(later.cls)) overlap(earlier.node, later.node);
        }
      }
    },
  },
});
