import { deprecatedClasses } from "../../stdlib/deprecations.js";
import type { Node } from "../../syntax/ast.js";
import { defineRule, type ProjectContext } from "../define-rule.js";
import { attributeNames, type Deprecated, deprecationMessage, firstDeprecated } from "./support/deprecated.js";

export default defineRule({
  id: "W4904",
  name: "deprecated-class",
  reach: "project",
  rationale: "A deprecated class will be removed from a later Python.",
  message: deprecationMessage,
  visit: {
    Import(node, context) {
      for (const { name } of node.names) check(node, [name], context);
    },
    ImportFrom(node, context) {
      for (const { name } of node.level === 0 ? node.names : []) {
        if (deprecatedClasses.mentions(name)) check(node, [`${node.module}.${name}`], context);
      }
    },
    Call(node, context) {
      if (node.func.kind !== "Attribute" || !deprecatedClasses.mentions(node.func.attr)) return;
      check(node, attributeNames(node.func, context), context);
    },
  },
});

function check(node: Node, names: readonly string[], context: ProjectContext<Deprecated>): void {
  const found = firstDeprecated(deprecatedClasses, names, context);
  if (found && !context.model.context.isVersionGuarded(node)) context.report(node, found);
}
