import { descendants, ownNodes } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "E0118",
  name: "used-prior-global-declaration",
  reach: "module",
  rationale: "Python refuses to compile a function that uses a name before declaring it `global`.",
  message: (args: { name: string }) =>
    `\`${args.name}\` is used before its \`global\` statement: move that to the top of the function`,
  visit: {
    FunctionDef(node, { scopes, report }) {
      const scope = scopes.scopeInside(node);
      if (scope.globals.size === 0) return;
      const declaredAt = new Map(
        ownNodes(node, "Global").flatMap(({ names, index }) => names.map((name) => [name, index])),
      );
      for (const use of descendants(node, "Name")) {
        const isEarly = use.ctx === "load" && use.index < (declaredAt.get(use.id) ?? 0);
        if (isEarly && scopes.scopeOf(use) === scope) report(use, { name: use.id });
      }
    },
  },
});
