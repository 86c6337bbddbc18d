import { deprecatedArguments } from "../../stdlib/deprecations.js";
import { finalName } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { calleeNames, firstDeprecated } from "./support/deprecated.js";

export default defineRule({
  id: "W4903",
  name: "deprecated-argument",
  reach: "project",
  rationale: "A deprecated parameter will be removed from a later Python.",
  message: ({ keyword, callee, since }: { keyword: string; callee: string; since: number }) =>
    `Passing \`${keyword}=\` to \`${callee}\` is deprecated since Python 3.${since}: see its documentation for what to pass`,
  visit: {
    Call(node, context) {
      for (const { name: keyword } of node.keywords) {
        if (keyword === undefined || !deprecatedArguments.mentions(keyword)) continue;
        const names = calleeNames(node.func, context).map((callee) => `${callee}:${keyword}`);
        const found = firstDeprecated(deprecatedArguments, names, context);
        if (!found || context.model.context.isVersionGuarded(node)) continue;
        context.report(node, { keyword, callee: finalName(node.func) ?? found.name, since: found.since });
      }
    },
  },
});
